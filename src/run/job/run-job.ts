import type {JobDetail} from '../../core/job-detail.js';
import type {Job} from '../../core/job.js';
import {sumUsage, type Observation} from '../../core/observation.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import type {AssertionResult, JobResult} from '../../core/report.js';
import type {Step} from '../../core/scenario/scenario.js';
import {snapshotArtifacts} from '../../grade/assertions.js';
import {applyMinScore} from '../../gate/min-score.js';
import {describeJob} from '../../plan/describe.js';
import {checkSupport, runAgent, type AgentOutcome} from './agent.js';
import {refuseStaleCassette, saveCassette} from './cassette.js';
import type {RunContext} from '../context.js';
import type {ExecutorSession} from '../executors/executor-session.js';
import type {ExecutorPool} from '../executors/executor-pool.js';
import {stepEnvironment} from '../workspace/environment.js';
import {deniedCalls, gradedOutcome, gradeJob, stoppedOutcome} from './grade.js';
import {summariseObservation, JobFiles} from './job-files.js';
import type {JobContext} from './job-context.js';
import type {Judgement} from './judge.js';
import {expandMcpServers} from '../workspace/mcp-servers.js';
import type {ModelAccess} from '../model-access.js';
import {carriedOver, reusableResult} from '../fingerprint/reuse.js';
import {changedFiles} from '../fingerprint/snapshot.js';
import {findStartingPoint, snapshotContext} from '../fingerprint/starting-point.js';
import {cleanupSignal, runPhase, type PhaseOutcome} from '../workspace/steps.js';
import {asStop, withCause, JobStop} from './stop.js';
import {startMocksAndProxy} from '../workspace/mocks-and-proxy.js';
import type {ReadyHarness} from '../installed-tools.js';
import {Workspace} from '../workspace/workspace.js';

const DEFAULT_TIMEOUT_MS = 15 * 60_000;

type JobRequest = {
  job: Job;
  ready: ReadyHarness;
  access: ModelAccess;
  executors: ExecutorPool;
  /** Aborts, with a `JobStop`, when the suite or the run is stopped. */
  signal: AbortSignal;
  spend(tokens: number): void;
  /** Settles when the job may run commands. Until then it only prepares files. */
  turn(): Promise<void>;
  /** Lets the next job start while this one writes its files. */
  endTurn(): void;
};

/** The life of one job. It never throws: whatever goes wrong becomes its result. */
export async function runJob(request: JobRequest, context: RunContext): Promise<JobResult> {
  const controller = new AbortController();
  const passOn = (): void => controller.abort(request.signal.reason);
  request.signal.addEventListener('abort', passOn);
  const {job, access} = request;
  const {options, host} = context;
  const workspace = new Workspace(host.repositoryRoot, options.debug);
  try {
    const life = new JobLife(request, {
      job,
      context,
      access,
      workspace,
      timeoutMs: options.timeoutMs ?? job.case.scenario.limits?.timeMs ?? DEFAULT_TIMEOUT_MS,
      signal: controller.signal,
      stop: (stop) => controller.abort(stop),
      spend: (tokens) => request.spend(tokens),
      supportUsage: [],
      tracks: {},
      warnings: [],
    });
    return applyMinScore(await life.live(), options.gate.minScore);
  } finally {
    request.signal.removeEventListener('abort', passOn);
    await workspace.close();
  }
}

/** Holds what each stage leaves, so that a job stopped at any of them still reports the earlier ones. */
class JobLife {
  private readonly env: Environment;
  private startedAt = Date.now();
  private setupMs = 0;
  private gradeMs = 0;
  private setup: PhaseOutcome | undefined;
  private fingerprint: string | undefined;
  private reused: JobResult | undefined;
  private drive: ExecutorSession | undefined;
  private agent: AgentOutcome | undefined;
  private changes: JobDetail['changedFiles'] = [];
  private assertions: AssertionResult[] = [];
  private judgement: Judgement | undefined;

  constructor(
    private readonly request: JobRequest,
    private readonly scope: JobContext,
  ) {
    const {job, context, workspace} = scope;
    this.env = stepEnvironment(job.case.suite, context, workspace.variables);
  }

  async live(): Promise<JobResult> {
    const {scope} = this;
    const {scenario} = scope.job.case;
    await this.play().catch((error: unknown) => scope.stop(asStop(error, 'harness')));
    // Read now: a cancel during teardown does not undo a finished job.
    const stop = scope.signal.aborted ? asStop(scope.signal.reason, 'harness') : undefined;

    const steps = this.setup ? (scenario.teardown ?? []) : [];
    const teardown = await this.runSteps(
      'teardown',
      steps,
      cleanupSignal(scope.context.host.signal),
    );
    if (teardown.failure) scope.warnings.push(teardown.failure.message);
    await scope.workspace.processes.close();
    this.request.endTurn();

    if (this.reused) return {...this.identity(), ...carriedOver(this.reused, scenario)};
    const dir = await this.writeFiles(teardown).catch((error: unknown) => {
      scope.warnings.push(`Could not write the job's files: ${messageOf(error)}`);
      return undefined;
    });
    return {...this.result(stop), dir};
  }

  /** Setup, agent and grading. */
  private async play(): Promise<void> {
    const {scope, env} = this;
    const {job, context, workspace} = scope;
    const {suite, scenario} = job.case;
    const {ready} = this.request;
    checkSupport(ready.harness, scope);
    const mcpServers = expandMcpServers(scenario.mcpServers ?? {}, suite, context);

    // Commands may hold ports or other shared things, so only plain copying runs ahead of its turn.
    if (scenario.setup.some(({kind}) => kind === 'shell')) await this.takeTurn();
    const setupAt = Date.now();
    this.setup = await this.runSteps('setup', scenario.setup, scope.signal);
    const {failure} = this.setup;
    if (failure) throw new JobStop('errored', 'setup', failure.message, failure.location);

    const snapshots = snapshotContext(scope, env);
    const start = await findStartingPoint(ready, mcpServers, snapshots, scope);
    await refuseStaleCassette(start, scope);
    this.fingerprint = start.fingerprint;
    this.reused = reusableResult(job, this.fingerprint, context);
    if (this.reused) return;
    const artifacts = await snapshotArtifacts(scenario.assertions, workspace.workDir);
    this.setupMs = Date.now() - setupAt;

    await this.takeTurn();
    const mocksAndProxy = await withCause(
      'mock',
      startMocksAndProxy({
        scenario,
        workDir: workspace.workDir,
        homeDir: workspace.homeDir,
        scratchDir: workspace.scratchDir,
        processes: workspace.processes,
        env,
        hostEnv: context.host.env,
        gatewayUrl: context.gateway.url,
        harnessBinary: ready.harness.tool?.binary,
        onFault: (message) => scope.stop(new JobStop('errored', 'mock', message)),
      }),
    );
    try {
      this.drive = await this.request.executors.open(scope);
      const task = (await this.drive?.start(mcpServers)) ?? {prompt: scenario.prompt, mcpServers};
      this.agent = await runAgent(
        {ready, ...task, env: mocksAndProxy.agentEnv, mocksAndProxy},
        scope,
      );
      if (context.host.signal.aborted) return;
      const gradeAt = Date.now();
      const {observation} = this.agent;
      this.changes = await changedFiles(workspace.workDir, start.work, snapshots);
      this.assertions = await gradeJob(observation, artifacts, mocksAndProxy.verifyEnv, scope);
      if (this.drive) this.assertions.push(await this.drive.grade(observation));
      scope.signal.throwIfAborted();
      await this.judge(observation, this.agent);
      this.gradeMs = Date.now() - gradeAt;
    } finally {
      await Promise.all([mocksAndProxy.close(), this.drive?.close()]);
    }
    await withCause('cassette', saveCassette(start, scope));
  }

  private async judge(observation: Observation, {durationMs, usage}: AgentOutcome): Promise<void> {
    if (!this.scope.job.case.scenario.rubric) return;
    const {judgeJob} = await import('./judge.js');
    this.judgement = await judgeJob(observation, {durationMs, usage}, this.scope);
  }

  private async takeTurn(): Promise<void> {
    const waitingAt = Date.now();
    await this.request.turn();
    this.startedAt += Date.now() - waitingAt;
    this.scope.signal.throwIfAborted();
  }

  private runSteps(
    name: 'setup' | 'teardown',
    steps: Step[],
    signal: AbortSignal,
  ): Promise<PhaseOutcome> {
    const {job, context, workspace, timeoutMs} = this.scope;
    const {suite, scenario, harness, iterations} = job.case;
    const facts = {
      harness: harness.id,
      model: harness.model,
      scenario: scenario.key,
      variant: scenario.variant?.name,
      iteration: job.iteration,
      iterations,
    };
    const {redactor} = context.host;
    return runPhase({
      name,
      steps,
      suite,
      workspace,
      cwd: workspace.workDir,
      env: this.env,
      facts,
      timeoutMs,
      redactor,
      signal,
    });
  }

  private async writeFiles(teardown: PhaseOutcome): Promise<string | undefined> {
    if (!this.setup) return undefined;
    const {job, context, workspace} = this.scope;
    const {scenario} = job.case;
    const {options, host} = context;
    const files = new JobFiles(job, options.outputDir, host.redactor);
    const observation = this.agent?.observation;
    if (observation) await files.keepTranscript(observation.transcriptPath);
    await files.writeDetail({
      ...summariseObservation(observation, host.redactor),
      prompt: scenario.prompt,
      model: this.agent?.model,
      changedFiles: this.changes,
      setup: this.setup.records,
      teardown: teardown.records,
      notes: {setup: this.setup.notes, teardown: teardown.notes},
      artifacts: [
        ...(await files.keepArtifacts(workspace.workDir, scenario.artifacts ?? [])),
        ...(this.drive ? await files.keepArtifacts(this.drive.filesDir, ['**']) : []),
      ],
      audit: this.judgement?.audit,
      workDir: options.debug ? workspace.workDir : undefined,
    });
    return files.dir;
  }

  private result(stop: JobStop | undefined): JobResult {
    const {job, context, access, supportUsage, warnings} = this.scope;
    const {scenario, permissionMode} = job.case;
    const {agent, setupMs, gradeMs} = this;
    const outcome = stop
      ? stoppedOutcome(stop, scenario.assertions, this.assertions)
      : gradedOutcome(this.assertions);
    const scored = outcome.status === 'errored' ? undefined : this.judgement;
    if (context.options.debug)
      warnings.push(`The work directory is kept at ${this.scope.workspace.workDir}`);
    return {
      ...this.identity(),
      ...outcome,
      source: access.kind === 'replay' ? 'replayed' : 'live',
      score: scored?.score,
      checks: scored?.checks,
      usage: agent?.usage,
      supportUsage: supportUsage.length > 0 ? sumUsage(supportUsage) : undefined,
      warnings: warnings.length > 0 ? warnings : undefined,
      denied: agent && deniedCalls(agent.observation, permissionMode, context.host.redactor),
      startedAt: new Date(this.startedAt).toISOString(),
      timing: {
        setupMs,
        agentMs: agent?.durationMs ?? 0,
        gradeMs,
        totalMs: Date.now() - this.startedAt,
      },
      fingerprint: this.fingerprint,
    };
  }

  private identity(): ReturnType<typeof describeJob> {
    const described = describeJob(this.scope.job);
    return {
      ...described,
      harness: {...described.harness, version: this.request.ready.executable?.version},
    };
  }
}
