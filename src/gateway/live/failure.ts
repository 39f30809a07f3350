import type {IncomingHttpHeaders} from 'node:http';
import {asArray, asObject, asString, parseJson} from '../../lib/json.js';
import {codeOf, messageOf} from '../../core/problem.js';
import {clip, oneLine} from '../../lib/text.js';

export type Failure = {
  /**
   * `request` means that only this request was rejected, so the CLI may be able to correct it.
   * `filter` means that the provider's content filter stopped it.
   */
  kind: 'key' | 'quota' | 'model' | 'setup' | 'transient' | 'request' | 'filter';
  /** What happened, as the end of a sentence about the provider. */
  description: string;
  retryAfterMs?: number;
  /** A rate limit or an overload, which tends to last a minute. */
  busy?: boolean;
};

const BAD_KEY = /API_KEY_INVALID|API key (not valid|expired)/;
const NO_QUOTA = [
  /insufficient_quota|usage_not_included|billing_(error|hard_limit|not_active)/,
  /credit.balance.(is too low|exhausted)|credits are depleted|Extra usage is required/,
  /(usage|spend|spending)[ _](limit|cap\b)/,
  /PerDay|limit: 0(?!\.?\d)/,
  // One request is larger than a whole minute's allowance, so no wait helps.
  /Request too large for .* per min/,
];
const BAD_MODEL =
  /model_not_found|invalid model|model identifier is invalid|model\b.{0,80}\b(does not exist|is not found)/i;
const FILTER = [
  /"(content_filter|content_policy_violation|(cyber|bio)_policy|ResponsibleAIPolicyViolation)"/,
  // A relay often keeps only the provider's message.
  /blocked by content filtering|content management policy/,
  /flagged as potentially violating|limited access to this content for safety/,
];
const DELAY = /(?:"retryDelay":\s*"|try (?:again )?in )(?:(\d+)m)?([\d.]+) ?(m?s)/i;
const BAD_CERTIFICATE = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/;

export function classifyResponse(
  status: number,
  body: string,
  headers: IncomingHttpHeaders,
): Failure {
  const detail = readErrorMessage(body);
  return {
    kind: chooseKind(status, body),
    description: `answered ${status}${detail && `: ${detail}`}`,
    retryAfterMs: readRetryAfter(headers, body),
    busy: [429, 503, 529].includes(status),
  };
}

export function classifyConnectionError(error: unknown): Failure {
  const code = codeOf(error) ?? '';
  const detail = messageOf(error) || code;
  if (/UND_ERR_(HEADERS|BODY)_TIMEOUT/.test(code))
    return {kind: 'transient', description: 'went silent'};
  const isSetup = BAD_CERTIFICATE.test(code) || /Proxy response \(40[37]\)/.test(detail);
  return {
    kind: isSetup ? 'setup' : 'transient',
    description: `could not be reached or hung up: ${detail}`,
  };
}

function chooseKind(status: number, body: string): Failure['kind'] {
  if (status === 400 && FILTER.some((pattern) => pattern.test(body))) return 'filter';
  if (status === 408 || status === 409 || status >= 499) return 'transient';
  if (status < 400 || status === 405 || status === 407) return 'setup';
  if (status === 402 || NO_QUOTA.some((pattern) => pattern.test(body))) return 'quota';
  if (status === 429) return 'transient';
  if (status === 404 || BAD_MODEL.test(body)) return 'model';
  return status === 401 || status === 403 || BAD_KEY.test(body) ? 'key' : 'request';
}

function readErrorMessage(body: string): string {
  const json = parseJson(body);
  const {error, message} = asObject(asArray(json)[0] ?? json);
  const detail = asString(asObject(error).message) ?? asString(error) ?? asString(message) ?? body;
  return clip(oneLine(detail), 500);
}

function readRetryAfter(headers: IncomingHttpHeaders, body: string): number | undefined {
  const header = asString(headers['retry-after']) ?? '';
  // Google, and OpenAI within a stream, give the delay in the body.
  const [, minutes = 0, amount, unit] = DELAY.exec(body) ?? [];
  return [
    parseFloat(asString(headers['retry-after-ms']) ?? ''),
    /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now(),
    Number(minutes) * 60_000 + Number(amount) * (unit === 's' ? 1000 : 1),
  ].find(Number.isFinite);
}
