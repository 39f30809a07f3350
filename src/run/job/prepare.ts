import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {Step} from '../../core/scenario/scenario.js';
import {snapshotArtifacts, type ArtifactSnapshot} from '../../grade/checks/snapshot.js';
import {skillsFor} from '../fingerprint/fingerprint.js';
import {reusableResult} from '../fingerprint/reuse.js';
import {findStartingPoint, type StartingPoint} from '../fingerprint/starting-point.js';
import {expandMcpServers} from '../workspace/mcp-servers.js';
import {resolveServerPaths} from '../workspace/server-paths.js';
import {runPhase, type PhaseOutcome} from '../workspace/steps.js';
import {refuseStaleCassette} from './cassette.js';
import {canStartEarly} from './early-start.js';
import {startFromRepository} from './repository.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** A job as it stands just before its agent starts. */
export type Prepared = StartingPoint & {
  mcpServers: Record<string, McpServer>;
  artifacts: ArtifactSnapshot;
  /** Settles when the job has its slot, which for an early start is after its CLI has started. */
  slotGranted: Promise<void>;
};

/** Runs the setup and waits for the job's slot. Returns `undefined` if the baseline's result is reused instead. */
export async function prepare(job: RunningJob): Promise<Prepared | undefined> {
  const {record, run} = job;
  const {suite, scenario} = job.case;
  checkSupport(job);
  const declared = expandMcpServers(scenario.mcpServers ?? {}, suite, run);

  // Commands may hold ports or other shared things, so only plain copying runs before the job has a slot.
  if (scenario.setup.some(({kind}) => kind === 'shell')) await waitForSlot(job);
  const setupAt = Date.now();
  if (scenario.repository) await startFromRepository(job);
  record.setup = await runSteps(job, 'setup', scenario.setup, job.signal);
  const {failure} = record.setup;
  if (failure) throw new JobStop('errored', 'setup', failure.message, failure.location);

  const mcpServers = resolveServerPaths(declared, scenario, job.workspace);
  const start = await findStartingPoint(job, mcpServers);
  await refuseStaleCassette(job, start);
  record.fingerprint = start.fingerprint;
  record.reused = reusableResult(job, start.fingerprint, run);
  if (record.reused) return undefined;
  const artifacts = await snapshotArtifacts(scenario.assertions, job.workspace);
  record.setupMs = Date.now() - setupAt;

  const isEarly = await canStartEarly(job);
  // A stop is reported through the job's signal.
  const slotGranted = waitForSlot(job).catch(() => undefined);
  await (isEarly ? job.slot.whenQuiet() : slotGranted);
  job.signal.throwIfAborted();
  return {...start, mcpServers, artifacts, slotGranted};
}

export function runSteps(
  job: RunningJob,
  name: 'setup' | 'teardown',
  steps: Step[],
  signal: AbortSignal,
): Promise<PhaseOutcome> {
  const {workspace, env, timeoutMs, iteration} = job;
  const {suite, scenario, harness, iterations} = job.case;
  const facts = {
    harness: harness.id,
    model: harness.model,
    scenario: scenario.key,
    variant: scenario.variant?.name,
    iteration,
    iterations,
  };
  const {redactor} = job.run.host;
  const cwd = workspace.workDir;
  return runPhase({name, steps, suite, workspace, cwd, env, facts, timeoutMs, redactor, signal});
}

async function waitForSlot(job: RunningJob): Promise<void> {
  const {record, slot, signal} = job;
  const waitingAt = Date.now();
  await slot.granted;
  record.startedAt += Date.now() - waitingAt;
  signal.throwIfAborted();
  if (!record.hasSlot) job.run.host.onEvent({type: 'job-started', job});
  record.hasSlot = true;
}

/** Warns of what a harness will ignore, and refuses what would leave nothing to grade. */
function checkSupport(job: RunningJob): void {
  const {supports, id, plugins} = job.ready.harness;
  const {scenario, harness: entry} = job.case;
  const has = (record: object | undefined): boolean => Object.keys(record ?? {}).length > 0;
  const refusal =
    (has(scenario.plugins) && !plugins && 'load plugins, which claude-code and codex can') ||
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
    skills: skillsFor(job.case).length > 0 && !supports.skills,
    flags: has(entry.flags) && !supports.flags,
    'a model': entry.model !== undefined && !supports.model,
  };
  for (const [what, isIgnored] of Object.entries(ignored)) {
    const message = `${id} cannot be given ${what}, and runs without.`;
    if (isIgnored) job.run.addProblem({level: 'warning', message, location: entry.location});
  }
}
