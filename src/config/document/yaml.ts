import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type CST,
  type ParsedNode,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import {isObject} from '../../lib/json.js';
import type {Location} from '../../core/problem.js';
import {didYouMean} from '../../lib/suggest.js';
import {ConfigError} from './document.js';
import {LIMITS, TOO_DEEP, TOO_MANY} from './limits.js';
import type {LocationTable} from './location-table.js';

const QUOTE_IT = 'If this is text, put it in quotes.';
const ADVICE: Partial<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put text that holds ": " in quotes.',
  BAD_DQ_ESCAPE: 'Use single quotes around text with backslashes.',
  BAD_SCALAR_START: QUOTE_IT,
  TAG_RESOLVE_FAILED: QUOTE_IT,
};

export function parseYaml(text: string, file: string, locations: LocationTable): unknown {
  const lineCounter = new LineCounter();
  const at = (offset: number): Location => {
    const {line, col} = lineCounter.linePos(offset);
    return {file, line: Math.max(line, 1), column: col};
  };
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({uniqueKeys: false, schema: 'core'});
  const documents = [...composer.compose(readTokens(text, lineCounter, at))];
  for (const {errors, warnings} of documents) {
    const [error] = [...errors, ...warnings.filter(({code}) => code === 'TAG_RESOLVE_FAILED')];
    if (!error) continue;
    const location = at(error.pos[0]);
    const advice = pasteAdvice(text.split('\n')[location.line - 1] ?? '') ?? ADVICE[error.code];
    throw new ConfigError(`Invalid YAML: ${error.message}. ${advice ?? ''}`.trim(), location);
  }
  const [first, second] = documents.filter(
    ({contents}) => contents && !(isScalar(contents) && contents.value === null),
  );
  if (second) {
    const message = 'The file holds more than one YAML document. Give each its own file.';
    throw new ConfigError(message, at(second.range[0]));
  }
  return new Converter(at, locations).convert(first?.contents ?? null, 0);
}

/** What copying from a web page leaves on a line, which the parser's own message does not name. */
function pasteAdvice(line: string): string | undefined {
  if (line.startsWith('```')) return 'Remove the Markdown fence (```) around the YAML.';
  return /[^\S \t]/.test(line)
    ? 'Replace the non-breaking space here with a plain one.'
    : undefined;
}

/** Feeds the parser a piece at a time, so that runaway nesting is refused where it starts. */
function* readTokens(
  text: string,
  lineCounter: LineCounter,
  at: (offset: number) => Location,
): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > 2 * LIMITS.depth) throw new ConfigError(TOO_DEEP, at(parser.offset));
  }
  yield* parser.end();
}

/** Turns nodes into values in one pass that records locations. Aliased values are shared. */
class Converter {
  private readonly anchors = new Map<string, {value: unknown; size: number}>();
  private size = 0;

  constructor(
    private readonly at: (offset: number) => Location,
    private readonly locations: LocationTable,
  ) {}

  convert(node: ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    if (depth > LIMITS.depth) throw this.error(TOO_DEEP, node);
    if (isAlias(node)) {
      const anchor = this.anchors.get(node.source);
      if (!anchor) {
        const hint = didYouMean(node.source, this.anchors.keys()) || ` ${QUOTE_IT}`;
        throw this.error(`No anchor "&${node.source}" is defined before this alias.${hint}`, node);
      }
      this.size += anchor.size;
      if (this.size > LIMITS.values) throw this.error(TOO_MANY, node);
      return anchor.value;
    }
    // Unquoted, `! grep x file` would lose its `!` and test the opposite.
    if (node.tag === '!') throw this.error(`YAML drops a leading "!". ${QUOTE_IT}`, node);
    const sizeBefore = this.size++;
    let value: unknown;
    if (isMap(node)) value = this.mapping(node, depth + 1);
    else if (isSeq(node)) value = this.sequence(node, depth + 1);
    else value = node.value;
    if (node.anchor) this.anchors.set(node.anchor, {value, size: this.size - sizeBefore});
    return value;
  }

  private sequence(node: YAMLSeq.Parsed, depth: number): unknown[] {
    const items = node.items.map((item) => this.convert(item, depth));
    const members = new Map(node.items.map((item, index) => [String(index), this.start(item)]));
    this.locations.set(items, {location: this.start(node), members});
    return items;
  }

  private mapping(node: YAMLMap.Parsed, depth: number): object {
    const entries = new Map<string, unknown>();
    const members = new Map<string, Location>();
    const written = new Set<string>();
    for (const pair of node.items) {
      const key = this.convert(pair.key, depth);
      if (typeof key === 'object') throw this.error(`A key must be text. ${QUOTE_IT}`, node);
      const name = typeof key === 'string' ? key : JSON.stringify(key);
      const value = this.convert(pair.value, depth);
      if (name === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const source of [value].flat()) {
          if (!isObject(source)) throw this.error('"<<" can only merge mappings.', pair.key);
          for (const [merged, location] of this.locations.get(source)?.members ?? []) {
            if (entries.has(merged)) continue;
            entries.set(merged, source[merged]);
            members.set(merged, location);
          }
        }
        continue;
      }
      if (written.has(name)) throw this.error(`"${name}" appears twice. Keep one.`, pair.key);
      written.add(name);
      entries.set(name, value);
      members.set(name, this.start(pair.key));
    }
    const object = Object.fromEntries(entries);
    this.locations.set(object, {location: this.start(node), members});
    return object;
  }

  private start(node: ParsedNode): Location {
    return this.at(node.range[0]);
  }

  private error(message: string, node: ParsedNode): ConfigError {
    return new ConfigError(message, this.start(node));
  }
}
