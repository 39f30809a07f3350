import {TOOL_KINDS} from '../../core/tool-call.js';
import {
  BOOLEAN,
  described,
  ID,
  list,
  object,
  ref,
  STRING,
  TEXT,
  type Schema,
} from '../schema/parts.js';

const TEXT_MATCHER = ref('textMatcher');
const PATTERN: Schema = {type: ['string', 'object'], expected: 'a regular expression'};
const ARGS_MATCHER = object({
  subcommand: described('The first argument that is not an option or its value.', TEXT),
  direct: described('Only commands that the agent wrote itself.', BOOLEAN),
  args: list(STRING, {minItems: 1}),
  argsInOrder: list(STRING, {minItems: 1}),
  argsMatching: list(PATTERN, {minItems: 1}),
  originalIncludes: STRING,
  originalMatches: PATTERN,
});
const TOOL: Schema = {enum: TOOL_KINDS};
const BODY = {json: described('A partial match of the request body.', {}), bodyIncludes: STRING};

export const EXIT_CODE: Schema = {type: 'integer', minimum: 0, maximum: 255};
export const HTTP_STATUS: Schema = {type: 'integer', minimum: 100, maximum: 599};

const SHAPES: [types: string[], fields: Record<string, Schema>, required: string[]][] = [
  [
    ['tool.called', 'tool.notCalled'],
    {tool: TOOL, command: TEXT_MATCHER, path: TEXT, toolKind: TOOL, matcher: TEXT_MATCHER},
    [],
  ],
  [
    ['command.called', 'command.notCalled'],
    {executable: TEXT, command: ARGS_MATCHER, matcher: ARGS_MATCHER},
    ['executable'],
  ],
  [['sequence.inOrder', 'anyOf'], {steps: list(ref('assertion'), {minItems: 1})}, ['steps']],
  [['skill.referenced', 'skill.notReferenced', 'skill.invoked'], {skill: TEXT}, ['skill']],
  [['file.read', 'file.notRead'], {path: TEXT}, ['path']],
  [['artifact.exists', 'artifact.notExists', 'artifact.unchanged'], {path: TEXT}, ['path']],
  [['artifact.contains'], {path: TEXT, text: STRING}, ['path', 'text']],
  [['transcript.contains', 'finalMessage.contains'], {text: STRING}, ['text']],
  [['finalMessage.notContains'], {text: TEXT}, ['text']],
  [['judge.passes'], {text: described('What a judge must find to be true.', TEXT)}, ['text']],
  [['finalMessage.matches'], {pattern: PATTERN}, ['pattern']],
  [
    ['verify.command'],
    {command: TEXT, exitCode: EXIT_CODE, stdout: TEXT_MATCHER, stderr: TEXT_MATCHER},
    ['command'],
  ],
  [['verify.succeeds'], {command: TEXT}, ['command']],
  [['http.called'], {endpoint: TEXT, status: HTTP_STATUS, ...BODY}, ['endpoint']],
  [['http.notCalled'], {endpoint: TEXT, ...BODY}, ['endpoint']],
  [
    ['mcp.called', 'mcp.notCalled'],
    {server: TEXT, tool: TEXT, input: {type: 'object', minProperties: 1}},
    ['server', 'tool'],
  ],
];

const TYPE: Schema = {enum: SHAPES.flatMap(([types]) => types)};

/** Put these under a schema's `definitions`, and use `ASSERTIONS_SCHEMA` for the list. */
export const ASSERTION_DEFINITIONS: Record<string, Schema> = {
  textMatcher: {
    ...object({
      equals: STRING,
      includes: STRING,
      startsWith: STRING,
      matches: described('The source of a JavaScript regular expression.', STRING),
    }),
    expected: 'an object with one of "equals", "includes", "startsWith" or "matches"',
  },
  assertion: {
    type: 'object',
    expected: 'an assertion',
    properties: {type: TYPE, kind: described('The older name of "type".', TYPE)},
    allOf: [
      {if: {required: ['kind']}, else: {required: ['type']}},
      ...SHAPES.map(([types, fields, required]) => ({
        if: {
          type: 'object',
          anyOf: ['type', 'kind'].map((key) => ({
            required: [key],
            properties: {[key]: {enum: types}},
          })),
        },
        then: object({type: {}, ...fields, id: ID, label: TEXT, kind: {}}, required),
      })),
    ],
  },
};

export const ASSERTIONS_SCHEMA = list(ref('assertion'));
