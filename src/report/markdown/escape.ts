import {clip, oneLine} from '../../lib/text.js';
import {printable} from '../wording/printable.js';
import {splitQuotes} from '../wording/quotes.js';

// GitHub finds mentions, references, addresses, emoji names and formulas after it has undone
// escapes, so only an invisible character stops them.
const BREAK = '\u200b';
const AUTOLINKED = /\S(?=@)|@|#(?=\d)|\bGH-(?=\d)|:(?=\/\/)|www(?=\.)|:(?=[\w+-]+:)|\/(?=\/)/gi;
const MARKUP = /[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
// GitHub's renderer ignores a code span's fence of over 80 backticks, and counts a block's to 255.
const LONG_BACKTICK_RUN = /`{64}(?=`)/g;
const ENTITIES: Record<string, string> = {'&': '&amp;', '<': '&lt;', '>': '&gt;'};

/** Escapes untrusted text as one line that is safe anywhere, including a table cell. */
export function text(untrusted: string, max = 200): string {
  return escapeLineStart(escapeMarkup(oneLine(printable(clip(untrusted, max)))));
}

/** A message whose backticks mark quoted text. Not for a table cell. */
export function prose(untrusted: string, max = 1000): string {
  const parts = splitQuotes(oneLine(printable(clip(untrusted, max))));
  return escapeLineStart(
    parts.map((part) => (part.quoted ? code(part.text) : escapeMarkup(part.text))).join(''),
  );
}

/** A code span. Not safe in a table cell. */
export function code(untrusted: string, max = 1000): string {
  const content = codeContent(clip(untrusted, max)).replaceAll('\n', ' ');
  if (content.trim() === '') return ' ';
  const fence = '`'.repeat(longestBacktickRun(content) + 1);
  const pad = fence.length > 1 ? ' ' : '';
  return fence + pad + content + pad + fence;
}

export function codeBlock(untrusted: string, language = ''): string {
  const content = codeContent(untrusted);
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(content) + 1));
  return `${fence}${language}\n${content}\n${fence}`;
}

/** `url` must come from `links.ts`. */
export function link(markdown: string, url: string | undefined): string {
  return url ? `[${markdown}](${url})` : markdown;
}

function escapeMarkup(plain: string): string {
  return plain
    .replace(AUTOLINKED, `$&${BREAK}`)
    .replaceAll('$', `${BREAK}$$`)
    .replace(MARKUP, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character] ?? '');
}

/** Escapes leading characters that would start a heading, a list or a table's rule. */
function escapeLineStart(markdown: string): string {
  return markdown
    .trim()
    .replace(/^(?:[#=:-]|\+(?!\d))/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** We find our comment by a hidden HTML comment, so quoted text must not be able to imitate one. */
function codeContent(untrusted: string): string {
  return printable(untrusted)
    .replaceAll('<!--', `<${BREAK}!--`)
    .replace(LONG_BACKTICK_RUN, `$&${BREAK}`);
}

function longestBacktickRun(content: string): number {
  return (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
