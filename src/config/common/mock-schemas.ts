import {HTTP_METHODS} from '../../sdk/constants.js';
import {
  BOOLEAN,
  described,
  list,
  matching,
  object,
  record,
  STRING,
  TEXT,
  type Schema,
} from '../schema/parts.js';
import {EXIT_CODE, HTTP_STATUS} from './assertion-schema.js';
import {SIMPLE_NAME} from './schemas.js';

const HANDLER = described('A function. JavaScript and TypeScript only.', {});
const MCP_NAME = matching(
  '^[A-Za-z0-9][A-Za-z0-9._-]{0,127}$',
  'up to 128 letters, digits, ".", "_" and "-", starting with a letter or digit',
);

function responseFields(answer: Schema): Record<string, Schema> {
  return {
    response: answer,
    responses: list(answer, {minItems: 1}),
    onExhausted: {if: {type: 'string'}, then: {enum: ['error', 'repeat-last']}, else: answer},
  };
}

const CLI_OUTPUT = object({exitCode: EXIT_CODE, stdout: STRING, stderr: STRING}, ['exitCode']);
const REPLY = {status: HTTP_STATUS, headers: record(STRING), body: STRING, json: {}};
const MCP_RESULT = object(
  {
    content: list(object({type: {const: 'text'}, text: STRING}, ['type', 'text'])),
    structuredContent: {type: 'object'},
    isError: BOOLEAN,
  },
  ['content'],
);
const MCP_TOOL = object(
  {
    description: STRING,
    inputSchema: {type: 'object', properties: {type: {const: 'object'}}, required: ['type']},
    ...responseFields(MCP_RESULT),
  },
  ['inputSchema'],
);

export const MOCK_DEFINITIONS: Record<string, Schema> = {
  endpoints: record(
    object(
      {
        method: {enum: HTTP_METHODS},
        url: TEXT,
        response: described('Answers in place of the real server.', object({...REPLY, body: {}})),
        headers: described('Has no effect.', {}),
        body: described('Has no effect.', {}),
      },
      ['method', 'url'],
    ),
    SIMPLE_NAME,
  ),
  cliMocks: record(
    object({...responseFields(CLI_OUTPUT), handler: HANDLER}),
    matching('^(?!\\.\\.?$)[^\\s/\\\\\\x00]+$', 'the bare name of a program, such as "gh"'),
  ),
  httpMocks: record(
    object({...responseFields(object(REPLY, ['status'])), handler: HANDLER}),
    matching('^[\\w-]+(\\.[\\w-]+)*$', 'a host name without scheme, port, path or wildcard'),
  ),
  mcpMocks: record(
    object({instructions: STRING, tools: {...record(MCP_TOOL, MCP_NAME), minProperties: 1}}, [
      'tools',
    ]),
    MCP_NAME,
  ),
};
