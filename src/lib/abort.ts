/** Calls `act` when `signal` aborts, or at once if it already has, which a listener would miss. */
export function whenAborted(signal: AbortSignal, act: () => void): void {
  if (signal.aborted) act();
  else signal.addEventListener('abort', act, {once: true});
}

/** Settles `ms` after `signal` aborts, or `ms` from now if it already has. It keeps no process alive. */
export function afterAbort(signal: AbortSignal, ms: number): Promise<undefined> {
  return new Promise((resolve) =>
    whenAborted(signal, () => setTimeout(() => resolve(undefined), ms).unref()),
  );
}
