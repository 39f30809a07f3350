import {stripVTControlCharacters} from 'node:util';
import {escapeRegExp} from '../../../lib/text.js';

export const WORD = /\w[\w-]*/g;

/** As many as a UUID with a prefix and a suffix has. */
const MAX_PARTS = 8;
const MAX_WORD_LENGTH = 2000;
const MIN_HASH_LENGTH = 7;
const MAX_SHORT_HASH_LENGTH = 16;
/** How much text on each side of a word decides what it is. */
const NEARBY_CHARS = 200;

const HASH = new RegExp(`^[\\da-f]{${MIN_HASH_LENGTH},}$`);
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;
const LABEL = /((^|[^A-Za-z])(id|ID|Id|pid|PID)|[a-z](Id|ID))["']?[ \t]*[:=][ \t]*["']?$/;
const NUMBER_LABEL =
  /((^|[^a-z])(p?id|pids|pgid|port|session|process)\W{1,4}|(localhost|\d\.\d+|\]):|<command_sessions>[^<]*)$/i;
const TEMPORARY_NAME = /(\btmp[.-]|\/tool-results\/|\/tasks\/)$/;
const IN_TEMPORARY_PATH = /\/(tmp|temp|T)\/[^\s"']*$/;
const IN_HOME = /\{\{homeDir\}\}\/[^\s"']*$/;
const MEASURE = /^\d+(ms|s|px|em|[kKMG]i?B)$/;
const IDENTIFIER_PART = /^([A-Z]?[a-z]+([A-Z][a-z]{2,})*(Id)?|[A-Z]*)$/;

/** `certain`: only a program makes such a word. `possible`: it may as well be a constant. */
export type Likelihood = 'certain' | 'possible';

/** Undoes the escapes of JSON, code and terminals, which would run into the words beside them. */
export function plainText(text: string): string {
  return stripVTControlCharacters(text.replaceAll('\\u001b', '\u001b'))
    .replace(/\\{1,4}[nr]|\r/g, '\n')
    .replace(/\\{1,4}t/g, ' ')
    .replace(/\\{1,4}"/g, '"')
    .replace(/("output":"|^(?:<\w+>\n?)?Output: )/g, '$1\n');
}

/** Matches any of `words` that is whole, or stands after an escape such as `\n` in code. */
export function wholeWords(words: string[]): RegExp {
  const choices = words.toSorted((a, b) => b.length - a.length).map(escapeRegExp);
  const any = choices.join('|') || '(?!)';
  return new RegExp(`(?<=^|[^A-Za-z0-9]|\\\\[nrt])(?:${any})(?![A-Za-z0-9])`, 'g');
}

/** A word and each run of its parts, longest first: `a-b` gives `a-b`, `a` and `b`. */
export function piecesOf(word: string): {piece: string; offset: number}[] {
  if (word.length > MAX_WORD_LENGTH) return [];
  const whole = {piece: word, offset: 0};
  const parts = /[_-]/.test(word) ? [...word.matchAll(/[^_-]+/g)] : [];
  if (parts.length === 0 || parts.length > MAX_PARTS) return [whole];
  const runs = parts.flatMap(({index: offset}, first) =>
    parts.slice(first).map((last) => ({
      piece: word.slice(offset, last.index + last[0].length),
      offset,
    })),
  );
  return [whole, ...runs.sort((a, b) => b.piece.length - a.piece.length)];
}

/** The ways to shorten a hash. Any other word has none. */
export function shortHashesOf(word: string): string[] {
  if (!HASH.test(word) || /^\d+$/.test(word)) return [];
  const lengths = Math.min(word.length - 1, MAX_SHORT_HASH_LENGTH) - MIN_HASH_LENGTH + 1;
  return Array.from({length: lengths}, (_, more) => word.slice(0, MIN_HASH_LENGTH + more));
}

/** Whether the word at `index` of `text` was made at run time, going by its look and its place. */
export function rateWord(word: string, index: number, text: string): Likelihood | undefined {
  if (word.length < 3) return undefined;
  const end = index + word.length;
  const before =
    text
      .slice(Math.max(0, index - NEARBY_CHARS), index)
      .split('\n')
      .at(-1) ?? '';
  const [after = ''] = text.slice(end, end + NEARBY_CHARS).split('\n');
  if (before.endsWith('{{')) return undefined;
  if (/^\d+$/.test(word)) return rateNumber(word, before, after);
  if (word.length < 4 || MEASURE.test(word)) return undefined;
  if (HASH.test(word) || UUID.test(word) || /^tmp\w{6,}$/.test(word)) return 'certain';
  if (word.length >= 6 && (LABEL.test(before) || TEMPORARY_NAME.test(before))) return 'certain';
  const isOdd = word.split(/[_-]/).some((part) => !IDENTIFIER_PART.test(part));
  if (isOdd && IN_HOME.test(before)) return 'certain';
  if (IN_TEMPORARY_PATH.test(before)) {
    if (isOdd) return 'certain';
    if (/[A-Z]/.test(word) || !after.trim()) return 'possible';
  }
  if (/(\d+[A-Za-z]+){3}/.test(word.slice(0, NEARBY_CHARS))) return 'certain';
  const isLoneName = /^\S*$/.test(before + after) && /[.-].*[A-Z]/.test(before + word);
  return isOdd || isLoneName ? 'possible' : undefined;
}

/**
 * A model writes round numbers for reasons of its own, so meeting one twice means nothing. The same
 * goes for a user's id, which Claude Code puts in its paths: 501 on macOS, 1000 or 1001 on Linux.
 */
export function isCommonNumber(word: string): boolean {
  return (
    /^(\d{1,2}00|\d+000|50[1-3]|100[12])$/.test(word) || Number.isInteger(Math.log2(Number(word)))
  );
}

function rateNumber(word: string, before: string, after: string): Likelihood | undefined {
  if (/\d[.,]$/.test(before) || /^[.,]\d/.test(after)) return undefined;
  if (NUMBER_LABEL.test(before) || LABEL.test(before) || TEMPORARY_NAME.test(before))
    return 'certain';
  if (!(before + after).trim()) return word.length > 3 ? 'certain' : 'possible';
  const isMeasure = /^ ?(ms|s|[kKM]i?B|bytes)\b/.test(after) || /token.count\W+$/.test(before);
  return isCommonNumber(word) || isMeasure ? undefined : 'possible';
}
