import type {IncomingHttpHeaders, ServerResponse} from 'node:http';
import type {Cause} from '../core/report.js';
import type {ModelRequest, Wire} from './wire/wire.js';

/** One request from a CLI, and the means to answer it. */
export type Exchange = {
  wire: Wire;
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** Absent for a side endpoint. */
  request?: ModelRequest;
  response: ServerResponse;
  /** Aborts when the CLI hangs up or its session ends. */
  signal: AbortSignal;
};

/** A failure that is not the agent's doing, and that ends its job. */
export class Fault extends Error {
  constructor(
    override readonly cause: Cause,
    message: string,
  ) {
    super(message);
  }
}

/** The endpoint behind Codex's web tool. */
export function isSearch({url}: Exchange): boolean {
  return url.pathname.endsWith('/search');
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, {'content-type': 'application/json'}).end(JSON.stringify(body));
}
