import {REDACTED} from '../../../core/redact.js';
import {escapeRegExp} from '../../../lib/text.js';
import type {RunValue} from '../cassette.js';
import {rateWord, wholeWords} from './words.js';

// A value is found again by the words around it. These functions write and read that description.

const PLACE = '{{value}}';
const MORE = '…';
const CONTEXT_WORDS = 3;
const MAX_CONTEXT_CHARS = 120;

const CONTEXT_WORD = /[A-Za-z0-9]+(?:[_-]+[A-Za-z0-9]+)*/g;
const ANY_WORD = '[\\w*-]{1,2000}';
const DAY_OR_MONTH =
  /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)$/;

/** A `word` at `index` of `text`. */
export type Place = {word: string; index: number; text: string};

/** `value` is the word, or as much of a hash as the model used: the rest of it may be a secret. */
export function describePlace(value: string, {word, index, text}: Place): RunValue {
  const line = textBefore(index, text) + PLACE + textAfter(index + word.length, text);
  const described = {value, line, ...(value !== word && {shortened: true})};
  const fitting = wordsThatFit(described, text);
  const nth = fitting.indexOf(value) + 1;
  return {...described, ...(fitting.length > 1 && nth > 0 && {nth, of: fitting.length})};
}

/** The word that stands in a recorded value's place in `text`, if exactly one does. */
export function findAgain(recorded: RunValue, text: string): string | undefined {
  const {value, shortened, nth = 1, of = 1} = recorded;
  if (shortened ? text.includes(value) : wholeWords([value]).test(text)) return value;
  const fitting = wordsThatFit(recorded, text);
  return fitting.length === of ? fitting[nth - 1] : undefined;
}

function textBefore(end: number, text: string): string {
  const nearby = text.slice(Math.max(0, end - MAX_CONTEXT_CHARS), end);
  const line = nearby.slice(nearby.lastIndexOf('\n') + 1);
  const isClipped = line.length === MAX_CONTEXT_CHARS;
  const free = line.split(REDACTED).at(-1) ?? '';
  const words = [...free.matchAll(CONTEXT_WORD)].slice(isClipped && free === line ? 1 : 0);
  if (!isClipped && free === line && words.length <= CONTEXT_WORDS)
    return generalise(end - line.length, end, text).trimStart();
  const kept = words.slice(-CONTEXT_WORDS)[0];
  return MORE + generalise(kept ? end - free.length + kept.index : end, end, text);
}

function textAfter(start: number, text: string): string {
  const [line = ''] = text.slice(start, start + MAX_CONTEXT_CHARS).split('\n');
  const isClipped = line.length === MAX_CONTEXT_CHARS;
  const [free = ''] = line.split(REDACTED);
  const words = [...free.matchAll(CONTEXT_WORD)];
  if (isClipped && free === line) words.pop();
  if (!isClipped && free === line && words.length <= CONTEXT_WORDS)
    return generalise(start, start + line.length, text).trimEnd();
  const kept = words.slice(0, CONTEXT_WORDS).at(-1);
  return generalise(start, kept ? start + kept.index + kept[0].length : start, text) + MORE;
}

/** Puts `*` for each word that may differ on replay. That also keeps tokens out of the cassette. */
function generalise(start: number, end: number, text: string): string {
  return text
    .slice(start, end)
    .replace(CONTEXT_WORD, (word, offset: number) =>
      /\d/.test(word) || DAY_OR_MONTH.test(word) || rateWord(word, start + offset, text)
        ? '*'
        : word,
    )
    .replace(/\s+/g, ' ');
}

/** Without repeats, in the order of the text. */
function wordsThatFit({value, line, shortened}: RunValue, text: string): string[] {
  const [before = '', after = ''] = line.split(PLACE);
  const start = before.startsWith(MORE) ? toPattern(before.slice(1)) : `^ *${toPattern(before)}`;
  const end = after.endsWith(MORE) ? toPattern(after.slice(0, -1)) : `${toPattern(after)} *$`;
  const [shape, rest] = shortened
    ? [`[\\da-f]{${value.length}}`, '[\\da-f]+']
    : [shapeOf(value), ''];
  // Looking around, and not consuming, finds neighbours on one line and keeps the search linear.
  const pattern = new RegExp(
    `(?<![A-Za-z0-9])(?=\\w)(?<=${start})(?:${shape})(?=${rest}(?![A-Za-z0-9])${end})`,
    'gm',
  );
  return [...new Set(text.replace(/[^\S\n]+/g, ' ').match(pattern))];
}

function toPattern(context: string): string {
  return context.split('*').map(escapeRegExp).join(ANY_WORD);
}

/** The words that the program which made `value` could make as well. */
function shapeOf(value: string): string {
  const {length} = value;
  if (/^\d+$/.test(value)) return length < 6 ? '\\d+' : `\\d+|[\\da-f]{${length}}`;
  const withOtherNumbers = escapeRegExp(value).replace(/\d+/g, '\\d+');
  const ofLikeLength = `(?=[\\w-]{0,${length}}\\d)[\\w-]{${length - 2},${length + 2}}`;
  // Gemini CLI names a saved output after the tool and the call's id, which has any length.
  const prefix = /^[a-z]+[_-](?=.*\d)/.exec(value)?.[0];
  return [
    `[\\w-]{${length}}`,
    withOtherNumbers,
    ...(length < 8 ? [] : [ofLikeLength]),
    ...(prefix ? [`${prefix}(?=[\\w-]{0,200}\\d)[\\w-]{1,200}`] : []),
  ].join('|');
}
