import {AsyncLocalStorage} from 'node:async_hooks';
import childProcess from 'node:child_process';
import {syncBuiltinESMExports} from 'node:module';
import {formatDuration} from '../../lib/duration.js';
import {asNumber, asObject, isObject} from '../../lib/json.js';
import {clearWatchdog, setWatchdog} from './watchdog.js';

type Run = {deadline: number; timeoutMs: number; file?: string; fail?(error: unknown): void};

/** How long past its limit a module may keep our own timers from running. */
const WATCHDOG_GRACE_MS = 1500;
const BLOCKING_CALLS = ['execSync', 'execFileSync', 'spawnSync'] as const;
const UNCAUGHT_EVENTS = ['uncaughtException', 'unhandledRejection'] as const;

/** Set within a config's own code, and in every timer and promise that descends from it. */
const current = new AsyncLocalStorage<Run>();
let intercepting = false;
let loading: Run | undefined;
let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs a config's code in our process, where its mock handlers have to live. Exiting, an uncaught
 * error and running out of time become a rejection, and what it prints goes to stderr.
 */
export function runGuarded<Result>(
  code: () => Result,
  timeoutMs: number,
  file: string,
): Promise<Awaited<Result>> {
  // Modules run one at a time, so that an uncaught error can only be the current module's.
  const result = queue.then(() => runAlone(code, timeoutMs, file));
  queue = result.catch(() => undefined);
  return result as Promise<Awaited<Result>>;
}

/** Keeps a config's function, called later, from ending our process or writing to our stdout. */
export function guardCallback<Input, Output>(
  code: (input: Input) => Output,
): (input: Input) => Output {
  return (input) => {
    intercept();
    return current.run({deadline: Infinity, timeoutMs: Infinity}, code, input);
  };
}

/** Called from every loop in a config module, since no timer can interrupt one. */
export function checkDeadline(): void {
  const run = current.getStore();
  if (!run || performance.now() < run.deadline) return;
  const error = timeoutError(run);
  run.fail?.(error);
  throw error;
}

/** Does our own work, such as compiling, without counting it against the module's time. */
export function withoutCountingTime<Result>(work: () => Result): Result {
  const startedAt = performance.now();
  clearWatchdog();
  try {
    return work();
  } finally {
    const run = current.getStore();
    if (run) run.deadline += performance.now() - startedAt;
    if (loading) armWatchdog(loading);
  }
}

async function runAlone(code: () => unknown, timeoutMs: number, file: string): Promise<unknown> {
  intercept();
  const run: Run = {deadline: performance.now() + timeoutMs, timeoutMs, file};
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<never>((_, reject) => (run.fail = reject));
  const watch = (): void => {
    const left = run.deadline - performance.now();
    if (left > 0) timer = setTimeout(watch, left);
    else run.fail?.(timeoutError(run));
  };
  watch();
  armWatchdog((loading = run));
  const restoreListeners = divertUncaughtErrors((error) => run.fail?.(error));
  const finish = async (): Promise<unknown> => {
    // An interruption drops the whole stack and its queued reactions, so none of ours may be on it.
    await new Promise(setImmediate);
    const result = await current.run(run, code);
    clearTimeout(timer);
    run.deadline = Infinity;
    // Node reports a promise that was left rejected only after this turn.
    await new Promise(setImmediate);
    return result;
  };
  try {
    return await Promise.race([failure, finish()]);
  } finally {
    clearTimeout(timer);
    loading = undefined;
    clearWatchdog();
    restoreListeners();
  }
}

function armWatchdog(run: Run): void {
  const {deadline, timeoutMs, file} = run;
  if (deadline === Infinity) return;
  const limit = formatDuration(timeoutMs);
  setWatchdog({
    ms: deadline - performance.now() + WATCHDOG_GRACE_MS,
    onInterrupt() {
      // Made here, the error's stack shows the line that called the package.
      const error = new Error(
        `It was still running after ${limit}, and was interrupted. Look for an endless loop in a package that it uses, or a slow regular expression.`,
      );
      const fail = run.fail?.bind(run);
      run.fail = undefined;
      setImmediate(() => fail?.(error));
    },
    lastWords: `dynobox: ${file} was still loading after ${limit}, in code that cannot be interrupted. Look for a read that blocks, or a native module that hangs.\n`,
  });
}

/** Gives a blocking call of `node:child_process` what is left of a loading module's time. */
function withTimeLimit(call: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
  return (command, ...rest) => {
    const left = Math.ceil((current.getStore()?.deadline ?? Infinity) - performance.now());
    const options = asObject(rest.find(isObject));
    if (left >= (asNumber(options.timeout) || Infinity)) return call(command, ...rest);
    // The timer that ends the child can fire a moment early by our clock.
    const limit = {timeout: Math.max(0, left) + 20, killSignal: 'SIGKILL'};
    try {
      return call(command, ...rest.filter(Array.isArray), {...options, ...limit});
    } finally {
      checkDeadline();
    }
  };
}

function timeoutError({timeoutMs}: Run): Error {
  const limit = formatDuration(timeoutMs);
  return new Error(
    `It was still running after ${limit}. Look for an endless loop or await, or a command that hangs.`,
  );
}

function divertUncaughtErrors(listener: (error: unknown) => void): () => void {
  const emitter: NodeJS.EventEmitter = process;
  const saved = UNCAUGHT_EVENTS.map((event) => ({event, listeners: emitter.rawListeners(event)}));
  for (const event of UNCAUGHT_EVENTS) emitter.removeAllListeners(event).on(event, listener);
  return () => {
    for (const {event, listeners} of saved) {
      emitter.off(event, listener);
      for (const each of listeners) emitter.on(event, each as () => void);
    }
  };
}

// This is never undone, because a timer that a config left behind could otherwise end a failing run
// with code 0.
function intercept(): void {
  if (intercepting) return;
  intercepting = true;
  const exit = process.exit.bind(process);
  process.exit = (...args): never => {
    const run = current.getStore();
    if (!run) return exit(...args);
    const error = new Error(`It called process.exit(${args[0] ?? ''}). Throw an error instead.`);
    run.fail?.(error);
    throw error;
  };
  for (const name of BLOCKING_CALLS) {
    const call = childProcess[name] as (...args: unknown[]) => unknown;
    Object.assign(childProcess, {[name]: withTimeLimit(call)});
  }
  syncBuiltinESMExports();
  const {stdout, stderr} = process;
  const write = stdout.write.bind(stdout);
  stdout.write = ((...args: Parameters<typeof write>) =>
    current.getStore() ? stderr.write(...args) : write(...args)) as typeof write;
}
