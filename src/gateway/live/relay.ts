import {once} from 'node:events';
import type {IncomingHttpHeaders, OutgoingHttpHeaders} from 'node:http';
import {pipeline, type Readable} from 'node:stream';
import {buffer} from 'node:stream/consumers';
import {createUnzip} from 'node:zlib';
import {asObject, parseJson, type JsonObject} from '../../lib/json.js';
import {sumUsage, type Usage} from '../../core/observation.js';
import {filterKeys} from '../../lib/record.js';
import type {Redactor} from '../../core/redact.js';
import type {Exchange} from '../exchange.js';
import type {Framing} from '../wire/framing.js';
import {loadFraming} from '../wire/framings.js';
import type {ResponseState, Reply} from '../wire/wire.js';
import {classifyResponse, type Failure} from './failure.js';

type UpstreamResponse = {statusCode: number; headers: IncomingHttpHeaders; body: Readable};

type RelayHooks = {
  /** Hides the real key, which some providers quote in their errors. */
  redactor: Redactor;
  /** After this long, the start of a stream goes to the CLI even if it is only reasoning. */
  holdMs: number;
  /** Called with what has been added since the last call. */
  onUsage(usage: Usage): void;
  /** Called for each event that does more than keep the connection open. */
  onProgress(): void;
  /**
   * Called before the CLI sees the end of the response, because the CLI may then exit at once. For
   * an endpoint that generates no reply, `raw` holds the body.
   */
  onReply(reply: Reply): void;
};

/** `deliverError` passes the provider's own error on to the CLI. */
export type RelayFailure = Failure & {deliverError?(): void};

const NOT_RELAYED =
  /^(connection|keep-alive|transfer-encoding|te|trailer|upgrade|proxy-.*|host|location|expect|(set-)?cookie|content-length|(accept|content)-encoding)$/;

const HEARTBEAT = /^(ping|keepalive)$/;

export function relayedHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return filterKeys(headers, (name) => !NOT_RELAYED.test(name));
}

/**
 * Passes one response on to the CLI. After a failure, the CLI's response is left open, and
 * unwritten if possible, so that the request can be retried.
 */
export class Relay {
  private readonly state: ResponseState = {blocks: [], usage: sumUsage([])};
  private reportedUsage = sumUsage([]);
  /** Not yet sent. */
  private held: Buffer[] = [];

  constructor(
    private readonly exchange: Exchange,
    private readonly upstream: UpstreamResponse,
    private readonly hooks: RelayHooks,
  ) {}

  async run(): Promise<RelayFailure | undefined> {
    const {statusCode, headers} = this.upstream;
    const body = /gzip|deflate/.test(headers['content-encoding'] ?? '')
      ? pipeline(this.upstream.body, createUnzip(), () => {})
      : this.upstream.body;
    const framing = statusCode < 300 ? await loadFraming(headers['content-type']) : undefined;
    if (framing) await this.stream(body, framing);
    else {
      const whole = await buffer(body);
      // Latin-1 keeps every other byte as it is.
      this.held = [Buffer.from(this.hooks.redactor.text(whole.toString('latin1')), 'latin1')];
      if (statusCode >= 300) return this.failure(statusCode, whole.toString());
      const json = asObject(parseJson(whole.toString()));
      if (!this.exchange.request) this.hooks.onReply({calls: [], raw: [json]});
      this.decode(json);
    }
    const {error, reply} = this.state;
    if (error) return this.failure(error.status, JSON.stringify(error.body));
    if (this.exchange.request && !reply) {
      return {kind: 'transient', description: 'sent a response that is not a complete reply'};
    }
    this.end();
    return undefined;
  }

  /**
   * A stream's opening events and reasoning are held back for a while, so that a failure there can
   * be retried without the CLI seeing it.
   */
  private async stream(body: Readable, framing: Framing): Promise<void> {
    const {request, response, signal} = this.exchange;
    const {redactor} = this.hooks;
    const holdTimer = setTimeout(() => this.send(), this.hooks.holdMs);
    try {
      for await (const {raw, name, data} of framing.split(body)) {
        const json = JSON.stringify(data);
        if (json !== '{}' && !HEARTBEAT.test(name)) this.hooks.onProgress();
        this.decode(data);
        this.held.push(redactor.text(json) === json ? raw : framing.encode(redactor.value(data)));
        if (this.state.error) return;
        const {started, reply} = this.state;
        if (request && !started && !reply && !response.headersSent) continue;
        if (!this.send()) await once(response, 'drain', {signal});
      }
    } catch (error) {
      if (!this.state.reply) throw error;
    } finally {
      clearTimeout(holdTimer);
    }
  }

  private decode(event: JsonObject): void {
    const {state, reportedUsage, hooks} = this;
    const wasComplete = state.reply !== undefined;
    this.exchange.wire.decode(state, event);
    const {inputTokens, cachedTokens, outputTokens} = state.usage;
    const added = {
      inputTokens: inputTokens - reportedUsage.inputTokens,
      cachedTokens: cachedTokens - reportedUsage.cachedTokens,
      outputTokens: outputTokens - reportedUsage.outputTokens,
    };
    this.reportedUsage = {...state.usage};
    if (Object.values(added).some(Boolean)) hooks.onUsage(added);
    if (this.exchange.request && state.reply && !wasComplete) hooks.onReply(state.reply);
  }

  private failure(status: number, body: string): RelayFailure {
    const failure = classifyResponse(status, this.hooks.redactor.text(body), this.upstream.headers);
    return {...failure, deliverError: () => this.end()};
  }

  private end(): void {
    this.send();
    this.exchange.response.end();
  }

  private send(): boolean {
    const {response} = this.exchange;
    const {redactor} = this.hooks;
    if (!response.headersSent) {
      const headers: OutgoingHttpHeaders = redactor.value(relayedHeaders(this.upstream.headers));
      response.writeHead(this.upstream.statusCode, headers);
    }
    return response.write(Buffer.concat(this.held.splice(0)));
  }
}
