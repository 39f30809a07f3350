// Building blocks for `*.schema.ts`. Write a union as a list of types or as `if`/`then`, never as
// `anyOf` or `oneOf`: those report every branch's errors, which no user can read.
// `expected` is our own keyword: what a message says that the value must be.
import type {JsonObject} from '../../lib/json.js';

export type Schema = JsonObject;

export const STRING: Schema = {type: 'string'};
export const TEXT: Schema = {type: 'string', pattern: '\\S'};
export const BOOLEAN: Schema = {type: 'boolean'};
export const COUNT: Schema = {type: 'integer', minimum: 1};
export const ID: Schema = matching(
  '^[A-Za-z0-9._-]+$',
  'made of letters, digits, ".", "_" and "-"',
);

export function matching(pattern: string, expected: string): Schema {
  return {type: 'string', pattern, expected};
}

export function list(items: Schema, more: Schema = {}): Schema {
  return {type: 'array', items, ...more};
}

/** An object with these keys and no others. */
export function object(properties: Record<string, Schema>, required: string[] = []): Schema {
  return {type: 'object', properties, required, additionalProperties: false};
}

/** An object whose keys are the user's to choose. */
export function record(values: Schema, keys?: Schema): Schema {
  return {type: 'object', additionalProperties: values, ...(keys && {propertyNames: keys})};
}

/** Text, or else what `schema` describes, which must be an object or a list. */
export function textOr(schema: Schema): Schema {
  return {...TEXT, ...schema, type: ['string', schema.type]};
}

export function described(description: string, schema: Schema): Schema {
  return {description, ...schema};
}

export function ref(definition: string): Schema {
  return {$ref: `#/definitions/${definition}`};
}
