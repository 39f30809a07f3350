import {CASSETTE_VERSION, ROLES} from './cassette.js';

export const publishAs = 'cassette.schema.json';

const text = (description: string): object => ({type: 'string', description});
const name = (description: string): object => ({...text(description), minLength: 1});

function record(
  properties: Record<string, object>,
  required: string[],
  description?: string,
): object {
  return {type: 'object', description, properties, required, additionalProperties: false};
}

const path = name('Relative to the work directory, or absolute.');

const actions = {
  shell: name("A command for the CLI's shell tool."),
  read: path,
  write: record({path, content: text('The whole file.')}, ['path', 'content'], 'Writes a file.'),
  edit: record(
    {path, old: name('Whole lines that the file holds.'), new: text('The lines to put there.')},
    ['path', 'old', 'new'],
    'Changes a file.',
  ),
  mcp: record(
    {server: name("The server's name."), tool: name("The tool's name."), input: {type: 'object'}},
    ['server', 'tool'],
    'Calls an MCP tool.',
  ),
  skill: name('The name of a skill to load.'),
  delegate: record(
    {to: name('The name that its steps give in `by`.'), prompt: name('Its task.')},
    ['to', 'prompt'],
    'Starts a sub-agent and waits for it.',
  ),
};

const whole = (minimum: number, description: string): object => ({
  type: 'integer',
  minimum,
  description,
});

const values = (description: string): object => ({
  type: 'array',
  description,
  items: record(
    {
      value: name('The word as it was recorded.'),
      line: {...text('The text around it.'), pattern: '\\{\\{value\\}\\}'},
      nth: whole(1, 'Which of the words that fit the line it is.'),
      of: whole(1, 'How many words fit the line.'),
      shortened: {type: 'boolean', description: 'It is the start of a longer hash.'},
      required: {type: 'boolean', description: 'No call that uses it is played without it.'},
    },
    ['value', 'line'],
  ),
});

const nativeCall = record(
  {
    name: name("The CLI's own name for the tool."),
    namespace: name("The tool's namespace, on Codex."),
    input: {type: ['object', 'string'], description: 'Arguments, or text for a free-form tool.'},
    starts: name('The name of the sub-agent that this call starts.'),
    ended: {...text('How the call ended.'), pattern: '^(ok|failed|running|exit -?\\d+)$'},
    failures: whole(0, 'How many of its commands and tools failed.'),
    printed: values('Run-time values in its result that later steps use.'),
  },
  ['name', 'input'],
);

const step = record(
  {
    by: name('The sub-agent that gets this reply.'),
    side: {
      enum: ['helper', 'router', 'search'],
      description: "Answers a question of the CLI's own.",
    },
    thinking: text("The model's reasoning."),
    say: text('A message. Without a call, it ends the turn.'),
    ...actions,
    calls: {
      type: 'array',
      description: 'Calls made together.',
      minItems: 1,
      items: {
        if: {type: 'object', anyOf: [{required: ['name']}, {required: ['input']}]},
        then: nativeCall,
        else: {...record(actions, []), minProperties: 1},
      },
    },
    raw: {type: 'array', items: {type: 'object'}, description: "Blocks in the API's own shape."},
    stop: name("The API's word for an unusual ending, such as a refusal."),
    safeguards: {type: 'array', items: {type: 'object'}, description: "Auto mode's verdicts."},
    told: values('Run-time values in the request that this or later steps use.'),
    delayMs: {...whole(0, 'A wait before the reply.'), maximum: 600_000},
    unanswered: {enum: [true], description: 'The sub-agent was stopped while it waited here.'},
  },
  [],
);

const track = {type: 'array', items: {$ref: '#/definitions/step'}};

export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'dynobox cassette',
  ...record(
    {
      version: {enum: [1, CASSETTE_VERSION]},
      recorded: {type: 'boolean', description: 'A model gave these replies.'},
      prompt: text('The cassette is stale for any other prompt.'),
      startingState: name('The cassette is stale for any other digest of the starting state.'),
      failedAssertions: {
        type: 'array',
        items: name('A digest of an assertion that failed in the recording.'),
      },
      stopped: name('Why the recorded job failed before it could be graded.'),
      judged: {
        type: 'object',
        description: "By a judge's role: a digest of the checks that its track answers.",
        additionalProperties: {type: 'string'},
      },
      tracks: record(Object.fromEntries(ROLES.map((role) => [role, track])), ['agent']),
    },
    ['version', 'tracks'],
  ),
  if: {type: 'object', properties: {recorded: {const: true}}, required: ['recorded']},
  then: {required: ['prompt', 'startingState']},
  definitions: {step},
};
