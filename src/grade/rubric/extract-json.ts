import {jsonrepair} from 'jsonrepair';
import {isObject, parseJson, type JsonObject} from '../../lib/json.js';

/** Each unclosed brace costs a scan to the end of the text. */
const MAX_FAILED_PARSES = 500;

/** A brace and a key. A key without quotes has to be one of an answer's, or it could be prose. */
const OPENING = /\{\s*(["'“][^"'”\n]*["'”]|score|rationale|grades|audits|checks)\s*:/g;

/** The keys whose values decide a score or a verdict. */
const DECIDING_KEY = /(score|passed|success|weight|contextRelevance)["'”]?\s*:/g;

const DECISION = new RegExp(`${DECIDING_KEY.source}\\s*"?(\\d|true|false)`);

/** A string value, up to the first quote that the next key or the end of an object follows. */
const STRING_VALUE =
  /("\s*:\s*")([^]*?)(?="\s*(,\s*"\w+"\s*:|,?\s*\}\s*($|,?\s*([{\]}]|"\w+"\s*:))))/g;

/** The outermost JSON objects in a model's reply, among prose, code fences and stray braces. */
export function objectsIn(text: string): {source: string; value: JsonObject}[] {
  const objects = [];
  const opening = new RegExp(OPENING);
  let failedParses = 0;
  for (let match; (match = opening.exec(text)) && failedParses < MAX_FAILED_PARSES;) {
    // A stray quote turns strings inside out, so the second slice pays no heed to them.
    const sources = [/"(\\.|[^"\\])*"|[{}]/gs, /[{}]/g].flatMap(
      (tokens) => sliceToClosingBrace(text, match.index, tokens) ?? [],
    );
    // The object was cut off. Repairing it would make up the rest.
    if (sources.length === 0) return DECISION.test(text.slice(match.index)) ? [] : objects;
    const found = sources
      .map((source) => ({source, value: readObject(source)}))
      .find(({value}) => value);
    if (found?.value) objects.push({source: found.source, value: found.value});
    // This is the answer, but it cannot be read. Any other object may be a quotation within it.
    else if (sources.some((source) => DECISION.test(source))) return [];
    else failedParses++;
    opening.lastIndex = match.index + (found?.source.length ?? 1);
  }
  return objects;
}

function sliceToClosingBrace(text: string, start: number, tokens: RegExp): string | undefined {
  let depth = 0;
  for (const {0: token, index} of text.slice(start).matchAll(tokens)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return text.slice(start, start + index + 1);
  }
  return undefined;
}

/** A repair is a guess. One that loses a deciding key, or chooses between two, is not taken. */
function readObject(source: string): JsonObject | undefined {
  const countKeys = (json: string): number => json.match(DECIDING_KEY)?.length ?? 0;
  const parsed = parseJson(source);
  const readings = parsed ? [parsed] : [quoteRatios(escapeStrings(source)), source].map(repair);
  return readings
    .filter(isObject)
    .find((value) => countKeys(JSON.stringify(value)) === countKeys(source));
}

/** `jsonrepair` ends a string at a quote before a comma, and drops the backslash of `\d`. */
function escapeStrings(source: string): string {
  return source.replace(
    STRING_VALUE,
    (_, start: string, text: string) =>
      start +
      text.replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})|["\\]/g, (found, valid) =>
        valid ? found : `\\${found}`,
      ),
  );
}

function quoteRatios(source: string): string {
  return source.replace(/(?<!\\)(":\s*)([\d.]+\s*\/\s*[\d.]+)/g, '$1"$2"');
}

function repair(source: string): unknown {
  try {
    return JSON.parse(jsonrepair(source));
  } catch {
    return undefined;
  }
}
