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
import {holdUntil} from './early-start.js';
import type {RunningJob} from './running-job.js';
import {SkillStop, type Activity} from './skill-stop.js';
import {asStop, JobStop} from './stop.js';
import type {Tracing} from './tracing.js';

/** A scenario's token limit counts streamed text at this rate, since real configs are tuned to it. */
const CHARACTERS_PER_TOKEN = 5;

/** Runs the agent. A fault or a limit stops the job, and what was seen until then is still returned. */
export async function runAgent(
  job: RunningJob,
  task: {prompt: string; mcpServers: Launch['mcpServers']; slotGranted: Promise<void>},
  mocksAndProxy: MocksAndProxy,
  tracing: Tracing,
): Promise<Observation> {
  const {ready, workspace, timeoutMs, signal, record} = job;
  const {scenario, permissionMode} = job.case;
  const tokenLimit = scenario.limits?.tokens ?? Infinity;
  const skillStop =
    scenario.stopOnSkill === undefined
      ? undefined
      : new SkillStop(scenario.stopOnSkill, {
          activity: () => activityOf(agent, job),
          isWaitingForModel: () => agent.isWaitingForModel,
        });
  const agent: AgentSession = new AgentSession(job, {
    role: 'agent',
    track: 'agent',
    ready,
    workspace,
    processes: tracing.processes,
    sandbox: job.sandbox,
    env: mocksAndProxy.agentEnv,
    permissionMode,
    mcpServers: {...task.mcpServers, ...mocksAndProxy.mcpServers},
    skills: skillsFor(job.case),
    multiTurn: scenario.user !== undefined,
    timeoutMs,
    signal: skillStop ? AbortSignal.any([signal, skillStop.signal]) : signal,
    mayContinue: skillStop && (() => skillStop.mayContinue()),
    beforeRequest() {
      job.slot.markAsked();
      return task.slotGranted;
    },
    onProduced(characters) {
      if (Math.ceil(characters / CHARACTERS_PER_TOKEN) < tokenLimit) return;
      job.stop(
        new JobStop('failed', 'limit', `The agent reached its limit of ${tokenLimit} tokens.`),
      );
    },
  });

  const worktrees = await listWorktrees(workspace.workDir);
  const prompt = spellSkillCommand(task.prompt, job.case);
  const dialogue = runDialogue(agent, prompt, job).catch((error: unknown) => {
    if (!skillStop?.signal.aborted) job.stop(asStop(error, 'harness'));
  });
  // The job's time counts from its slot, however long its CLI has been waiting.
  await holdUntil(task.slotGranted, job);
  const startedAt = Date.now();
  for (const message of agent.recorder.messages) message.at = startedAt;
  const timer = setTimeout(() => {
    if (!skillStop?.signal.aborted) job.stop(timeoutStop(job, agent));
  }, timeoutMs);
  skillStop?.start();
  const turn = await dialogue;
  clearTimeout(timer);
  skillStop?.close();
  if (turn && !signal.aborted) agent.finish();
  const durationMs = Date.now() - startedAt;
  await agent.close();

  const {recorder, arrival} = agent;
  record.warnings.push(...recorder.warnings);
  if (turn)
    record.warnings.push(
      ...(await describeUngradedWork(recorder.toolCalls, workspace.workDir, worktrees)),
    );
  if (ready.harness.supports.mcp) for (const name in task.mcpServers) recorder.mcpServer(name);
  const observation = {
    ...activityOf(agent, job),
    finalMessage: turn?.finalMessage,
    ...(await tracing.observe(recorder.toolCalls)),
    ...(await mocksAndProxy.observe()),
  };
  record.agent = {observation, durationMs, usage: agent.usage, models: arrival?.models ?? []};
  if (!turn && skillStop?.signal.aborted && !(await skillStop.isLoadedIn(observation))) {
    const message = `The agent was ended when "${scenario.stopOnSkill}" seemed to load, but its final record does not show that. Run it without \`stopOnSkill\`.`;
    job.stop(new JobStop('errored', 'unobservable', message));
  }
  return observation;
}

function activityOf({recorder, arrival}: AgentSession, {workspace, ready}: RunningJob): Activity {
  return {
    workDir: workspace.workDir,
    homeDir: workspace.homeDir,
    skills: arrival?.skills ?? [],
    toolCalls: recorder.toolCalls,
    messages: recorder.messages,
    promptedSkills: recorder.promptedSkills,
    mcpServers: [...recorder.mcpServers.values()],
    transcriptPath: recorder.transcriptPath,
    activityTextPath: recorder.activityTextPath,
    blindSpots: ready.harness.blindSpots,
    outputOf: (call: ToolCall) => recorder.outputOf(call),
  };
}

/** Time spent waiting for a model that is down, or for the simulated user, is not the agent's fault. */
function timeoutStop({timeoutMs, access}: RunningJob, {outage, idle}: AgentSession): JobStop {
  const after = `timed out after ${formatDuration(timeoutMs)}`;
  // A recording that timed out is refused before its replay starts.
  if (access.kind === 'replay' && access.cassette.recorded && access.cassette.version > 1) {
    const message = `The replay ${after}, which its recording did not. Raise the time limit, or record ${access.cassette.file} again.`;
    return new JobStop('errored', 'cassette', message);
  }
  if (idle)
    return new JobStop('errored', 'model', `The job ${after}, waiting for the simulated user.`);
  return outage
    ? new JobStop('errored', 'model', `The job ${after}, waiting for the model. ${outage}`)
    : new JobStop('failed', 'limit', `The agent ${after}.`);
}
