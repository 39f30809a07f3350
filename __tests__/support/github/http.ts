import type {IncomingHttpHeaders} from 'node:http';

export type Request = {
  method: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  raw: Buffer;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each route knows its own body
  body: any;
};

export type Reply = {status?: number; headers?: Record<string, string>; body?: unknown};

/** `pattern` is matched against `METHOD /path`, and its groups follow the request. */
export type Route = [pattern: RegExp, handle: (request: Request, ...groups: string[]) => Reply];

export function refusal(status: number, message: string): Reply {
  return {status, body: {message}};
}

/** The token that a runner gives a step for the cache and artifact services. */
export function runtimeToken(runId: number, refs: string[]) {
  const claims = {scp: `Actions.Results:${runId}:job`, runId, refs};
  return `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.signature`;
}

/** `refs` are the cache scopes that the run may read. It writes to the first. */
export function claimsOf({headers}: Request): {runId: number; refs: string[]} {
  return JSON.parse(Buffer.from(headers.authorization!.split('.')[1], 'base64url').toString());
}
