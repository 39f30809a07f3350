import {messageOf} from '../core/problem.js';
import type {Report} from '../core/report.js';
import {afterCancel} from '../github/cancellation.js';
import type {ActionContext} from '../github/action-context.js';

/** The runner sends SIGTERM 7.5 s after SIGINT. Both deadlines count from the first signal. */
const WORK_DEADLINE_MS = 5000;
const STEP_DEADLINE_MS = 6700;
/** Exiting straight after a request can crash Node on Windows. */
const LINGER_MS = 100;

/** Sees to it that the step ends, and that it passes only by saying so. */
export class Lifetime {
  private exitCode = 1;
  private strays: string[] | undefined = [];

  constructor(private readonly context: ActionContext) {
    // A config's `process.exit(0)` must not turn the step green.
    process.on('exit', () => (process.exitCode = this.exitCode));
    process.on('uncaughtException', (error) => this.onStray(error));
    process.on('unhandledRejection', (error) => this.onStray(error));
    void afterCancel(context.signal, STEP_DEADLINE_MS).then(() => process.exit());
  }

  /** Rejects if the work stalls for good or outlasts a cancellation. Stray errors fail its report. */
  async supervise(work: Promise<Report>): Promise<Report> {
    const stalled = new Promise<string>((resolve) =>
      process.once('beforeExit', () =>
        resolve('The run is waiting on a promise that cannot settle.'),
      ),
    );
    const late = afterCancel(this.context.signal, WORK_DEADLINE_MS).then(
      () => 'The run was cancelled before its results were ready.',
    );
    try {
      const outcome = await Promise.race([work, stalled, late]);
      if (typeof outcome === 'string') throw new Error(outcome);
      return withErrors(outcome, this.strays ?? []);
    } finally {
      this.strays = undefined;
      this.context.log.guard.resumeCommands();
    }
  }

  async exit(code: number): Promise<void> {
    this.exitCode = code;
    await this.context.log.guard.flush();
    // A config module may have left a timer or a server running.
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }

  /** Once there is a report, only reporting can go wrong, and that never changes the verdict. */
  private onStray(error: unknown): void {
    const message = this.context.redactor.text(`Unhandled error: ${messageOf(error)}`);
    if (error instanceof Error && error.stack) this.context.log.info(error.stack);
    if (this.strays) this.strays.push(message);
    else this.context.log.warn(message);
  }
}

function withErrors(report: Report, messages: string[]): Report {
  if (messages.length === 0) return report;
  const errors = [...new Set(messages)].map((message) => ({level: 'error', message}) as const);
  const conclusion = report.conclusion === 'cancelled' ? 'cancelled' : 'failure';
  return {...report, conclusion, problems: [...report.problems, ...errors]};
}
