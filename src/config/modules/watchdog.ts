import type {Worker} from 'node:worker_threads';

/** The name of the global symbol under which the inspector finds our function. */
const HOOK = 'dynobox.interrupt';
/** How long the main thread has to obey, before the process is ended. */
const KILL_AFTER_MS = 8000;
/** Time for the thread's second request to arrive, so that no stuck code runs between the two. */
const HANDOVER_MS = 250;

const PROGRAM = `
let timer;
require('node:worker_threads').parentPort.on('message', (alarm) => {
  clearTimeout(timer);
  if (alarm) timer = setTimeout(() => {
    timer = setTimeout(() => {
      require('node:fs').writeSync(2, alarm.lastWords);
      process.kill(process.pid, 'SIGKILL');
    }, alarm.killAfterMs);
    try {
      const session = new (require('node:inspector').Session)();
      session.connectToMainThread();
      session.post('Runtime.evaluate', {expression: 'process[Symbol.for("${HOOK}")]()'});
      session.post('Runtime.terminateExecution', () => session.disconnect());
    } catch {}
  }, alarm.ms);
});`;

type Alarm = {
  ms: number;
  /** Called on top of the stuck code's stack. Promise reactions that it queues are dropped with that stack. */
  onInterrupt(): void;
  /** Printed if the code cannot be interrupted, as in a system call, and the process has to end. */
  lastWords: string;
  killAfterMs?: number;
};

let worker: Worker | undefined;

/**
 * Interrupts the main thread in `ms`, unless it is set again or cleared. Code that never yields
 * stops every timer and signal handler of ours, so only another thread can end it. That thread uses
 * the in-process inspector, which opens no port.
 */
export function setWatchdog(alarm: Alarm): void {
  if (!worker) {
    // Loaded only here, because a YAML config needs no watchdog.
    const threads = process.getBuiltinModule('node:worker_threads');
    worker = new threads.Worker(PROGRAM, {eval: true, env: {}, execArgv: []});
    // Where threads cannot start, configs load without this last resort.
    worker.on('error', () => undefined).unref();
  }
  Reflect.set(process, Symbol.for(HOOK), () => {
    alarm.onInterrupt();
    resetAsyncStack();
    for (const until = performance.now() + HANDOVER_MS; performance.now() < until;);
  });
  const {ms, lastWords, killAfterMs = KILL_AFTER_MS} = alarm;
  worker.postMessage({ms, lastWords, killAfterMs});
}

export function clearWatchdog(): void {
  worker?.postMessage(undefined);
}

/**
 * Node aborts when a callback ends without leaving its async context, as the interrupted one will.
 * It resets those contexts only for an uncaught error, which the guard of a loading module absorbs.
 */
function resetAsyncStack(): void {
  const handleUncaught = Reflect.get(process, '_fatalException') as (error: Error) => void;
  handleUncaught(new Error('Interrupted'));
}
