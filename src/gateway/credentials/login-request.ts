import {readFile} from 'node:fs/promises';
import type {Dispatcher} from 'undici';
import {codeOf, messageOf} from '../../core/problem.js';
import {Fault} from '../exchange.js';
import {classifyConnectionError, classifyResponse, type Failure} from '../live/failure.js';

const TIMEOUT_MS = 30_000;

export type LoginContext = {
  /** The connection pool for a URL's origin. */
  poolFor(url: string): Promise<Dispatcher>;
  /** Called with each secret that a login reads or is given. */
  onSecret(secret: string | undefined): void;
};

/** A token service did not give a token. The gateway treats that as it treats a model's failure. */
export class LoginError extends Error {
  readonly failure: Failure;

  constructor(url: URL, failure: Failure) {
    const description = `could not be signed in to: ${url.host} ${failure.description}`;
    super(description);
    const isRefusal = failure.kind === 'request' || failure.kind === 'model';
    this.failure = {...failure, kind: isRefusal ? 'key' : failure.kind, description};
  }
}

/** Returns the body of a successful answer. Redirects are not followed, as they would carry secrets on. */
export async function sendLoginRequest(
  url: URL,
  request: {method: string; headers: Record<string, string>; body?: string},
  context: LoginContext,
): Promise<string> {
  const pool = await context.poolFor(url.href);
  let failure: Failure;
  try {
    const {statusCode, headers, body} = await pool.request({
      ...request,
      method: request.method as Dispatcher.HttpMethod,
      origin: url.origin,
      path: url.pathname + url.search,
      headersTimeout: TIMEOUT_MS,
      bodyTimeout: TIMEOUT_MS,
    });
    const text = await body.text();
    if (statusCode < 300) return text;
    failure = classifyResponse(statusCode, text, headers);
  } catch (error) {
    failure = classifyConnectionError(error);
  }
  throw new LoginError(url, failure);
}

export function readCredentialFile(file: string, variable: string): Promise<string> {
  return readFile(file, 'utf8').catch((error: unknown) => {
    const reason = codeOf(error) ?? messageOf(error);
    throw new Fault(
      'key',
      `${variable} names ${file}, which cannot be read (${reason}). Correct the path.`,
    );
  });
}
