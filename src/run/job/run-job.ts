import {isSandboxed} from '../../core/options.js';
import {messageOf} from '../../core/problem.js';
import type {JobResult} from '../../core/report.js';
import {applyMinScore} from '../../gate/min-score.js';
import type {ExecutorPool} from '../executors/executor-pool.js';
import type {ExecutorSession} from '../executors/executor-session.js';
import type {SuiteRun} from '../suite-run.js';
import {prepareEnvironment} from '../workspace/job-environment.js';
import {startMocksAndProxy} from '../workspace/mocks-and-proxy.js';
import type {PhaseOutcome} from '../workspace/steps.js';
import {Workspace} from '../workspace/workspace.js';
import {runAgent} from './agent.js';
import {refuseUnrecordedPass, saveCassette} from './cassette.js';
import {grade, runsCommands} from './grade.js';
import {writeJobFiles} from './job-files.js';
import {prepare, runSteps, type Prepared} from './prepare.js';
import {buildResult} from './result.js';
import type {JobRecord, RunningJob} from './running-job.js';
import {asStop, JobStop, withCause} from './stop.js';
import {startTracing} from './tracing.js';

const DEFAULT_TIMEOUT_MS = 15 * 60_000;

type PlannedJob = Pick<
  RunningJob,
  | 'id'
  | 'case'
  | 'iteration'
  | 'run'
  | 'ready'
  | 'access'
  | 'slot'
  | 'tracedAttempt'
  | 'isRestarted'
>;

/**
 * Runs one job: prepare, run the agent, grade, finish. Whatever goes wrong in a stage becomes the
 * job's result. A job that meets something a tracer would break, such as `sudo`, starts again untraced.
 */
export async function runJob(
  planned: PlannedJob,
  suiteRun: SuiteRun,
  executors: ExecutorPool,
): Promise<JobResult> {
  const ending = await attemptJob(planned, suiteRun, executors);
  if ('status' in ending) return ending;
  const change = ending.wasHeldTooLong ? {isRestarted: true} : {tracedAttempt: ending};
  return runJob({...planned, ...change}, suiteRun, executors);
}

/** Returns the record of an attempt that must be repeated: untraced, or without an early start. */
async function attemptJob(
  planned: PlannedJob,
  suiteRun: SuiteRun,
  executors: ExecutorPool,
): Promise<JobResult | JobRecord> {
  const {options, host} = planned.run;
  const controller = new AbortController();
  const stopWithSuite = (): void => controller.abort(suiteRun.signal.reason);
  suiteRun.signal.addEventListener('abort', stopWithSuite);
  const workspace = new Workspace(host.repositoryRoot, options.debug);
  try {
    const job: RunningJob = {
      ...planned,
      workspace,
      env: {
        ...planned.case.suite.jobVariables?.(planned.case.harness, workspace),
        ...(await prepareEnvironment(planned, workspace)),
      },
      timeoutMs: options.timeoutMs ?? planned.case.scenario.limits?.timeMs ?? DEFAULT_TIMEOUT_MS,
      signal: controller.signal,
      stop: (stop) => controller.abort(stop),
      spend: (tokens) => suiteRun.spend(tokens),
      listHookProcesses: () => suiteRun.hooks.listProcesses(),
      record: newRecord(planned.tracedAttempt),
    };
    try {
      const prepared = await (isSandboxed(job.case, options) ? prepareWithSandbox : prepare)(job);
      if (prepared) await runAndGrade(job, prepared, executors);
    } catch (error) {
      job.stop(asStop(error, 'harness'));
    }
    const {untraceable, wasHeldTooLong} = job.record;
    const isRepeated = (untraceable !== undefined || wasHeldTooLong) && !suiteRun.signal.aborted;
    return await (isRepeated ? tearDown(job).then(() => job.record) : finish(job));
  } finally {
    suiteRun.signal.removeEventListener('abort', stopWithSuite);
    await workspace.close();
  }
}

function newRecord(traced: JobRecord | undefined): JobRecord {
  if (!traced) return {startedAt: Date.now(), supportUsage: [], tracks: {}, warnings: []};
  const {startedAt, hasSlot, supportUsage, untraceable} = traced;
  const warning = `The agent ran ${untraceable}, which does not work under a tracer, so the job was started again untraced. Set \`trace: false\` on the scenario to save the first attempt.`;
  return {startedAt, hasSlot, supportUsage, tracks: {}, warnings: [warning]};
}

/** The sandbox's network starts first, while the job may still be waiting for its slot. */
async function prepareWithSandbox(job: RunningJob): Promise<Prepared | undefined> {
  const {openAgentSandbox, openNetwork} = await import('../sandbox/open-sandbox.js');
  const network = await openNetwork(job, job.workspace);
  const prepared = await prepare(job);
  if (prepared) job.sandbox = await openAgentSandbox(job, network, prepared.mcpServers);
  return prepared;
}

/** Mocks and the executor stay up through grading, because verify commands and the last screenshot use them. */
async function runAndGrade(
  job: RunningJob,
  prepared: Prepared,
  executors: ExecutorPool,
): Promise<void> {
  const tracing = await startTracing(job);
  const mocksAndProxy = await withCause('mock', startMocksAndProxy(job, tracing.shimmed));
  let executor: ExecutorSession | undefined;
  try {
    executor = await executors.open(job);
    const task = (await executor?.start(prepared.mcpServers)) ?? prepared;
    const observation = await runAgent(job, {...prepared, ...task}, mocksAndProxy, tracing);
    if (job.run.host.signal.aborted) return;
    const {assertions, teardown} = job.case.scenario;
    if (teardown || assertions.some(runsCommands)) await job.sandbox?.publishServers();
    await grade(job, observation, {...prepared, verifyEnv: mocksAndProxy.verifyEnv, executor});
  } catch (error) {
    if (error instanceof JobStop && error.status === 'failed')
      await withCause('cassette', saveCassette(job, prepared, error.message));
    throw error;
  } finally {
    await Promise.all([mocksAndProxy.close(), executor?.close()]);
  }
  refuseUnrecordedPass(job);
  await withCause('cassette', saveCassette(job, prepared));
}

/** Runs the teardown, and ends the job's processes. */
async function tearDown(job: RunningJob): Promise<PhaseOutcome> {
  const {record, run} = job;
  const steps = record.setup ? (job.case.scenario.teardown ?? []) : [];
  const teardown = await runSteps(job, 'teardown', steps, run.cleanupSignal);
  if (teardown.failure) record.warnings.push(teardown.failure.message);
  await job.workspace.endProcesses();
  job.tracer?.close();
  return teardown;
}

/** Ends the job, and writes its files. */
async function finish(job: RunningJob): Promise<JobResult> {
  const {record, run, signal} = job;
  // Read before the teardown, because a cancel during the teardown does not undo a finished job.
  const stop = signal.aborted ? asStop(signal.reason, 'harness') : undefined;

  const teardown = await tearDown(job);
  // The next job can start while this one writes its files.
  job.slot.release();

  if (job.sandbox && (stop || record.assertions?.some(({status}) => status !== 'passed'))) {
    const {explainFailure} = await import('../sandbox/explain-failure.js');
    record.hints = await explainFailure(job, job.sandbox, stop?.message);
  }
  const dir = await writeJobFiles(job, teardown).catch((error: unknown) => {
    record.warnings.push(`Could not write the job's files: ${messageOf(error)}`);
    return undefined;
  });
  return applyMinScore({...buildResult(job, stop), dir}, run.options.gate.minScore);
}
