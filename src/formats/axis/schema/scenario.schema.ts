import {MOCK_DEFINITIONS} from '../../../config/common/mock-schemas.js';
import {
  BOOLEAN,
  list,
  object,
  ref,
  STRING,
  TEXT,
  type Schema,
} from '../../../config/schema/parts.js';
import {ASSERTION_DEFINITIONS, ASSERTIONS_SCHEMA} from '../../../config/common/assertion-schema.js';
import {LIMITS_SCHEMA, MCP_SERVERS_SCHEMA, SIMPLE_NAME} from '../../../config/common/schemas.js';
import {ACTIONS, RUNS, TEXTS, WEIGHT} from './parts.js';

// A template may leave its texts empty for its variants to set, so the compiler checks those.
const RUBRIC = {
  ...list({...object({check: STRING, weight: WEIGHT}, ['check']), type: ['string', 'object']}),
  type: ['string', 'array'],
};

const SETTINGS: Record<string, Schema> = {
  prompt: STRING,
  judge: ref('rubric'),
  rubric: ref('rubric'),
  skip: BOOLEAN,
  setup: ref('actions'),
  teardown: ref('actions'),
  agents: {...TEXTS, minItems: 1},
  skills: TEXTS,
  artifacts: TEXTS,
  mcp_servers: ref('mcpServers'),
  limits: LIMITS_SCHEMA,
  runs: RUNS,
  assertions: ASSERTIONS_SCHEMA,
  endpoints: ref('endpoints'),
  cliMocks: ref('cliMocks'),
  httpMocks: ref('httpMocks'),
  mcpMocks: ref('mcpMocks'),
};

export default {
  ...object(
    {
      $schema: STRING,
      key: TEXT,
      name: TEXT,
      ...SETTINGS,
      variants: list(
        object({name: SIMPLE_NAME, control: BOOLEAN, ...SETTINGS, agents: TEXTS}, ['name']),
      ),
    },
    ['name'],
  ),
  definitions: {
    actions: ACTIONS,
    rubric: RUBRIC,
    mcpServers: MCP_SERVERS_SCHEMA,
    ...ASSERTION_DEFINITIONS,
    ...MOCK_DEFINITIONS,
  },
};
