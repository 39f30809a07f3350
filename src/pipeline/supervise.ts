import {afterAbort} from '../lib/abort.js';
import {AFTER_CANCEL_MS} from './deadlines.js';

/** Exiting straight after a request can crash Node on Windows. */
const LINGER_MS = process.platform === 'win32' ? 100 : 0;

/**
 * Decides how the process ends, for the action and the CLI alike. Configs are code that runs in
 * this process, so they can throw from a timer, wait for ever or try to exit.
 */
export class Supervisor {
  /** The process exits with this, whatever is passed to `process.exit`. */
  exitCode = 1;
  private strayErrors: unknown[] | undefined = [];

  /** `onLateError` hears of stray errors that come after the report, and so change no verdict. */
  constructor(
    private readonly signal: AbortSignal,
    onLateError: (error: unknown) => void,
  ) {
    const onStrayError = (error: unknown): void => {
      if (this.strayErrors) this.strayErrors.push(error);
      else onLateError(error);
    };
    process.on('uncaughtException', onStrayError).on('unhandledRejection', onStrayError);
    process.on('exit', () => (process.exitCode = this.exitCode));
    void afterAbort(signal, AFTER_CANCEL_MS.process).then(() => process.exit());
  }

  /** Waits for `work`. Rejects if the work can never end, or if it takes too long after a cancel. */
  async watch<Result>(work: Promise<Result>): Promise<Result> {
    const stalled = new Promise<never>((_, reject) =>
      process.once('beforeExit', () =>
        reject(new Error('The run is waiting on a promise that cannot settle.')),
      ),
    );
    const late = afterAbort(this.signal, AFTER_CANCEL_MS.report).then(() => {
      throw new Error('The run was cancelled before its results were ready.');
    });
    return Promise.race([work, stalled, late]);
  }

  /** The errors that nothing caught, such as from a mock handler that forgot an `await`. Later ones are late. */
  takeStrayErrors(): unknown[] {
    const errors = this.strayErrors ?? [];
    this.strayErrors = undefined;
    return errors;
  }

  /** Exits explicitly, because a config may have left a timer or a server running. */
  exit(): void {
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }
}
