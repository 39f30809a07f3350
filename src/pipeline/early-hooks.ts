import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import type {Problem} from '../core/problem.js';
import type {Suite} from '../core/suite.js';
import {afterAbort} from '../lib/abort.js';
import type {SuiteHooks} from '../run/suite-hooks.js';
import {AFTER_CANCEL_MS} from './deadlines.js';
import type {ReportBuilder} from './report-builder.js';

const NO_JOBS = {totalJobs: 0, completedJobs: 0, failedJobs: 0, durationMs: 0};

/** The hooks of suites whose `before` steps run while their config loads, since they may make its scenarios. */
export class EarlyHooks {
  /** By config file. */
  readonly begun = new Map<string, SuiteHooks>();
  private readonly failures = new Map<string, Omit<Problem, 'level'>>();
  private readonly cleanup = new AbortController();

  constructor(
    private readonly options: Options,
    private readonly host: Host,
    private readonly builder: ReportBuilder,
  ) {}

  /** Returns whether the steps ran and succeeded. Only `run` runs them. */
  async runBefore(suite: Suite): Promise<boolean> {
    const {options, host, builder} = this;
    if (options.command !== 'run' || process.platform === 'win32') return false;
    const {SuiteHooks} = await import('../run/suite-hooks.js');
    if (host.signal.aborted) return false;
    void afterAbort(host.signal, AFTER_CANCEL_MS.cleanupSteps).then(() => this.cleanup.abort());
    const addProblem = (problem: Problem): void => builder.addProblem(problem);
    const hooks = new SuiteHooks(suite, {options, host, addProblem});
    this.begun.set(suite.file, hooks);
    const failure = await hooks.begin(host.signal);
    if (failure && !host.signal.aborted) this.failures.set(suite.file, failure);
    return !failure;
  }

  /** Finishes the suites that the run has not, because it had no job of theirs or ended early. */
  async finish(): Promise<void> {
    const {builder} = this;
    const jobs = [...builder.jobs.values()];
    for (const [file, failure] of this.failures) {
      // A job that errored in setup already reports the failure. A run with no key does not need the steps.
      const isExplained = jobs.some(
        ({config, cause}) => config === file && (cause === 'setup' || cause === 'key'),
      );
      if (!isExplained) builder.addProblem({level: 'error', ...failure});
    }
    for (const hooks of this.begun.values())
      await hooks.finish(NO_JOBS, this.cleanup.signal, false);
  }
}
