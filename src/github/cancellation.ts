import {whenAborted} from '../lib/abort.js';

/** Settles `ms` after `signal` aborts, or after now if it already has. */
export function afterCancel(signal: AbortSignal, ms: number): Promise<undefined> {
  return new Promise((resolve) => {
    const start = (): void => void setTimeout(() => resolve(undefined), ms);
    whenAborted(signal, start);
  });
}
