const ELLIPSIS = '…';

/** The start of `text` within `max` UTF-16 units, never cutting a character in half. */
export function clip(text: string, max: number): string {
  if (text.length <= max) return text;
  return detached(text.slice(0, Math.max(0, max - 1)).replace(/[\ud800-\udbff]$/, '')) + ELLIPSIS;
}

/** The end of `text` within `max` UTF-16 units. */
export function clipStart(text: string, max: number): string {
  if (text.length <= max) return text;
  return ELLIPSIS + detached(text.slice(text.length - max + 1).replace(/^[\udc00-\udfff]/, ''));
}

/** The start of `text` within `max` bytes of UTF-8. */
export function clipBytes(text: string, max: number): string {
  if (Buffer.byteLength(text) <= max) return text;
  const room = max - Buffer.byteLength(ELLIPSIS);
  if (room < 0) return '';
  const {read} = new TextEncoder().encodeInto(text, new Uint8Array(room));
  return text.slice(0, read) + ELLIPSIS;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** `12,345`. The first use of `Intl` costs more than loading a config does. */
export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 job`, `2 jobs`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Puts one `-` for each run of characters that are not safe in a file name or an id. */
export function safeName(text: string): string {
  return text.replace(/[^\w.-]+/g, '-');
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 7);
}

/** Marks quoted text in a message as Markdown does: with more backticks than it holds in a row. */
export function inBackticks(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest > 0 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

/** One POSIX shell word, quoted only when it has to be. */
export function shellWord(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

// A V8 slice keeps its whole parent alive, which would defeat clipping to bound memory.
function detached(slice: string): string {
  return Buffer.from(slice, 'utf16le').toString('utf16le');
}
