import type {ErrorObject} from 'ajv';
import {asArray, asObject, asString, isObject} from '../../lib/json.js';
import {didYouMean} from '../../lib/suggest.js';
import {clip, count} from '../../lib/text.js';
import type {Document, Path} from '../document/document.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

/** One of ajv's errors in plain words. `path` leads to the value at fault. */
export function explain(error: ErrorObject, path: Path, document: Document): string {
  const {keyword, data} = error;
  const params = asObject(error.params);
  const schema = asObject(error.parentSchema);
  const expected = asString(schema.expected);
  const subject = describePath(path);
  const limit = Number(params.limit);

  if (error.propertyName !== undefined) {
    return `The name ${show(error.propertyName)} must be ${expected ?? 'spelt differently'}.`;
  }
  switch (keyword) {
    case 'required':
      return `${describePath(path.slice(0, -1))} needs "${String(params.missingProperty)}".`;
    case 'type': {
      const types = [schema.type].flat().map(String);
      const wanted = expected ?? types.map((type) => TYPE_NAMES[type] ?? type).join(' or ');
      const hint = expected ? '' : typeHint(types, data, document);
      return `${subject} must be ${wanted}, but it is ${show(data)}.${hint}`;
    }
    case 'const':
    case 'enum': {
      const allowed = asArray(params.allowedValues ?? [params.allowedValue]).map(String);
      const hint = typeof data === 'string' ? didYouMean(data, allowed) : '';
      return `${subject} cannot be ${show(data)}.${hint || ` Use one of: ${allowed.join(', ')}.`}`;
    }
    case 'pattern':
      return expected
        ? `${subject} must be ${expected}, but it is ${show(data)}.`
        : `${subject} must ${params.pattern === '\\S' ? 'not be empty' : `match ${String(params.pattern)}`}.`;
    case 'minLength':
    case 'minItems':
    case 'minProperties':
      return `${subject} must ${limit === 1 ? 'not be empty' : `have a length of ${limit} or more`}.`;
    case 'maxItems':
      return `${subject} can have at most ${count(limit, 'item')}.`;
    case 'minimum':
      return `${subject} must be ${limit} or more, but it is ${show(data)}.`;
    case 'exclusiveMinimum':
      return `${subject} must be more than ${limit}, but it is ${show(data)}.`;
    case 'maximum':
      return `${subject} must be ${limit} or less, but it is ${show(data)}.`;
    default:
      return `${subject} ${expected ? `must be ${expected}` : (error.message ?? 'is not valid')}.`;
  }
}

function describePath(path: Path): string {
  const last = path.at(-1);
  if (last === undefined) return 'The config';
  const isItem = /^\d+$/.test(String(last)) && path.length > 1;
  return isItem ? `Item ${Number(last) + 1} of "${path.at(-2)}"` : `"${clip(String(last), 80)}"`;
}

function typeHint(types: string[], data: unknown, {syntax}: Document): string {
  if (data === null || data === undefined) return '';
  if (types.includes('string') && /^(number|boolean)$/.test(typeof data))
    return ' Put it in quotes.';
  if (types.includes('string') && syntax === 'yaml' && isObject(data)) {
    return ' Put text that holds ": " or starts with "{" in quotes.';
  }
  const isQuoted = typeof data === 'string' && /^(\d+(\.\d+)?|true|false)$/.test(data);
  if (isQuoted && types.some((type) => /^(integer|number|boolean)$/.test(type))) {
    return ' Remove the quotes.';
  }
  if (types.includes('array')) {
    return syntax === 'yaml' ? ' Start each item with "- ".' : ' Put it in square brackets.';
  }
  return Array.isArray(data) && syntax === 'module' ? ' Spread a list with "...".' : '';
}

function show(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'string') return JSON.stringify(clip(value, 80));
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  if (Object.prototype.toString.call(value) === '[object RegExp]') return 'a RegExp';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'object' ? 'an object' : typeof value;
}
