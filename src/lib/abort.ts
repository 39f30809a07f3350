/** Calls `act` when `signal` aborts, or at once if it already has, which a listener would miss. */
export function whenAborted(signal: AbortSignal, act: () => void): void {
  if (signal.aborted) act();
  else signal.addEventListener('abort', act, {once: true});
}
