import {PERMISSION_MODES} from '../../core/scenario/permission-mode.js';
import {HARNESS_IDS} from '../../sdk/constants.js';
import {
  BOOLEAN,
  COUNT,
  described,
  ID,
  list,
  matching,
  object,
  ref,
  STRING,
  TEXT,
  textOr,
  type Schema,
} from '../../config/schema/parts.js';
import {ASSERTION_DEFINITIONS, ASSERTIONS_SCHEMA} from '../../config/common/assertion-schema.js';
import {
  FLAGS_SCHEMA,
  LIMITS_SCHEMA,
  MCP_SERVERS_SCHEMA,
  RUBRIC_SCHEMA,
  SIMPLE_NAME,
} from '../../config/common/schemas.js';
import {MOCK_DEFINITIONS} from '../../config/common/mock-schemas.js';

export const publishAs = 'dyno.schema.json';

const TEXTS = ref('texts');
const HARNESSES = list(ref('harness'), {minItems: 1});

const SHARED: Record<string, Schema> = {
  harnesses: described('The agents to run. Default: claude-code.', HARNESSES),
  repository: described('true starts the work directory as a copy of the repository.', BOOLEAN),
  setup: described('Shell commands that run in the work directory before the agent.', TEXTS),
  teardown: described('Shell commands that run in the work directory after grading.', TEXTS),
  endpoints: described('The requests that http assertions name, by key.', ref('endpoints')),
  skills: described(
    'Skills to install: a directory, a glob of them, owner/repo or a git URL.',
    TEXTS,
  ),
  plugins: described('Plugin directories to load, on claude-code and codex.', TEXTS),
  mcpServers: described('Real MCP servers for the agent, by name.', ref('mcpServers')),
  artifacts: described('Globs of work-directory files to keep with the results.', TEXTS),
  watch: described('Globs of further files that the result depends on.', TEXTS),
  judges: described('The agents that may judge a rubric or judge.passes.', HARNESSES),
  limits: described('For each job.', ref('limits')),
  timeout: described('For each job.', {
    type: 'string',
    expected: 'a duration such as "90s" or "10m"',
  }),
  iterations: described('How many times to run each scenario on each harness.', {
    ...COUNT,
    maximum: 1000,
  }),
  minPassRate: described("The share of a case's jobs that must pass.", {
    type: 'number',
    minimum: 0,
    maximum: 1,
  }),
  stopOnSkill: described('Ends the agent as soon as this skill loads.', TEXT),
  trace: described('false never runs the agent under strace.', BOOLEAN),
  sandbox: described("true keeps the agent away from the machine's files and network.", BOOLEAN),
  sandboxPaths: described('More paths that an agent in the sandbox may read.', TEXTS),
};

const SCENARIO_SETTINGS: Record<string, Schema> = {
  prompt: described('What the agent is asked.', TEXT),
  assertions: ASSERTIONS_SCHEMA,
  ...SHARED,
  fixtures: described('Files and directories to copy into the work directory.', textOr(list(TEXT))),
  stagedSkills: described('Skill directories whose SKILL.md is copied in.', TEXTS),
  rubric: described('What a judge scores the job against.', {...RUBRIC_SCHEMA, minItems: 1}),
  cliMocks: described('Stand-in programs, by name.', ref('cliMocks')),
  httpMocks: described('Stand-in servers, by host name.', ref('httpMocks')),
  mcpMocks: described('Stand-in MCP servers, by name.', ref('mcpMocks')),
  measures: described(
    "Counts the scenario in the report's row for a skill.",
    object({skill: TEXT, question: {enum: ['help', 'should-trigger', 'should-not-trigger']}}, [
      'skill',
    ]),
  ),
  network: described('mocked-only refuses requests that no mock answers.', {
    enum: ['open', 'mocked-only'],
  }),
  user: described('Answers the agent: from "replies", or as a "persona".', ref('user')),
  skip: described('true, or the reason.', {...TEXT, type: ['boolean', 'string']}),
};

/** Keys that start with `x-` are the author's own, for notes and YAML anchors. */
function extensible(properties: Record<string, Schema>, required: string[]): Schema {
  return {...object(properties, required), patternProperties: {'^x-': {}}};
}

export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Dyno',
  ...extensible(
    {
      $schema: STRING,
      name: STRING,
      version: {type: ['string', 'number']},
      target: described('A group name, kept in report.json.', TEXT),
      scenarios: list(ref('scenario'), {minItems: 1}),
      ...SHARED,
      concurrency: described('Jobs at once.', COUNT),
      env: described(
        'Names of further host variables that setup and agents may see.',
        list(matching('^[A-Za-z_][A-Za-z0-9_]*$', 'the name of a variable')),
      ),
    },
    ['scenarios'],
  ),
  definitions: {
    scenario: extensible(
      {
        id: described('Keeps ids stable when the name changes.', ID),
        name: TEXT,
        ...SCENARIO_SETTINGS,
        needs: described('Ids or names of scenarios that must pass first.', TEXTS),
        variants: described('Runs these versions in place of the scenario.', list(ref('variant'))),
      },
      ['name', 'prompt'],
    ),
    variant: extensible({name: SIMPLE_NAME, control: BOOLEAN, ...SCENARIO_SETTINGS}, ['name']),
    harness: {
      examples: HARNESS_IDS,
      ...textOr(
        object(
          {
            id: {...TEXT, examples: HARNESS_IDS},
            model: TEXT,
            permissionMode: {enum: PERMISSION_MODES},
            flags: FLAGS_SCHEMA,
          },
          ['id'],
        ),
      ),
    },
    user: object({
      replies: list(TEXT, {minItems: 1, maxItems: 19}),
      persona: TEXT,
      harness: ref('harness'),
      model: TEXT,
      maxTurns: {type: 'integer', minimum: 2, maximum: 20},
    }),
    texts: list(TEXT),
    limits: LIMITS_SCHEMA,
    mcpServers: MCP_SERVERS_SCHEMA,
    ...ASSERTION_DEFINITIONS,
    ...MOCK_DEFINITIONS,
  },
};
