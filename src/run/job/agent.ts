import type {Launch} from '../../core/harness.js';
import type {Observation} from '../../core/observation.js';
import type {ToolCall} from '../../core/tool-call.js';
import {spellSkillCommand} from '../../harness/launch/skill-command.js';
import {formatDuration} from '../../lib/duration.js';
import {AgentSession} from '../agents/agent-session.js';
import {runDialogue} from '../agents/dialogue.js';
import {describeUngradedWork, listWorktrees} from '../agents/ungraded-work.js';
import {skillsFor} from '../fingerprint/fingerprint.js';
import type {MocksAndProxy} from '../workspace/mocks-and-proxy.js';
import type {RunningJob} from './running-job.js';
import {asStop, JobStop} from './stop.js';
import type {Tracing} from './tracing.js';

/** A scenario's token limit counts streamed text at this rate, since real configs are tuned to it. */
const CHARACTERS_PER_TOKEN = 5;

/** Runs the agent. A fault or a limit stops the job, and what was seen until then is still returned. */
export async function runAgent(
  job: RunningJob,
  task: {prompt: string; mcpServers: Launch['mcpServers']},
  mocksAndProxy: MocksAndProxy,
  tracing: Tracing,
): Promise<Observation> {
  const {ready, workspace, timeoutMs, signal, record} = job;
  const {scenario, permissionMode} = job.case;
  const tokenLimit = scenario.limits?.tokens ?? Infinity;
  const agent = new AgentSession(job, {
    role: 'agent',
    track: 'agent',
    ready,
    workspace,
    processes: tracing.processes,
    env: mocksAndProxy.agentEnv,
    permissionMode,
    mcpServers: {...task.mcpServers, ...mocksAndProxy.mcpServers},
    skills: skillsFor(job.case),
    multiTurn: scenario.user !== undefined,
    timeoutMs,
    signal,
    onProduced(characters) {
      if (Math.ceil(characters / CHARACTERS_PER_TOKEN) < tokenLimit) return;
      job.stop(
        new JobStop('failed', 'limit', `The agent reached its limit of ${tokenLimit} tokens.`),
      );
    },
  });

  const worktrees = await listWorktrees(workspace.workDir);
  const startedAt = Date.now();
  const timer = setTimeout(() => job.stop(timeoutStop(timeoutMs, agent)), timeoutMs);
  const turn = await runDialogue(agent, spellSkillCommand(task.prompt, job.case), job).catch(
    (error: unknown) => job.stop(asStop(error, 'harness')),
  );
  clearTimeout(timer);
  if (!signal.aborted) agent.finish();
  const durationMs = Date.now() - startedAt;
  await agent.close();

  const {recorder, arrival} = agent;
  record.warnings.push(...recorder.warnings);
  if (turn)
    record.warnings.push(
      ...(await describeUngradedWork(recorder.toolCalls, workspace.workDir, worktrees)),
    );
  const observation = {
    workDir: workspace.workDir,
    skills: arrival?.skills ?? [],
    toolCalls: recorder.toolCalls,
    messages: recorder.messages,
    finalMessage: turn?.finalMessage,
    promptedSkills: recorder.promptedSkills,
    transcriptPath: recorder.transcriptPath,
    activityTextPath: recorder.activityTextPath,
    blindSpots: ready.harness.blindSpots,
    homeDir: workspace.homeDir,
    outputOf: (call: ToolCall) => recorder.outputOf(call),
    ...(await tracing.observe(recorder.toolCalls)),
    ...(await mocksAndProxy.observe()),
  };
  record.agent = {observation, durationMs, usage: agent.usage, models: arrival?.models ?? []};
  return observation;
}

/** Time spent waiting for a model that is down, or for the simulated user, is not the agent's fault. */
function timeoutStop(timeoutMs: number, {outage, idle}: AgentSession): JobStop {
  const after = `timed out after ${formatDuration(timeoutMs)}`;
  if (idle)
    return new JobStop('errored', 'model', `The job ${after}, waiting for the simulated user.`);
  return outage
    ? new JobStop('errored', 'model', `The job ${after}, waiting for the model. ${outage}`)
    : new JobStop('failed', 'limit', `The agent ${after}.`);
}
