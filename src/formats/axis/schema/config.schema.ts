import {PERMISSION_MODES} from '../../../core/scenario/permission-mode.js';
import {
  COUNT,
  list,
  matching,
  object,
  record,
  ref,
  STRING,
  TEXT,
  textOr,
  type Schema,
} from '../../../config/schema/parts.js';
import {FLAGS_SCHEMA, LIMITS_SCHEMA, MCP_SERVERS_SCHEMA} from '../../../config/common/schemas.js';
import {ACTIONS, RUNS, TEXTS, WEIGHT} from './parts.js';

const SETTINGS: Record<string, Schema> = {
  name: STRING,
  // Inline scenarios are checked one by one, as files are.
  scenarios: textOr(list({})),
  agents: ref('agents'),
  judging: object({
    agents: ref('agents'),
    timeout_minutes: {type: 'number', exclusiveMinimum: 0, maximum: 10_080},
    retries: {type: 'integer', minimum: 0, maximum: 10},
  }),
  settings: ref('settings'),
  env: TEXTS,
  mcp_servers: MCP_SERVERS_SCHEMA,
  skills: TEXTS,
  artifacts: TEXTS,
  adapters: record(TEXT),
  beforeAll: ref('actions'),
  afterAll: ref('actions'),
  include: TEXTS,
  exclude: TEXTS,
};

export default {
  ...object({
    $schema: STRING,
    ...SETTINGS,
    // A profile may hold part of a server, which is checked once it is merged.
    profiles: record(object({...SETTINGS, mcp_servers: {type: 'object'}})),
  }),
  definitions: {
    actions: ACTIONS,
    agents: list(
      textOr(
        object(
          {
            agent: TEXT,
            name: matching('^(?!\\.\\.?$)[^/\\\\\\x00-\\x1f]+$', 'usable as a file name'),
            model: TEXT,
            scenarios: TEXTS,
            skills: TEXTS,
            flags: FLAGS_SCHEMA,
            command: TEXT,
            permissionMode: {enum: PERMISSION_MODES},
          },
          ['agent'],
        ),
      ),
      {minItems: 1},
    ),
    settings: object({
      concurrency: COUNT,
      runs: RUNS,
      scoring_weights: object({
        goal_achievement: WEIGHT,
        environment: WEIGHT,
        service: WEIGHT,
        agent: WEIGHT,
      }),
      limits: object({run: LIMITS_SCHEMA, scenario: LIMITS_SCHEMA}),
      remotes: object({maxDepth: COUNT}),
    }),
  },
};
