import {setMaxListeners} from 'node:events';
import {whenAborted} from '../lib/abort.js';
import type {Case, Job} from '../core/job.js';
import {isSandboxed} from '../core/options.js';
import type {JobResult} from '../core/report.js';
import type {Suite} from '../core/suite.js';
import {startGateway} from '../gateway/gateway.js';
import {decideCase} from '../gate/decide-case.js';
import {describeJob} from '../plan/describe.js';
import {probeTracer, type TracerProbe} from '../trace/probe.js';
import type {RunContext} from './context.js';
import {ExecutorPool} from './executors/executor-pool.js';
import {stoppedOutcome} from './job/result.js';
import {runJob} from './job/run-job.js';
import {harnessEntriesFor, chooseModelAccess, type ModelAccess} from './model-access.js';
import {runSchedule} from './scheduler.js';
import type {Slot} from './slots.js';
import {asStop, cancelled, JobStop} from './job/stop.js';
import type {SuiteHooks} from './suite-hooks.js';
import {SuiteRun} from './suite-run.js';
import {resolveHarness, InstalledTools} from './installed-tools.js';

type RunRequest = Pick<RunContext, 'options' | 'host' | 'baseline' | 'addProblem'> & {
  cases: Case[];
  /** By config file: the hooks of the suites whose `before` steps have already run. */
  begunHooks: Map<string, SuiteHooks>;
  /** Settles when a cancelled run has no time left for clean-up steps. */
  cleanupDeadline: Promise<void>;
  /** Results are already redacted. */
  onResult(result: JobResult): void;
};

/** Runs a plan. Call `runJobs`, then finish each of `suites`, then `close`. */
export class Runner {
  readonly suites = new Map<Suite, SuiteRun>();
  /** By case id: how it reaches a model, or why it cannot run. */
  private readonly access = new Map<string, ModelAccess | JobStop>();
  private readonly executors: ExecutorPool;

  private constructor(
    private readonly request: RunRequest,
    private readonly context: RunContext,
  ) {
    this.executors = new ExecutorPool(request.cases, context);
    for (const suite of new Set(request.cases.map((testCase) => testCase.suite))) {
      this.suites.set(suite, new SuiteRun(suite, context, request.begunHooks.get(suite.file)));
    }
    const cancel = (): void => this.suites.forEach((suite) => suite.cancel());
    const {signal} = context.host;
    setMaxListeners(0, signal);
    whenAborted(signal, cancel);
  }

  static async open(request: RunRequest): Promise<Runner> {
    const {options, host, baseline, addProblem} = request;
    const {upstreams, maxTokens} = options;
    const cleanup = new AbortController();
    setMaxListeners(0, cleanup.signal);
    void request.cleanupDeadline.then(() => cleanup.abort());
    let probe: Promise<TracerProbe> | undefined;
    return new Runner(request, {
      options,
      host,
      baseline,
      addProblem,
      cleanupSignal: cleanup.signal,
      probeTracer: () => (probe ??= probeTracer(host.env.PATH)),
      installedTools: new InstalledTools(options, host, (message) =>
        addProblem({level: 'warning', message}),
      ),
      gateway: await startGateway({
        upstreams,
        maxTokens,
        hostEnv: host.env,
        onSecret: (secret) => host.redactor.add(secret),
      }),
    });
  }

  async runJobs(): Promise<void> {
    const {cases, options, baseline, host} = this.request;
    for (const testCase of cases) {
      this.access.set(
        testCase.id,
        await this.prepare(testCase).catch((error: unknown) => asStop(error, 'harness')),
      );
    }
    await this.context.installedTools.installsDone();
    await runSchedule({
      cases,
      concurrency: options.concurrency,
      expectedMs: ({id}) => baseline.get(id)?.was.durationMs,
      decide: ({id, scenario}, jobs) =>
        decideCase(jobs, options.gate, baseline.get(id), true, scenario),
      run: async (job, slot, blockedBy) =>
        host.redactor.value(await this.runOrSkip(job, slot, blockedBy)),
      onResult: (result) => {
        // With repeats, a case could otherwise pass on just the jobs that ran before the budget ran out.
        if (result.cause === 'budget')
          this.request.addProblem({level: 'error', message: result.reason ?? ''});
        this.request.onResult(result);
      },
    });
    for (const suite of this.suites.values()) suite.jobsEnded();
    await this.executors.close();
  }

  async close(): Promise<void> {
    await Promise.all([
      this.context.installedTools.close(),
      this.context.gateway.close(),
      this.executors.close(),
    ]);
  }

  /** Starts the installs that a case needs, unless it could not run anyway. */
  private async prepare(testCase: Case): Promise<ModelAccess> {
    const {suite, scenario} = testCase;
    const {options, installedTools} = this.context;
    if (scenario.skip !== undefined) throw new JobStop('skipped', undefined, scenario.skip);
    const access = await chooseModelAccess(testCase, this.context);
    for (const entry of harnessEntriesFor(testCase, options.score)) {
      const harness = await resolveHarness(entry, suite);
      if (isSandboxed(testCase, options) && harness.startsOwnAgent) {
        const message = `The sandbox cannot confine "${entry.id}", whose own code starts its agent. Build the adapter with createAgentAdapter, or turn \`sandbox\` off.`;
        throw new JobStop('errored', 'harness', message, entry.location);
      }
      // A failed install is reported by the jobs that need it.
      installedTools.resolveExecutable(harness, entry, suite)?.catch(() => undefined);
      if (options.maxTokens !== undefined && !harness.provider(entry)) {
        const message = `${entry.id} does not use Dynobox's gateway, so max-tokens cannot limit it.`;
        this.context.addProblem({level: 'warning', message});
      }
    }
    if (isSandboxed(testCase, options)) await installedTools.requireSandbox();
    await this.executors.prepare(testCase);
    return access;
  }

  private async runOrSkip(job: Job, slot: Slot, blockedBy: Case | undefined): Promise<JobResult> {
    const access = this.access.get(job.case.id);
    const suite = this.suites.get(job.case.suite);
    try {
      if (!access || !suite) throw new Error(`${job.id} is not in the plan.`);
      if (access instanceof JobStop) throw access;
      suite.signal.throwIfAborted();
      if (blockedBy) throw this.blockedStop(blockedBy);
      return await this.start(job, access, suite, slot);
    } catch (error) {
      const stop = this.context.host.signal.aborted ? cancelled() : asStop(error, 'harness');
      const replayed =
        this.context.options.mode === 'replay' ||
        (access && 'kind' in access && access.kind === 'replay');
      const outcome = stoppedOutcome(stop, job.case.scenario.assertions);
      return {...describeJob(job), ...outcome, source: replayed ? 'replayed' : 'live'};
    }
  }

  private blockedStop({id, scenario}: Case): JobStop {
    const access = this.access.get(id);
    if (access instanceof JobStop && access.status === 'skipped' && access.cause === 'key')
      return access;
    return new JobStop(
      'skipped',
      'blocked',
      `Blocked: it needs "${scenario.name}", which did not pass.`,
    );
  }

  private async start(
    job: Job,
    access: ModelAccess,
    suite: SuiteRun,
    slot: Slot,
  ): Promise<JobResult> {
    const {options, installedTools} = this.context;
    const [, ...helpers] = harnessEntriesFor(job.case, options.score);
    const ready = await installedTools.ready(
      job.case.harness,
      suite.suite,
      job.case.permissionMode,
      isSandboxed(job.case, options),
    );
    // A judge that cannot start should be found before the agent has been paid for.
    for (const entry of helpers) await installedTools.ready(entry, suite.suite, 'default');
    await suite.begin();
    return runJob({...job, run: this.context, ready, access, slot}, suite, this.executors);
  }
}
