import {setMaxListeners} from 'node:events';
import {formatDuration} from '../lib/duration.js';
import type {Step} from '../core/scenario/scenario.js';
import type {StepFacts, Suite} from '../core/suite.js';
import type {RunContext} from './context.js';
import {deviceVariables} from './executors/device-variables.js';
import {stepEnvironment} from './workspace/environment.js';
import {runPhase, type Phase, type PhaseOutcome} from './workspace/steps.js';
import {cancelled, JobStop} from './job/stop.js';
import {Workspace} from './workspace/workspace.js';

const HOOK_TIMEOUT_MS = 15 * 60_000;

/** What a suite's jobs have in common while they run: its hooks and its limits. */
export class SuiteRun {
  private readonly controller = new AbortController();
  private beforeSteps: Promise<void> | undefined;
  private beforeFailed = false;
  /** Lives until the end, and so do the servers that `before` steps start. */
  private workspace: Workspace | undefined;
  private timer: NodeJS.Timeout | undefined;
  private tokens = 0;

  constructor(
    readonly suite: Suite,
    private readonly context: RunContext,
  ) {
    setMaxListeners(0, this.signal);
  }

  /** Its reason is a `JobStop`. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  cancel(): void {
    this.controller.abort(cancelled());
  }

  /** Runs the `before` steps, once. Throws when the suite has been stopped. */
  async begin(): Promise<void> {
    this.signal.throwIfAborted();
    await (this.beforeSteps ??= this.runBefore());
    this.signal.throwIfAborted();
  }

  spend(tokens: number): void {
    const limit = this.suite.limits?.tokens ?? Infinity;
    this.tokens += tokens;
    if (this.tokens >= limit) this.stopAtLimit(`${limit} tokens`);
  }

  /** The last job has ended, so the limits no longer apply. */
  jobsEnded(): void {
    clearTimeout(this.timer);
  }

  /** Runs the `after` steps and ends what the suite started. Returns how long the steps took. */
  async finish(facts: StepFacts): Promise<number> {
    const {after} = this.suite;
    const startedAt = Date.now();
    if (after && this.beforeSteps && (!this.beforeFailed || after.evenIfBeforeFailed)) {
      const signal = this.context.cleanupSignal;
      // Where a failure only warns, it does not keep the later steps from cleaning up.
      const phases =
        after.failureLevel === 'warning' ? after.steps.map((step) => [step]) : [after.steps];
      for (const steps of phases) {
        const {failure} = await this.runHook('afterAll', steps, facts, signal);
        if (failure) this.context.addProblem({level: after.failureLevel, ...failure});
      }
    }
    const durationMs = Date.now() - startedAt;
    await this.workspace?.close();
    return durationMs;
  }

  private async runBefore(): Promise<void> {
    const {failure} = await this.runHook('beforeAll', this.suite.before ?? [], {}, this.signal);
    this.beforeFailed = failure !== undefined;
    if (failure)
      this.controller.abort(new JobStop('errored', 'setup', failure.message, failure.location));
    const timeMs = this.suite.limits?.timeMs;
    if (timeMs) this.timer = setTimeout(() => this.stopAtLimit(formatDuration(timeMs)), timeMs);
  }

  private async runHook(
    name: Phase['name'],
    steps: Step[],
    facts: StepFacts,
    signal: AbortSignal,
  ): Promise<PhaseOutcome> {
    if (steps.length === 0) return {records: []};
    const {suite, context} = this;
    const {host} = context;
    const {redactor} = host;
    const workspace = (this.workspace ??= new Workspace(host.repositoryRoot));
    // Hooks prepare the machine rather than a job, so they get the user's real home.
    const env = stepEnvironment(suite, context, {
      ...(suite.scenarios.some(({executor}) => executor) && deviceVariables(host.env)),
      ...workspace.variables,
      HOME: host.env.HOME ?? workspace.homeDir,
    });
    const timeoutMs = HOOK_TIMEOUT_MS;
    const outcome = await runPhase({
      name,
      steps,
      suite,
      workspace,
      cwd: suite.dir,
      env,
      facts,
      timeoutMs,
      redactor,
      signal,
    });
    if (outcome.notes)
      host.onEvent({type: 'info', message: redactor.text(`${name} notes:\n${outcome.notes}`)});
    return outcome;
  }

  private stopAtLimit(limit: string): void {
    if (this.signal.aborted) return;
    const message = `${this.suite.file} reached its run limit of ${limit}, so its remaining jobs were stopped.`;
    this.controller.abort(new JobStop('errored', 'budget', message));
  }
}
