import {isObject, parseJson, type JsonObject} from '../../lib/json.js';

/** Each unclosed brace costs a scan to the end of the text. */
const MAX_FAILED_PARSES = 500;

/** The outermost JSON objects in a model's reply, among prose, code fences and stray braces. */
export function objectsIn(text: string): {source: string; value: JsonObject}[] {
  const objects = [];
  const opening = /\{\s*"/g;
  let failedParses = 0;
  for (let match; (match = opening.exec(text)) && failedParses < MAX_FAILED_PARSES;) {
    const source = sliceToClosingBrace(text, match.index);
    const value = parseJson(source) ?? parseJson(repairJson(source));
    if (isObject(value)) {
      objects.push({source, value});
      opening.lastIndex = match.index + source.length;
    } else failedParses++;
  }
  return objects;
}

function sliceToClosingBrace(text: string, start: number): string {
  let depth = 0;
  let inString = false;
  for (let index = start; index < text.length; index++) {
    const char = text[index];
    if (char === '"') inString = !inString;
    else if (inString) index += char === '\\' ? 1 : 0;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return text.slice(start, index + 1);
  }
  return '';
}

/** Models put line breaks inside strings, and commas before closing brackets. */
function repairJson(source: string): string {
  return source.replace(/[\n\r\t]/g, ' ').replace(/,\s*(?=[}\]])/g, '');
}
