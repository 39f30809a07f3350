import fc from 'fast-check';
import {JsonUnescaper, Search} from '../../../src/grade/matching/search.js';
import {grade, gradeAll, statusOf} from '../../support/samples/grading.js';

test('searches the transcript raw and decoded, across chunks', async () => {
  const line = JSON.stringify({output: 'say "hi"\nnot ok C:\\new'});
  const transcript = `${'x'.repeat(65536 - 20)}\n${line}\n{"a":"caf\\u00e9"}`;
  const texts = ['say "hi"\nnot ok', 'say \\"hi\\"', 'C:\\new', 'café', 'C:\new', 'NOT OK'];
  const results = await gradeAll(
    texts.map((text) => ({type: 'transcript.contains', text})),
    {transcript},
  );
  expect(results.map(({status}) => status).join()).toBe(
    'passed,passed,passed,passed,failed,failed',
  );
});

test('a transcript that cannot be read is errored', async () => {
  expect(await statusOf({type: 'transcript.contains', text: 'a'})).toBe('errored');
});

test('decoding and searching do not depend on where chunks end', () => {
  const text = fc.string({unit: fc.constantFrom(...'au\\"\n\u0001é😀'), minLength: 1});
  fc.assert(
    fc.property(text, text, fc.integer({min: 1, max: 7}), (haystack, needle, size) => {
      const json = JSON.stringify(haystack).slice(1, -1);
      const missing = new Set([needle, haystack]);
      const search = new Search(missing);
      const unescaper = new JsonUnescaper();
      for (let at = 0; at < json.length; at += size)
        search.add(unescaper.add(json.slice(at, at + size)));
      expect([...missing]).toEqual(haystack.includes(needle) ? [] : [needle]);
    }),
  );
});

test('checks the final message, and shows it on failure', async () => {
  const check = {type: 'finalMessage.contains', text: 'all done'} as const;
  expect(await statusOf(check, {finalMessage: 'It is all done.'})).toBe('passed');
  expect(await grade(check, {finalMessage: 'All done.'})).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('another letter case'),
    evidence: {caption: 'Final message', lines: [{text: 'All done.'}]},
  });
  expect(await grade(check)).toMatchObject({
    status: 'failed',
    message: expect.stringContaining('no final message'),
  });
});
