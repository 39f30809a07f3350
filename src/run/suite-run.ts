import {setMaxListeners} from 'node:events';
import {formatDuration} from '../lib/duration.js';
import type {StepFacts, Suite} from '../core/suite.js';
import type {RunContext} from './context.js';
import {cancelled, JobStop} from './job/stop.js';
import {SuiteHooks} from './suite-hooks.js';

/** What a suite's jobs have in common while they run: its hooks and its limits. */
export class SuiteRun {
  private readonly controller = new AbortController();
  private started: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private tokens = 0;

  constructor(
    readonly suite: Suite,
    private readonly context: RunContext,
    readonly hooks = new SuiteHooks(suite, context),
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
    await (this.started ??= this.start());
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
  finish(facts: StepFacts): Promise<number> {
    return this.hooks.finish(facts, this.context.cleanupSignal, this.started !== undefined);
  }

  private async start(): Promise<void> {
    const failure = await this.hooks.begin(this.signal);
    if (failure)
      this.controller.abort(new JobStop('errored', 'setup', failure.message, failure.location));
    const timeMs = this.suite.limits?.timeMs;
    if (timeMs) this.timer = setTimeout(() => this.stopAtLimit(formatDuration(timeMs)), timeMs);
  }

  private stopAtLimit(limit: string): void {
    if (this.signal.aborted) return;
    const message = `${this.suite.file} reached its run limit of ${limit}, so its remaining jobs were stopped.`;
    this.controller.abort(new JobStop('errored', 'budget', message));
  }
}
