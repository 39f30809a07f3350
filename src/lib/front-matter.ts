import {parseDocument} from 'yaml';
import {asObject, asString, isObject, type JsonObject} from './json.js';

/** Lines count from 1, from the top of the file. */
export type FrontMatter = {
  /** After a `fault`, what a line-by-line reading finds. */
  fields: JsonObject;
  fault?: {kind: 'missing' | 'late' | 'unclosed' | 'yaml'; line: number; detail?: string};
  /** Keys whose values are valid YAML only once quoted, and were read so. */
  unquoted: string[];
  lineOf(key: string): number;
};

const FENCE = /^---\s*$/;
const KEY_AND_VALUE = /^["']?([\w-]+)["']?\s*:(?:\s+(.*))?$/;
/** `Use when: x` and `[file] [mode]`, which most readers of front matter forgive. */
const FORGIVEN = /^[\p{L}\p{N}].*:(\s|$)|^\[[^\]]*\]\s*[^\s#]/u;

/** Reads the YAML between the `---` lines at the top of a Markdown file. */
export function readFrontMatter(text: string): FrontMatter {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const start = lines.findIndex((line) => line.trim());
  const none = {fields: {}, unquoted: [], lineOf: () => 1};
  if (!FENCE.test(lines[start] ?? '')) return {...none, fault: {kind: 'missing', line: 1}};
  const end = lines.findIndex((line, index) => index > start && FENCE.test(line));
  const block = lines.slice(start + 1, end < 0 ? undefined : end);
  const pairs = block.map((line) => KEY_AND_VALUE.exec(line.trimEnd()) ?? []);
  const lineOf = (key: string): number => pairs.findIndex(([, name]) => name === key) + start + 2;
  const failed = (fault: FrontMatter['fault']): FrontMatter => ({
    ...none,
    fields: readLoosely(block),
    fault,
    lineOf,
  });
  if (start > 0) return failed({kind: 'late', line: 1});
  if (end < 0) return failed({kind: 'unclosed', line: 1});

  const strict = parseBlock(block);
  if (strict.fields) return {fields: strict.fields, unquoted: [], lineOf};
  const unquoted: string[] = [];
  const quoted = pairs.map(([, key, value = ''], index) => {
    if (!key || !FORGIVEN.test(value) || parseBlock([`${key}: ${value}`]).fields) {
      return block[index] ?? '';
    }
    unquoted.push(key);
    return `${key}: ${JSON.stringify(value)}`;
  });
  const {fields, index = 0, detail} = parseBlock(quoted);
  return fields ? {fields, unquoted, lineOf} : failed({kind: 'yaml', line: index + 2, detail});
}

function parseBlock(block: string[]): {fields?: JsonObject; index?: number; detail?: string} {
  const source = block.join('\n');
  const indexAt = (offset: number): number => source.slice(0, offset).split('\n').length - 1;
  const document = parseDocument(source, {prettyErrors: false, logLevel: 'silent'});
  const [error] = document.errors;
  if (error) {
    // The parser reports an unclosed quote or bracket at the end of the block, far from its start.
    const at = indexAt(error.pos[0]);
    const opened = block.findIndex((line, index) => index < at && isLeftOpen(line));
    const isUnclosed = /closing .?quote|end with a/.test(error.message) && opened >= 0;
    return {index: isUnclosed ? opened : at, detail: error.message};
  }
  try {
    const value: unknown = document.toJS() ?? {};
    return isObject(value) ? {fields: value} : {detail: 'It must hold keys and values'};
  } catch (thrown) {
    // An alias with no anchor, such as a value that starts with `*`, is found only now.
    return {index: indexAt(source.search(/\s\*/) + 1), detail: asString(asObject(thrown).message)};
  }
}

function isLeftOpen(line: string): boolean {
  return /^[\w-]+:\s+("[^"]*|'[^']*|\[[^\]]*|\{[^}]*)$/.test(line);
}

function readLoosely(block: string[]): JsonObject {
  const entries = block
    .join('\n')
    .split(/\n(?=\S)/)
    .flatMap((entry): [string, unknown][] => {
      const [, key, value = ''] = KEY_AND_VALUE.exec(entry.replace(/\s+/g, ' ').trim()) ?? [];
      const text = value.replace(/^[>|][+-]? /, '').replace(/^(["'])(.*)\1$/, '$2');
      return key ? [[key, text === 'true' || text]] : [];
    });
  return Object.fromEntries(entries);
}
