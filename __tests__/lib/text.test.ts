import {execFileSync} from 'node:child_process';
import fc from 'fast-check';
import {formatDuration, parseDuration} from '../../src/lib/duration.js';
import {clip, clipBytes, clipStart, inBackticks, shellWord} from '../../src/lib/text.js';
import {splitQuotes} from '../../src/report/wording/quotes.js';

it('clips within the limit and never through a character', () => {
  fc.assert(
    fc.property(fc.string({unit: 'binary'}), fc.integer({min: 1, max: 20}), (text, max) => {
      const clipped = [clip(text, max), clipStart(text, max), clipBytes(text, max)];
      expect(clipped.every((each) => each.isWellFormed() && each.length <= max)).toBe(true);
      expect(Buffer.byteLength(clipped[2])).toBeLessThanOrEqual(max);
    }),
  );
});

it('marks quoted text so that a renderer gets it back', () => {
  const texts = fc.string({unit: fc.constantFrom('`', ' ', 'a', '🧪'), minLength: 1});
  fc.assert(
    fc.property(texts, texts, (first, second) => {
      const parts = splitQuotes(`${inBackticks(first)} and ${inBackticks(second)}`);
      expect(parts.map(({text}) => text)).toEqual([first, ' and ', second]);
    }),
  );
});

it('quotes words so that a shell gives them back', () => {
  const words = fc.sample(fc.string(), 300);
  const printed = execFileSync('/bin/sh', [
    '-c',
    `printf '%s\\0' ${words.map(shellWord).join(' ')}`,
  ]);
  expect(printed.toString().split('\0').slice(0, -1)).toEqual(words);
});

it.each([
  ['0', 0],
  ['1h30m', 5_400_000],
  ['1.5s', 1500],
  ['250ms', 250],
  ['15', undefined],
  ['-1s', undefined],
  ['', undefined],
])('reads the duration "%s"', (text, ms) => {
  expect(parseDuration(text)).toBe(ms);
});

it('writes durations as people say them', () => {
  expect([12, 1500, 59_600, 112_000, 3_720_000].map(formatDuration)).toEqual([
    '12ms',
    '1.5s',
    '1m',
    '1m 52s',
    '1h 2m',
  ]);
});
