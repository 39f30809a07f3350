import type {IncomingHttpHeaders, ServerResponse} from 'node:http';
import type {Cause} from '../core/report.js';
import {isChatCompletion} from './wire/chat-completions.js';
import type {ModelRequest, Wire} from './wire/wire.js';

/** One request from a CLI, with the response to write to. */
export type Exchange = {
  wire: Wire;
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** Absent when the endpoint generates no reply, such as one that counts tokens or searches. */
  request?: ModelRequest;
  response: ServerResponse;
  /** Aborts when the CLI hangs up or its session ends. */
  signal: AbortSignal;
  /** Called with the reply's `stop`, before the CLI sees the reply. */
  onStop?(stop: string | undefined): void;
};

/** A failure that the agent did not cause. It ends the job. */
export class Fault extends Error {
  constructor(
    override readonly cause: Cause,
    message: string,
  ) {
    super(message);
  }
}

/** Whether the request is for the endpoint that Codex's web tool uses. */
export function isSearch({url}: Exchange): boolean {
  return url.pathname.endsWith('/search');
}

/** Whether the response is a model's reply, which is of use only when it is complete. */
export function expectsReply({request, url}: Exchange): boolean {
  return request !== undefined || isChatCompletion(url.pathname);
}

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, {'content-type': 'application/json'}).end(JSON.stringify(body));
}

/** Answers with an error in the shape that the wire's API uses. */
export function sendError(
  {wire, response}: Pick<Exchange, 'wire' | 'response'>,
  status: number,
  message: string,
): void {
  sendJson(response, status, wire.errorBody(status, message));
}
