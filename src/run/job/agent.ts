import {formatDuration} from '../../lib/duration.js';
import type {Harness} from '../../core/harness.js';
import type {Observation, Usage} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {runDialogue} from '../agents/dialogue.js';
import {skillsFor} from '../fingerprint/fingerprint.js';
import type {JobContext} from './job-context.js';
import {AgentSession} from '../agents/agent-session.js';
import {asStop, JobStop} from './stop.js';
import type {MocksAndProxy} from '../workspace/mocks-and-proxy.js';
import type {ReadyHarness} from '../installed-tools.js';

/** A scenario's token limit counts streamed text at this rate, since real configs are tuned to it. */
const CHARACTERS_PER_TOKEN = 5;

type AgentRequest = {
  ready: ReadyHarness;
  prompt: string;
  env: Environment;
  mcpServers: Record<string, McpServer & {preApproved?: boolean}>;
  mocksAndProxy: MocksAndProxy;
};

export type AgentOutcome = {
  observation: Observation;
  durationMs: number;
  usage: Usage | undefined;
  model: string | undefined;
};

/** Runs the agent. A fault or a limit stops the scope, and what was seen until then is still returned. */
export async function runAgent(request: AgentRequest, scope: JobContext): Promise<AgentOutcome> {
  const {job, context, access, workspace, timeoutMs} = scope;
  const {scenario, permissionMode} = job.case;
  const {ready, mocksAndProxy} = request;
  const tokenLimit = scenario.limits?.tokens ?? Infinity;
  const agent = new AgentSession(
    {
      role: 'agent',
      track: 'agent',
      testCase: job.case,
      ready,
      access,
      workspace,
      env: request.env,
      permissionMode,
      mcpServers: {...request.mcpServers, ...mocksAndProxy.mcpServers},
      skills: skillsFor(job.case),
      multiTurn: scenario.user !== undefined,
      timeoutMs,
      signal: scope.signal,
      onFault: (stop) => scope.stop(stop),
      onSpend: (tokens) => scope.spend(tokens),
      onProduced(characters) {
        if (Math.ceil(characters / CHARACTERS_PER_TOKEN) < tokenLimit) return;
        scope.stop(
          new JobStop('failed', 'limit', `The agent reached its limit of ${tokenLimit} tokens.`),
        );
      },
    },
    context,
  );

  const startedAt = Date.now();
  const timer = setTimeout(() => scope.stop(timeoutStop(timeoutMs, agent)), timeoutMs);
  const turn = await runDialogue(agent, request.prompt, scope).catch((error: unknown) =>
    scope.stop(asStop(error, 'harness')),
  );
  clearTimeout(timer);
  if (!scope.signal.aborted) agent.finish();
  const durationMs = Date.now() - startedAt;
  await agent.close();

  const {recorder} = agent;
  Object.assign(scope.tracks, agent.recorded);
  scope.warnings.push(...recorder.warnings);
  const observation = {
    workDir: workspace.workDir,
    toolCalls: recorder.toolCalls,
    messages: recorder.messages,
    finalMessage: turn?.finalMessage,
    promptedSkills: recorder.promptedSkills,
    transcriptPath: recorder.transcriptPath,
    blindSpots: ready.harness.blindSpots,
    ...(await mocksAndProxy.observe()),
  };
  return {observation, durationMs, usage: agent.usage, model: recorder.reportedModel};
}

/** Time that went on waiting out an outage, or on the simulated user, is not the agent's doing. */
function timeoutStop(timeoutMs: number, {outage, idle}: AgentSession): JobStop {
  const after = `timed out after ${formatDuration(timeoutMs)}`;
  if (idle)
    return new JobStop('errored', 'model', `The job ${after}, waiting for the simulated user.`);
  return outage
    ? new JobStop('errored', 'model', `The job ${after}, waiting for the model. ${outage}`)
    : new JobStop('failed', 'limit', `The agent ${after}.`);
}

/** Warns of what a harness will ignore, and refuses what would leave nothing to grade. */
export function checkSupport({supports, id}: Harness, scope: JobContext): void {
  const {scenario, harness: entry} = scope.job.case;
  const has = (record: object | undefined): boolean => Object.keys(record ?? {}).length > 0;
  const refusal =
    (scenario.user && !supports.turns && 'continue a conversation, which `user` needs') ||
    ((has(scenario.mocks?.mcp) || scenario.executor) &&
      !supports.mcp &&
      'take the MCP servers that this scenario needs');
  if (refusal) {
    throw new JobStop(
      'errored',
      'harness',
      `${id} cannot ${refusal}. Use another harness.`,
      scenario.location,
    );
  }
  const ignored = {
    'MCP servers': has(scenario.mcpServers) && !supports.mcp,
    skills: skillsFor(scope.job.case).length > 0 && !supports.skills,
    flags: has(entry.flags) && !supports.flags,
    'a model': entry.model !== undefined && !supports.model,
  };
  for (const [what, isIgnored] of Object.entries(ignored)) {
    const message = `${id} cannot be given ${what}, and runs without.`;
    if (isIgnored) scope.context.report({level: 'warning', message, location: entry.location});
  }
}
