import {
  COUNT,
  described,
  list,
  matching,
  object,
  record,
  STRING,
  TEXT,
  textOr,
  type Schema,
} from '../schema/parts.js';

export const LIMITS_SCHEMA = object({
  time_minutes: {type: 'number', exclusiveMinimum: 0, maximum: 10_080},
  tokens: COUNT,
});

export const FLAGS_SCHEMA = described(
  'Extra CLI flags: true gives --name, false nothing, text --name text.',
  record({type: ['string', 'number', 'boolean']}),
);

export const RUBRIC_SCHEMA = textOr(
  list(textOr(object({check: TEXT, weight: {type: 'number', minimum: 0}}, ['check']))),
);

export const SIMPLE_NAME = matching('^[A-Za-z0-9_-]+$', 'made of letters, digits, "_" and "-"');

function serverOfType(type: string, fields: Record<string, Schema>, required: string): Schema {
  return {
    if: {properties: {type: {const: type}}, required: ['type']},
    then: object({type: {}, ...fields}, [required]),
  };
}

export const MCP_SERVERS_SCHEMA = record(
  {
    type: 'object',
    required: ['type'],
    properties: {type: {enum: ['stdio', 'http']}},
    allOf: [
      serverOfType('stdio', {command: TEXT, args: list(STRING), env: record(STRING)}, 'command'),
      serverOfType('http', {url: TEXT, headers: record(STRING)}, 'url'),
    ],
  },
  TEXT,
);
