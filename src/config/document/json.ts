import {parseJson} from '../../lib/json.js';
import type {Location} from '../../core/problem.js';
import {clip} from '../../lib/text.js';
import {ConfigError} from './document.js';
import {LIMITS, TOO_DEEP} from './limits.js';
import type {Places} from './places.js';

/** Strict JSON. `JSON.parse` tells neither where values stand nor, on Node 20, where most errors do. */
export function parseStrictJson(text: string, file: string, places: Places): unknown {
  const tokens = /([ \t\n]*)("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\w.+-]+|[^]|$)/y;
  let token = '';
  let here: Location = {file, line: 1, column: 1};
  let lineStart = 0;

  function advance(): void {
    const start = tokens.lastIndex;
    const [, space = '', next = ''] = tokens.exec(text) ?? [];
    const breaks = space.split('\n').length - 1;
    if (breaks > 0) lineStart = start + space.lastIndexOf('\n') + 1;
    token = next;
    here = {file, line: here.line + breaks, column: start + space.length - lineStart + 1};
  }

  function take(wanted: string): boolean {
    if (token !== wanted) return false;
    advance();
    return true;
  }

  function unexpected(wanted: string): ConfigError {
    const found = token === '' ? 'the end of the file' : clip(token, 40);
    const hint = /^[/\]}]$/.test(token) ? ' JSON allows no comments or trailing commas.' : '';
    return new ConfigError(`Invalid JSON: expected ${wanted}, found ${found}.${hint}`, here);
  }

  function scalar(wanted: string): unknown {
    const parsed = parseJson(token);
    if (parsed === undefined) throw unexpected(wanted);
    advance();
    return parsed;
  }

  function key(): string {
    if (!token.startsWith('"')) throw unexpected('a key in double quotes');
    const name = scalar('a key in double quotes') as string;
    if (!take(':')) throw unexpected('":"');
    return name;
  }

  function value(depth: number): unknown {
    const location = here;
    if (depth > LIMITS.depth) throw new ConfigError(TOO_DEEP, here);
    const isArray = take('[');
    if (!isArray && !take('{')) return scalar('a value');
    const close = isArray ? ']' : '}';
    const entries = new Map<string, unknown>();
    const members = new Map<string, Location>();
    while (!take(close)) {
      if (entries.size > 0 && !take(',')) throw unexpected(`"," or "${close}"`);
      const start = here;
      const name = isArray ? String(entries.size) : key();
      members.set(name, start);
      entries.set(name, value(depth + 1));
    }
    const result = isArray ? [...entries.values()] : Object.fromEntries(entries);
    places.set(result, {location, members});
    return result;
  }

  advance();
  const root = value(0);
  if (token !== '') throw unexpected('the end of the file');
  return root;
}
