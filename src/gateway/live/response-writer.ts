import type {OutgoingHttpHeaders} from 'node:http';
import {sendError, type Exchange} from '../exchange.js';
import type {Framing} from '../wire/framing.js';

export type Head = {status: number; headers: OutgoingHttpHeaders};

/** Writes the CLI's one response, however many attempts it takes. */
export class ResponseWriter {
  private framing: Framing | undefined;
  private keepAliveTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly keepAliveMs: number,
  ) {
    exchange.response.once('close', () => clearInterval(this.keepAliveTimer));
  }

  /** The head of an earlier attempt's stream has been sent, so the status can no longer change. */
  get hasBegun(): boolean {
    return this.exchange.response.headersSent;
  }

  /** Until the response ends, sends bytes that say nothing, so that the CLI goes on waiting. */
  keepAlive(head: Head, framing: Framing): void {
    this.framing ??= framing;
    const {keepAliveEvent} = this.exchange.wire;
    const bytes = keepAliveEvent ? framing.encode(keepAliveEvent) : framing.keepAlive;
    this.keepAliveTimer ??= setInterval(() => {
      if (!this.exchange.response.writableEnded) this.write(head, bytes);
    }, this.keepAliveMs);
  }

  write({status, headers}: Head, bytes?: Buffer): void {
    const {response} = this.exchange;
    if (!response.headersSent) response.writeHead(status, headers).flushHeaders();
    if (bytes) response.write(bytes);
  }

  /** Within a stream that has begun, an error has to be an event. */
  endWithError(status: number, message: string): void {
    const {response, wire} = this.exchange;
    if (!this.hasBegun || !this.framing) sendError(this.exchange, status, message);
    else response.end(this.framing.encode(wire.errorBody(status, message)));
  }
}
