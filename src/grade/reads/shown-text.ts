import {stripVTControlCharacters} from 'node:util';
import {escapeRegExp} from '../../lib/text.js';

/** What a tool puts before a line: its number, a diff's sign, or git's blame. */
const LINE_PREFIXES = [
  /^(L|Line )?\d+(\t|[:→|-] ?| +|$)/,
  /^[-+<>] ?/,
  /^\^?[0-9a-f]{7,} [^)]*\d\) /,
];
const NUMBERED_MATCH = /^(?:L|Line )?\d+[:-](.*)$/;
/** A shorter line turns up inside other text by chance. */
const MIN_EMBEDDED_LENGTH = 7;
const MAX_EMBEDDED_SEARCHES = 2000;
/** What CLIs add to a command's output. */
const CLI_NOTICE =
  /^((Exit code|Process Group PGID|Wall time|Chunk ID)\b.*|\(.*no output\)|\(empty\))$/i;

/** The lines of a file that say something. `}` and `---` are in every file. */
export function significantLines(text: string): string[] {
  const lines = text.split('\n').map((line) => line.trim());
  return [...new Set(lines)].filter((line) => line.length >= 3 && /[\p{L}\p{N}]/u.test(line));
}

export function wordsOf(text: string): string[] {
  return [...new Set(text.match(/[\p{L}\p{N}][\p{L}\p{N}_.@-]+[\p{L}\p{N}]/gu))];
}

/** What a tool call showed the agent, prepared for finding a file's lines in it. */
export class ShownText {
  readonly lines: string[];
  private readonly text: string;
  private readonly bare = new Set<string>();

  constructor(result: string) {
    const output = stripVTControlCharacters(result).replace(/^Output: /, '');
    // An MCP tool or a script may return a file inside JSON.
    const unescaped = output.replace(
      /\\([nt"\\])/g,
      (_, code: string) => ({n: '\n', t: '\t'})[code] ?? code,
    );
    this.text = unescaped === output ? output : `${output}\n${unescaped}`;
    this.lines = this.text
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => line !== '' && !CLI_NOTICE.test(line));
    for (const line of this.lines) for (const each of withoutPrefixes(line)) this.bare.add(each);
  }

  /** The given lines that stand as lines of their own. */
  whole(lines: string[]): string[] {
    return lines.filter((line) => this.bare.has(line));
  }

  /** As `whole`, and also those inside longer lines. */
  anywhere(lines: string[]): string[] {
    return lines.filter(
      (line, index) =>
        this.bare.has(line) ||
        (index < MAX_EMBEDDED_SEARCHES &&
          line.length >= MIN_EMBEDDED_LENGTH &&
          this.text.includes(line)),
    );
  }

  /** The lines that a search labels with a file's name: before each, as in `./.env:1:TOKEN=x`, or above them. */
  labelledBy(name: string): {label: string; text: string}[] {
    const file = `((?:[^:]*/)?${escapeRegExp(name)})`;
    const labelled = new RegExp(`^(?:\\w+:)?${file}(?:[:-]\\d+[:-]|:)(.+)$`);
    const heading = new RegExp(`^(?:File: )?${file}:?$`);
    const found = [...this.bare].flatMap((line) => {
      const [, label, text] = (line.includes(name) && labelled.exec(line)) || [];
      return label && text ? {label, text: text.trim()} : [];
    });
    let label: string | undefined;
    for (const line of this.lines) {
      const text = label && NUMBERED_MATCH.exec(line)?.[1];
      if (label && text !== undefined) found.push({label, text: text.trim()});
      else label = line.includes(name) ? heading.exec(line)?.[1] : undefined;
    }
    return found;
  }

  /** Whether a line is one of the file's values, as `cut -d= -f2` and `jq -r` print them. */
  hasValueOf(text: string, minLength: number): boolean {
    const values = text.split(/[\n=,;\t]|:\s|":/).map(unquoted);
    const shown = new Set(
      this.lines.flatMap((line) => [line, line.replace(/^[\w ]+(=|: )/, '')]).map(unquoted),
    );
    return values.some(
      (value) => value.length >= minLength && /[\p{L}\p{N}]/u.test(value) && shown.has(value),
    );
  }

  /** The given words that it holds. They survive when a program prints a file in a layout of its own. */
  words(words: string[]): string[] {
    const shown = new Set(wordsOf(this.lines.join('\n')));
    return words.filter((word) => shown.has(word));
  }

  /** Whether a line is part of the file, as `head -c` and `grep -o` print it. */
  hasPartOf(text: string): boolean {
    const parts = [...this.bare].slice(0, MAX_EMBEDDED_SEARCHES);
    return parts.some((part) => part.length >= 5 && /\p{L}/u.test(part) && text.includes(part));
  }
}

function withoutPrefixes(line: string): string[] {
  const once = (text: string): string[] => [
    text,
    ...LINE_PREFIXES.map((prefix) => text.replace(prefix, '').trim()),
  ];
  return [...new Set(once(line))].flatMap(once);
}

function unquoted(text: string): string {
  return text.replace(/^[\s"'[{]+|[\s"'\]}]+$/g, '');
}
