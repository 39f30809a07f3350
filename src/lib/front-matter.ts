import {parseDocument} from 'yaml';
import {isObject, type JsonObject} from './json.js';

export type FrontMatter = {
  /** After a fault, what a line-by-line reading finds. */
  fields: JsonObject;
  /** Lines count from 1, from the top of the file. */
  fault?: {kind: 'missing' | 'unclosed' | 'yaml'; line: number; detail?: string};
  lineOf(key: string): number;
};

const FENCE = /^---\s*$/;
const KEY_AND_VALUE = /^["']?([\w-]+)["']?\s*:(?:\s+(.*?))?\s*$/;

/** Reads the YAML between the `---` lines at the top of a Markdown file. */
export function readFrontMatter(text: string): FrontMatter {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const end = lines.findIndex((line, index) => index > 0 && FENCE.test(line));
  const opened = FENCE.test(lines[0] ?? '');
  if (!opened || end < 0) {
    return {fields: {}, fault: {kind: opened ? 'unclosed' : 'missing', line: 1}, lineOf: () => 1};
  }
  const block = lines.slice(1, end);
  const pairs = block.map((line) => KEY_AND_VALUE.exec(line) ?? []);
  const lineOf = (key: string): number => pairs.findIndex(([, name]) => name === key) + 2;
  const source = block.join('\n');
  const fail = (offset: number, detail: string): FrontMatter => {
    const entries = pairs.flatMap(([, key, value = '']) =>
      key ? [[key, value === 'true' || value.replace(/^(["'])(.*)\1$/, '$2')] as const] : [],
    );
    const line = source.slice(0, offset).split('\n').length + 1;
    return {fields: Object.fromEntries(entries), fault: {kind: 'yaml', line, detail}, lineOf};
  };
  const document = parseDocument(source, {prettyErrors: false, logLevel: 'silent'});
  const [error] = document.errors;
  if (error) return fail(error.pos[0], error.message);
  try {
    const value: unknown = document.toJS() ?? {};
    return isObject(value) ? {fields: value, lineOf} : fail(0, 'It must hold keys and values');
  } catch (thrown) {
    // An alias with no anchor, such as a value that starts with `*`, is found only now.
    return fail(Math.max(0, source.search(/\s\*/) + 1), (thrown as Error).message);
  }
}
