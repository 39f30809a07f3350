// The file names and shapes that users write. The schemas in `schema/` check these shapes.
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {HarnessRunConfig, Limits, Rubric, Scenario} from '../../sdk/config-types.js';
import type {AuthoredAssertion} from '../../config/common/assertions.js';

/** In order of priority. */
export const CONFIG_NAMES = ['ts', 'js', 'mjs', 'json'].map((each) => `axis.config.${each}`);
export const FIXTURE_FOLDERS = ['fixtures', 'scenario-fixtures'];

export type Action = {
  action: 'run_script' | 'copy';
  command?: string;
  match?: string;
  destination?: string;
  ref?: string;
  include_git?: boolean;
};

export type AgentEntry = Omit<Exclude<HarnessRunConfig, string>, 'id'> & {
  agent: string;
  name?: string;
  scenarios?: string[];
  skills?: string[];
  command?: string;
};

export type Weights = Partial<
  Record<'goal_achievement' | 'environment' | 'service' | 'agent', number>
>;

export type Selection = {include?: string[]; exclude?: string[]};

export type Config = Selection & {
  name?: string;
  scenarios?: string | unknown[];
  agents?: (string | AgentEntry)[];
  judging?: {agents?: (string | AgentEntry)[]; timeout_minutes?: number; retries?: number};
  settings?: {
    concurrency?: number;
    runs?: number;
    scoring_weights?: Weights;
    limits?: {run?: Limits; scenario?: Limits};
    remotes?: {maxDepth?: number};
  };
  env?: string[];
  mcp_servers?: Record<string, McpServer>;
  skills?: string[];
  artifacts?: string[];
  adapters?: Record<string, string>;
  beforeAll?: Action[];
  afterAll?: Action[];
  profiles?: Record<string, Selection>;
};

type SharedWithDynos = 'rubric' | 'limits' | 'endpoints' | 'cliMocks' | 'httpMocks' | 'mcpMocks';

export type Variant = Pick<Scenario, SharedWithDynos> & {
  name: string;
  prompt?: string;
  judge?: Rubric;
  skip?: boolean;
  setup?: Action[];
  teardown?: Action[];
  agents?: string[];
  skills?: string[];
  artifacts?: string[];
  mcp_servers?: Record<string, McpServer>;
  runs?: number;
  assertions?: AuthoredAssertion[];
};

export type AxisScenario = Variant & {key?: string; variants?: Variant[]};
