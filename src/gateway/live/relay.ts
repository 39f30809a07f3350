import {once} from 'node:events';
import type {IncomingHttpHeaders, OutgoingHttpHeaders} from 'node:http';
import {pipeline, type Readable} from 'node:stream';
import {buffer} from 'node:stream/consumers';
import {createUnzip} from 'node:zlib';
import {createParser} from 'eventsource-parser';
import {asObject, parseJson} from '../../lib/json.js';
import {sumUsage, type Usage} from '../../core/observation.js';
import {filterKeys} from '../../lib/record.js';
import type {Redactor} from '../../core/redact.js';
import type {Exchange} from '../exchange.js';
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
  /** Bytes not yet sent, as Latin-1, so that redacting the key changes no other byte. */
  private held = '';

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
    if (statusCode < 300 && headers['content-type']?.includes('text/event-stream')) {
      await this.stream(body);
    } else {
      const whole = await buffer(body);
      this.held = whole.toString('latin1');
      if (statusCode >= 300) return this.failure(statusCode, whole.toString());
      if (!this.exchange.request)
        this.hooks.onReply({calls: [], raw: [asObject(parseJson(whole.toString()))]});
      this.decode(whole.toString());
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
   * be retried without the CLI seeing it. The rest is sent in whole lines, so a key is never split.
   */
  private async stream(body: Readable): Promise<void> {
    const {request, response, signal} = this.exchange;
    const parser = createParser({
      onEvent: ({event = '', data}) => {
        if (!HEARTBEAT.test(event)) this.hooks.onProgress();
        this.decode(data);
      },
    });
    const decoder = new TextDecoder();
    const sendLines = (): boolean => this.send(this.held.lastIndexOf('\n') + 1);
    const holdTimer = setTimeout(sendLines, this.hooks.holdMs);
    try {
      for await (const chunk of body as AsyncIterable<Buffer>) {
        parser.feed(decoder.decode(chunk, {stream: true}));
        this.held += chunk.toString('latin1');
        if (this.state.error) return;
        const {started, reply} = this.state;
        if (request && !started && !reply && !response.headersSent) continue;
        if (!sendLines()) await once(response, 'drain', {signal});
      }
      parser.feed('\n\n');
      // Google ends a failed stream with plain JSON, outside any event.
      if (!this.state.reply) this.decode(this.held.split(/\n\r?\n/).at(-1) ?? '');
    } catch (error) {
      if (!this.state.reply) throw error;
    } finally {
      clearTimeout(holdTimer);
    }
  }

  private decode(data: string): void {
    const {state, reportedUsage, hooks} = this;
    const wasComplete = state.reply !== undefined;
    this.exchange.wire.decode(state, asObject(parseJson(data)));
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
    this.send(this.held.length);
    this.exchange.response.end();
  }

  private send(length: number): boolean {
    const {response} = this.exchange;
    const {redactor} = this.hooks;
    if (!response.headersSent) {
      const headers: OutgoingHttpHeaders = redactor.value(relayedHeaders(this.upstream.headers));
      response.writeHead(this.upstream.statusCode, headers);
    }
    const text = this.held.slice(0, length);
    this.held = this.held.slice(length);
    return response.write(redactor.text(text), 'latin1');
  }
}
