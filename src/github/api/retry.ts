import {asNumber, asObject, asString} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';

const FAULT_WAITS_MS = [500, 2000, 6000];
const THROTTLED_TRIES = 3;
/** GitHub asks clients to wait at least a minute when its response gives no time. */
const THROTTLE_WAIT_MS = 60_000;
/** A longer wait would cost more runner time than the report is worth. */
const MAX_WAIT_MS = 150_000;

export function statusOf(error: unknown): number | undefined {
  return asNumber(asObject(error).status);
}

/** A server fault, a dropped connection or a timeout: the request may have taken effect. */
export function isServerFault(error: unknown): boolean {
  return (statusOf(error) ?? 0) >= 500;
}

/** Whether the token lacks permission. GitHub answers 404 for what a token may not see. */
export function isDenial(error: unknown): boolean {
  return [401, 403, 404].includes(statusOf(error) ?? 0) && !isThrottling(error);
}

/** How long to wait after a request's `failures`th failure, or `undefined` to give up. */
export function retryDelay(error: unknown, failures: number, now = Date.now()): number | undefined {
  if (!isServerFault(error) && !isThrottling(error)) return undefined;
  const limit = isServerFault(error) ? FAULT_WAITS_MS.length : THROTTLED_TRIES - 1;
  if (failures > limit) return undefined;
  const usual = isServerFault(error) ? FAULT_WAITS_MS[failures - 1] : THROTTLE_WAIT_MS * failures;
  const wait = requestedWait(error, now) ?? usual;
  return wait !== undefined && wait <= MAX_WAIT_MS ? wait : undefined;
}

function isThrottling(error: unknown): boolean {
  if (statusOf(error) === 429) return true;
  const saysSo = /rate limit|abuse detection/i.test(messageOf(error));
  return statusOf(error) === 403 && (saysSo || numericHeader(error, 'retry-after') !== undefined);
}

function requestedWait(error: unknown, now: number): number | undefined {
  const seconds = numericHeader(error, 'retry-after');
  if (seconds !== undefined) return seconds * 1000;
  const reset = numericHeader(error, 'x-ratelimit-reset');
  if (reset === undefined || numericHeader(error, 'x-ratelimit-remaining') !== 0) return undefined;
  return Math.max(0, reset * 1000 - now) + 1000;
}

function numericHeader(error: unknown, name: string): number | undefined {
  const text = asString(asObject(asObject(asObject(error).response).headers)[name]);
  return text ? asNumber(Number(text)) : undefined;
}
