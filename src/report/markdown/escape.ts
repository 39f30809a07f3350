import {clip, oneLine} from '../../lib/text.js';
import {printable} from '../wording/printable.js';
import {splitQuotes} from '../wording/quotes.js';

// GitHub finds mentions, references, addresses, emoji names and formulas after it has undone
// escapes, so only an invisible character stops them.
const BREAK = '\u200b';
const AUTOMATIC = /\S(?=@)|@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/)|www(?=\.)|:(?=[\w+-]+:)|\/(?=\/)/gi;
const MARKUP = /[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
// GitHub's renderer ignores a code span's fence of over 80 backticks, and counts a block's to 255.
const LONG_BACKTICK_RUN = /`{64}(?=`)/g;
const ENTITIES: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;'};

/** Supplied text on one line, safe anywhere, a table cell included. */
export function text(supplied: string, max = 200): string {
  return guardEnds(escaped(oneLine(printable(clip(supplied, max)))));
}

/** A message whose backticks mark quoted text. Not for a table cell. */
export function prose(supplied: string, max = 1000): string {
  const parts = splitQuotes(oneLine(printable(clip(supplied, max))));
  return guardEnds(
    parts.map((part) => (part.quoted ? code(part.text) : escaped(part.text))).join(''),
  );
}

/** Not for a table cell. */
export function code(supplied: string, max = 1000): string {
  const content = literal(clip(supplied, max)).replaceAll('\n', ' ');
  if (content.trim() === '') return ' ';
  const fence = '`'.repeat(longestBacktickRun(content) + 1);
  const pad = fence.length > 1 ? ' ' : '';
  return fence + pad + content + pad + fence;
}

export function codeBlock(supplied: string, language = ''): string {
  const content = literal(supplied);
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(content) + 1));
  return `${fence}${language}\n${content}\n${fence}`;
}

/** `url` must come from `links.ts`. */
export function link(markdown: string, url: string | undefined): string {
  return url ? `[${markdown}](${url})` : markdown;
}

function escaped(plain: string): string {
  return plain
    .replace(AUTOMATIC, `$&${BREAK}`)
    .replaceAll('$', `${BREAK}$$`)
    .replace(MARKUP, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character] ?? '');
}

/** The first characters of a line can open a heading, a list or a table's rule. */
function guardEnds(markdown: string): string {
  return markdown
    .trim()
    .replace(/^(?:[#=:-]|\+(?!\d))/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** Comments are found again by a hidden HTML comment, which quoted text must not imitate. */
function literal(supplied: string): string {
  return printable(supplied)
    .replaceAll('<!--', `<${BREAK}!--`)
    .replace(LONG_BACKTICK_RUN, `$&${BREAK}`);
}

function longestBacktickRun(content: string): number {
  return (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
