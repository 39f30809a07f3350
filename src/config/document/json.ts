// The package's default build is UMD, which esbuild cannot bundle.
import {visit} from 'jsonc-parser/lib/esm/main.js';
import type {Location} from '../../core/problem.js';
import {clip} from '../../lib/text.js';
import {ConfigError} from './document.js';
import {LIMITS, TOO_DEEP} from './limits.js';
import type {LocationTable} from './location-table.js';

/** As the parser passes it. Its lines and columns count from 0. */
type Token = [offset: number, length: number, line: number, column: number, path?: () => unknown[]];

const A_KEY = 'a key in double quotes';
const A_VALUE = 'a value';
const THE_END = 'the end of the file';
const MEMBER = {enumerable: true, writable: true, configurable: true};

/** Strict JSON. `JSON.parse` gives no location for a value, nor on Node 20 for most errors. */
export function parseStrictJson(text: string, file: string, locations: LocationTable): unknown {
  const open: {value: object; members: Map<string, Location>}[] = [];
  let root: unknown;
  // The parser's error codes do not say what should have come next.
  let expected = A_VALUE;

  const at = ([, , line, column]: Token): Location => ({file, line: line + 1, column: column + 1});
  const inArray = (): boolean => Array.isArray(open.at(-1)?.value);
  const wordLength = ([offset]: Token): number => text.slice(offset).search(/[^\w.+-]|$/);

  function fail(token: Token): never {
    const [offset, length] = token;
    const [source] = text.slice(offset, offset + Math.max(length, wordLength(token))).split('\n');
    const found = source ? clip(source, 40) : THE_END;
    const hint = /^[/\]}]/.test(found) ? ' JSON allows no comments or trailing commas.' : '';
    throw new ConfigError(`Invalid JSON: expected ${expected}, found ${found}.${hint}`, at(token));
  }

  function addValue(value: unknown, token: Token): void {
    if (open.length > LIMITS.depth) throw new ConfigError(TOO_DEEP, at(token));
    const parent = open.at(-1);
    const key = String(token[4]?.().at(-1));
    if (inArray()) parent?.members.set(key, at(token));
    // Assigning would treat a key named `__proto__` as the prototype.
    if (parent) Object.defineProperty(parent.value, key, {...MEMBER, value});
    else root = value;
  }

  function openContainer(value: object, token: Token): void {
    addValue(value, token);
    const members = new Map<string, Location>();
    locations.set(value, {location: at(token), members});
    open.push({value, members});
    expected = inArray() ? A_VALUE : A_KEY;
  }

  function closeContainer(...token: Token): void {
    // The parser also closes what is still open at the end of the text.
    if (token[0] === text.length) fail(token);
    open.pop();
    expectSeparator();
  }

  function expectSeparator(): void {
    expected = open.length > 0 ? `"," or "${inArray() ? ']' : '}'}"` : THE_END;
  }

  visit(text, {
    onObjectBegin: (...token) => openContainer({}, token),
    onArrayBegin: (...token) => openContainer([], token),
    onObjectEnd: closeContainer,
    onArrayEnd: closeContainer,
    onObjectProperty(key, ...token) {
      open.at(-1)?.members.set(key, at(token));
      expected = '":"';
    },
    onLiteralValue(value: unknown, ...token) {
      // The parser would take `10m` as the number 10, and then blame the `m`.
      if (wordLength(token) > token[1]) fail(token);
      addValue(value, token);
      expectSeparator();
    },
    onSeparator: (separator) => (expected = separator === ',' && !inArray() ? A_KEY : A_VALUE),
    onComment: (...token) => fail(token),
    onError: (_code, ...token) => fail(token),
  });
  return root;
}
