import {asArray, asObject, type JsonObject} from '../../../lib/json.js';
import {mapValues} from '../../../lib/record.js';
import {REDACTED} from '../../../core/redact.js';
import type {HarnessFacts} from '../../../core/report.js';
import type {McpServer} from '../../../core/scenario/mcp-server.js';
import type {Scenario} from '../../../core/scenario/scenario.js';
import {unlessEmpty} from '../../../config/common/settings.js';
import {defaultAgentName} from '../agents.js';

/** What every run of one scenario on one agent has in common. */
export type CaseDescription = {
  scenarioKey: string;
  scenarioName: string;
  agentName: string;
  prompt: string;
  judge: string | {check: string; weight: number}[];
  agentConfig: JsonObject;
  resolvedConfig: JsonObject;
};

/** The config's agents by name, and its skills, as the user wrote them. */
export type CaseSettings = {agents: JsonObject; skills: string[]};

const DEFAULT_MINUTES = 15;

export function describeCase(
  scenario: Scenario,
  agent: HarnessFacts,
  settings: CaseSettings,
): CaseDescription {
  const {key, name, prompt, rubric, limits, artifacts = [], mcpServers = {}} = scenario;
  const authored = asObject(scenario.authored);
  // The `model` option leaves an entry without its configured name.
  const agentName = agent.name ?? defaultAgentName(agent);
  const entry = asObject(settings.agents[agentName]);
  const checks = (rubric?.checks ?? []).map(({check, weight}) => ({check, weight}));
  const skills = [...new Set([settings.skills, entry.skills, authored.skills].flatMap(asArray))];
  return {
    scenarioKey: key,
    scenarioName: name,
    agentName,
    prompt,
    judge: rubric?.holistic ? (checks[0]?.check ?? '') : checks,
    agentConfig: {...entry, agent: agent.id, model: agent.model},
    resolvedConfig: {
      limits: {
        time_minutes: limits?.timeMs === undefined ? DEFAULT_MINUTES : limits.timeMs / 60_000,
        tokens: limits?.tokens,
      },
      skills: unlessEmpty(skills.map((each) => withoutLogin(String(each)))),
      setup: describeActions(authored.setup),
      teardown: describeActions(authored.teardown),
      mcpServers: unlessEmpty(mapValues(mcpServers, withoutSecrets)),
      artifacts: unlessEmpty(artifacts),
    },
  };
}

function describeActions(list: unknown): JsonObject[] | undefined {
  if (!Array.isArray(list)) return undefined;
  return list
    .map(asObject)
    .map((each) =>
      typeof each.match === 'string' ? {...each, match: withoutLogin(each.match)} : each,
    );
}

/** Hides every variable, header and query value, because any of them can be a secret. */
function withoutSecrets(server: McpServer): McpServer {
  const hidden = (values?: Record<string, string>): Record<string, string> | undefined =>
    values && mapValues(values, () => REDACTED);
  if (server.type === 'stdio') return {...server, env: hidden(server.env)};
  const url = withoutLogin(server.url).replace(/([?&][^=&]+=)[^&]*/g, `$1${REDACTED}`);
  return {...server, url, headers: hidden(server.headers)};
}

function withoutLogin(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/\s]*@/, '$1');
}
