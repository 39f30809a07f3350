/** How long the gateway waits for a provider. */
export const RETRY_POLICY = {
  connectMs: 15_000,
  /** The longest silence, before a response or within one. Models can think for minutes. */
  idleMs: 600_000,
  /** A job that times out after a silence this long counts as an outage, not as a failure. */
  stallMs: 60_000,
  /** How often a CLI is sent a sign of life while its reply is held back. */
  keepAliveMs: 5000,
  attempts: 6,
  /** Enough attempts to outlast a per-minute rate limit. */
  attemptsWhenBusy: 8,
  /** Doubles with each attempt. */
  firstPauseMs: 500,
  /** The most that a request's pauses add up to. Attempts do not count: a long reply can break late. */
  retryWindowMs: 120_000,
};

export type RetryPolicy = typeof RETRY_POLICY;

/** The pause before the next attempt, or `undefined` when it is time to give up. */
export function pauseAfter(
  failure: {attempt: number; pausedMs: number; retryAfterMs?: number; busy?: boolean},
  {attempts, attemptsWhenBusy, firstPauseMs, retryWindowMs}: RetryPolicy,
): number | undefined {
  // Jitter keeps jobs that failed together from coming back together.
  const backoff = firstPauseMs * 2 ** (failure.attempt - 1) * (1 + Math.random() / 4);
  const pause = Math.max(backoff, failure.retryAfterMs ?? 0);
  const maxAttempts = failure.busy ? attemptsWhenBusy : attempts;
  return failure.attempt < maxAttempts && failure.pausedMs + pause <= retryWindowMs
    ? pause
    : undefined;
}
