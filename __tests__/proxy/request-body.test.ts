import {brotliCompressSync, deflateRawSync, deflateSync, gzipSync} from 'node:zlib';
import fc from 'fast-check';
import {MAX_BODY_BYTES, RequestBody} from '../../src/proxy/request-body.js';
import {TrafficLog} from '../../src/proxy/traffic-log.js';

const ENCODINGS = [
  [undefined, Buffer.from],
  ['GZIP', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
];

test('any text comes back, however it is encoded and cut into chunks', () => {
  const inputs = [fc.string({unit: 'grapheme'}), fc.constantFrom(...ENCODINGS), fc.nat(40)];
  fc.assert(
    fc.property(...inputs, (text, [name, encode], cut) => {
      const body = new RequestBody(name);
      const bytes = encode(text);
      body.add(bytes.subarray(0, cut));
      body.add(bytes.subarray(cut));
      expect(body.take(true)).toEqual({text, clipped: false});
    }),
  );
});

test.each(['gzip', 'zstd'])('a %s body that cannot be decoded proves nothing', (encoding) => {
  const body = new RequestBody(encoding);
  body.add(Buffer.from('not that'));
  expect(body.take(true)).toEqual({text: '', clipped: true});
});

test("a job's bodies are bounded together, yet a mock still gets each one", async () => {
  const log = new TrafficLog();
  for (const id of 'abcdefghi') {
    const body = log.request({id, method: 'PUT', url: id, headers: {}, answeredBy: 'mock'});
    log.bodyData(id, Buffer.alloc(MAX_BODY_BYTES, 'x'));
    log.bodyEnded(id, true);
    expect((await body).text.length).toBe(MAX_BODY_BYTES);
  }
  const clipped = log.snapshot().requests.filter((request) => request.bodyClipped);
  expect(clipped).toMatchObject([{url: 'i', body: ''}]);
});
