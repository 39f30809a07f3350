import type {ArgsMatcher, TextMatcher} from '../../core/scenario/assertion.js';
import {isObject} from '../../lib/json.js';
import {escapeRegExp} from '../../lib/text.js';
import type {ToolCall} from '../../core/tool-call.js';
import type {Span} from '../shell/script.js';
import {firstMatch} from './regex.js';

/** The first match at or after `offset`. `equals` and `startsWith` only match at 0. */
export function findText(matcher: TextMatcher, text: string, offset = 0): Span | undefined {
  if ('matches' in matcher) {
    const match = firstMatch(matcher.matches, text.slice(offset));
    return match && {start: offset + match.index, end: offset + match.index + match[0].length};
  }
  if ('includes' in matcher) {
    const start = text.indexOf(matcher.includes, offset);
    return start === -1 ? undefined : {start, end: start + matcher.includes.length};
  }
  const holds = 'equals' in matcher ? text === matcher.equals : text.startsWith(matcher.startsWith);
  return holds && offset === 0 ? {start: 0, end: wantedText(matcher).length} : undefined;
}

export function wantedText(matcher: TextMatcher): string {
  if ('equals' in matcher) return matcher.equals;
  if ('includes' in matcher) return matcher.includes;
  return 'startsWith' in matcher ? matcher.startsWith : matcher.matches;
}

export function sourceMatches(matcher: ArgsMatcher | undefined, source: string): boolean {
  const {originalIncludes = '', originalMatches} = matcher ?? {};
  if (!source.includes(originalIncludes)) return false;
  return !originalMatches || firstMatch(originalMatches, source) !== undefined;
}

export function pathMatches(wanted: string, call: ToolCall): boolean {
  const target = normalPath(wanted);
  return [...(call.paths ?? []), ...pathsIn(call.input)]
    .map(normalPath)
    .some((path) => path === target || path.endsWith(`/${target}`));
}

export function normalPath(path: string): string {
  return path.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
}

function pathsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(pathsIn);
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([key, item]) => {
    const isPath = typeof item === 'string' && /^(path|file_?path|file)$/i.test(key);
    return isPath || Array.isArray(item) ? pathsIn(item) : [];
  });
}

/** Objects need only the listed keys; arrays need the same length and order. */
export function partlyEquals(wanted: unknown, seen: unknown): boolean {
  if (Array.isArray(wanted)) {
    if (!Array.isArray(seen) || seen.length !== wanted.length) return false;
    return wanted.every((item, index) => partlyEquals(item, seen[index]));
  }
  if (!isObject(wanted)) return wanted === seen;
  if (!isObject(seen)) return false;
  return Object.entries(wanted).every(
    ([key, item]) =>
      item === undefined || (Object.hasOwn(seen, key) && partlyEquals(item, seen[key])),
  );
}

/** Whether `word` stands in `text` on its own, and not as part of a longer name. */
export function mentions(text: string, word: string): boolean {
  return new RegExp(`(?<![\\w.-])${escapeRegExp(word)}(?![\\w-]|\\.\\w)`).test(text);
}
