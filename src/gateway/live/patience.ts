/** How long the gateway waits for a provider. */
export type Patience = {
  connectMs: number;
  /** The longest silence, before a response or within one. Models can think for minutes. */
  idleMs: number;
  /** A job that runs out of time after a silence this long is not held against the agent. */
  stallMs: number;
  attempts: number;
  /** Doubles with each attempt. */
  firstPauseMs: number;
  /** No attempt starts later than this after a request's first failure. */
  retryWindowMs: number;
};

export const PATIENCE: Patience = {
  connectMs: 15_000,
  idleMs: 240_000,
  stallMs: 60_000,
  attempts: 6,
  firstPauseMs: 500,
  retryWindowMs: 120_000,
};

/** The pause before the next attempt, or `undefined` when it is time to give up. */
export function pauseAfter(
  failure: {attempt: number; elapsedMs: number; retryAfterMs?: number},
  {attempts, firstPauseMs, retryWindowMs}: Patience,
): number | undefined {
  // Jitter keeps jobs that failed together from coming back together.
  const backoff = firstPauseMs * 2 ** (failure.attempt - 1) * (1 + Math.random() / 4);
  const pause = Math.max(backoff, failure.retryAfterMs ?? 0);
  return failure.attempt < attempts && failure.elapsedMs + pause <= retryWindowMs
    ? pause
    : undefined;
}
