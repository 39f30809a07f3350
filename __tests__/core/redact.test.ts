import {Readable} from 'node:stream';
import {buffer} from 'node:stream/consumers';
import fc from 'fast-check';
import {Redactor} from '../../src/core/redact.js';

const SECRET = 'made-up/sécret+"key" 123';
const redactor = new Redactor([SECRET]);

it.each([
  ['plain', SECRET],
  ['JSON-escaped', JSON.stringify(SECRET).slice(1, -1)],
  ['URL-encoded', encodeURIComponent(SECRET)],
  ['form-encoded', new URLSearchParams({k: SECRET}).toString().slice(2)],
  ['base64', Buffer.from(SECRET).toString('base64')],
])('redacts a %s secret', (_, spelling) => {
  expect(redactor.text(`<${spelling}>`)).toBe('<[redacted]>');
});

it('finds a secret at any offset inside base64', () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), (before, after) => {
      const encoded = Buffer.from(before + SECRET + after).toString('base64');
      expect(redactor.text(encoded)).toContain('[redacted]');
    }),
  );
});

it('redacts a stream wherever it is cut, and keeps every other byte', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.uint8Array(), {minLength: 1}),
      fc.integer({min: 1, max: 90}),
      async (parts, size) => {
        const joined = (gap) => Buffer.concat(parts.flatMap((part) => [part, Buffer.from(gap)]));
        const input = joined(SECRET);
        const chunks = Array.from({length: Math.ceil(input.length / size)}, (_, n) =>
          input.subarray(n * size, (n + 1) * size),
        );
        const output = await buffer(Readable.from(redactor.bytes(Readable.from(chunks))));
        expect(output.toString('hex')).toBe(joined('[redacted]').toString('hex'));
      },
    ),
  );
});

it('redacts each line of a multi-line secret, nested values and keys', () => {
  const lines = new Redactor(['first-line\nsecond-line']);
  expect(lines.value({'first-line': ['x second-line', 3]})).toEqual({
    '[redacted]': ['x [redacted]', 3],
  });
});

it('leaves values too short to be secrets', () => {
  expect(new Redactor(['1', 'true', '', undefined]).text('1 is true')).toBe('1 is true');
});
