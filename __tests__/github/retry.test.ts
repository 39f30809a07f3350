import {isDenial, retryDelay} from '../../src/github/api/retry.js';

const NOW = 1_000_000;
const failure = (status, message = '', headers = {}) => ({status, message, response: {headers}});
const exhausted = (reset) =>
  failure(403, 'API rate limit exceeded', {
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': reset,
  });

test.each([
  ['a server fault', failure(502), [500, 2000, 6000, undefined]],
  ['a named wait', failure(429, '', {'retry-after': '7'}), [7000, 7000, undefined]],
  [
    'an unnamed secondary limit',
    failure(403, 'secondary rate limit'),
    [60_000, 120_000, undefined],
  ],
  ['a limit that resets soon', exhausted('1030'), [31_000]],
  ['a limit that resets in an hour', exhausted('4600'), [undefined]],
  ['a denial', failure(403, 'Resource not accessible by integration'), [undefined]],
  ['a refused body', failure(422), [undefined]],
  ['an error of our own', new TypeError('broken'), [undefined]],
])('waits after %s', (_name, error, waits) => {
  expect(waits.map((_, index) => retryDelay(error, index + 1, NOW))).toEqual(waits);
});

test('tells a denial from throttling', () => {
  expect(isDenial(failure(403, 'Resource not accessible by integration'))).toBe(true);
  expect(isDenial(failure(403, 'You have exceeded a secondary rate limit'))).toBe(false);
});
