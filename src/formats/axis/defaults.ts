import {withoutAbsent} from '../../lib/record.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Rubric, Skill} from '../../core/scenario/scenario.js';
import {validItems, type Field} from '../../config/schema/field.js';
import {staysInside} from '../../config/common/paths.js';
import {DEFAULT_WEIGHTS} from '../../config/common/rubric.js';
import {compileAgents, compileEntry, type Agent} from './agents.js';
import type {Config, Weights} from './authored.js';
import type {AxisContext} from './context.js';
import {compileServers} from './mcp-servers.js';
import type {Remote} from './remote/remote.js';
import {compileSkills, distinctSkills} from './skills.js';

/** What a config and its remotes give to every scenario. */
export type Defaults = {
  config: Field<Config>;
  agents: Agent[];
  judging: Omit<Rubric, 'checks' | 'holistic'>;
  skills: Skill[];
  mcpServers: Record<string, McpServer>;
  artifacts: string[];
  /** The variables that a remote may use. */
  granted: string[];
};

export async function compileDefaults(
  config: Field<Config>,
  remotes: Remote[],
  agentIds: string[],
  context: AxisContext,
): Promise<Defaults> {
  const granted = [...validItems(config.get('env')), 'AXIS_CONFIG_DIR'];
  const others = remotes.flatMap((remote) => remote.config ?? []);
  const skills: Skill[] = [];
  for (const each of [config, ...others]) {
    skills.push(...(await compileSkills(each.get('skills'), each, context)));
  }
  const agents = compileAgents(config.get('agents'), agentIds);
  for (const {entry, field} of agents) {
    const list = field.get('skills');
    if (list.given) entry.skills = distinctSkills(await compileSkills(list, config, context), list);
  }
  const servers = [
    ...others.map((each) => compileServers(each.get('mcp_servers'), granted)),
    compileServers(config.get('mcp_servers')),
  ];
  return {
    config,
    agents,
    judging: compileJudging(config, agentIds),
    skills: distinctSkills(skills, config.get('skills')),
    mcpServers: Object.fromEntries(servers.flatMap((each) => Object.entries(each))),
    artifacts: [config, ...others].flatMap((each) => artifactGlobs(each.get('artifacts'))),
    granted,
  };
}

export function artifactGlobs(list: Field<string[]>): string[] {
  for (const glob of list.items()) {
    if (staysInside(glob.value ?? '')) continue;
    glob.warn(`"${glob.value}" captures nothing: it must be a glob inside the workspace.`);
  }
  return validItems(list);
}

function compileJudging(config: Field<Config>, agentIds: string[]): Defaults['judging'] {
  const judging = config.get('judging');
  const minutes = judging.get('timeout_minutes').value;
  const judges = judging.get('agents').items();
  return withoutAbsent({
    weights: compileWeights(config.get('settings').get('scoring_weights')),
    judges: judges.map((item) => compileEntry(item, agentIds)),
    timeoutMs: minutes && Math.ceil(minutes * 60_000),
    retries: judging.get('retries').value,
  });
}

function compileWeights(field: Field<Weights>): Rubric['weights'] {
  const {
    goal_achievement: goal = DEFAULT_WEIGHTS.goal,
    environment = DEFAULT_WEIGHTS.environment,
    service = DEFAULT_WEIGHTS.service,
    agent = DEFAULT_WEIGHTS.agent,
  } = field.valid ?? {};
  const total = Number((goal + environment + service + agent).toFixed(6));
  if (total < 0.99 || total > 1.01) {
    field.error(
      `The weights must add up to 1, but make ${total}: goal_achievement ${goal}, ` +
        `environment ${environment}, service ${service}, agent ${agent}.`,
    );
  }
  return {goal, environment, service, agent};
}
