import {Worker} from 'node:worker_threads';

const PROGRAM = `
let timer;
require('node:worker_threads').parentPort.on('message', (alarm) => {
  clearTimeout(timer);
  if (alarm) timer = setTimeout(() => {
    require('node:fs').writeSync(2, alarm.message);
    process.kill(process.pid, 'SIGKILL');
  }, alarm.ms);
});`;

let worker: Worker | undefined;

/**
 * Ends our process in `ms`, unless it is set again or cleared. Code that never yields stops every
 * timer and signal handler of ours, so only another thread can still say what went wrong.
 */
export function setWatchdog(ms: number, message: string): void {
  if (!worker) {
    worker = new Worker(PROGRAM, {eval: true, env: {}, execArgv: []});
    // Where threads cannot start, configs load without this last resort.
    worker.on('error', () => undefined).unref();
  }
  worker.postMessage({ms, message});
}

export function clearWatchdog(): void {
  worker?.postMessage(undefined);
}
