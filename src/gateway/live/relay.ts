import type {IncomingHttpHeaders} from 'node:http';
import {pipeline, type Readable} from 'node:stream';
import {buffer} from 'node:stream/consumers';
import {createUnzip} from 'node:zlib';
import {asObject, parseJson, type JsonObject} from '../../lib/json.js';
import {sumUsage, type Usage} from '../../core/observation.js';
import {filterKeys} from '../../lib/record.js';
import type {Redactor} from '../../core/redact.js';
import {expectsReply, type Exchange} from '../exchange.js';
import type {Frame, Framing} from '../wire/framing.js';
import {loadFraming} from '../wire/framings.js';
import type {ResponseState, Reply} from '../wire/wire.js';
import {classifyResponse, type Failure} from './failure.js';
import type {Head, ResponseWriter} from './response-writer.js';

type UpstreamResponse = {statusCode: number; headers: IncomingHttpHeaders; body: Readable};

type RelayHooks = {
  /** Hides the real key, which some providers quote in their errors. */
  redactor: Redactor;
  writer: ResponseWriter;
  /** Called with what has been added since the last call. */
  onUsage(usage: Usage): void;
  /** Called for each event that does more than keep the connection open. */
  onProgress(): void;
  /**
   * Called once, before the CLI sees any of the reply. For an endpoint that generates no reply,
   * `raw` holds the body.
   */
  onReply(reply: Reply): void;
};

/** `deliverError` passes the provider's own error on to the CLI. */
export type RelayFailure = Failure & {deliverError?(): void};

const NOT_RELAYED =
  /^(connection|keep-alive|transfer-encoding|te|trailer|upgrade|proxy-.*|host|location|expect|(set-)?cookie|content-length|(accept|content)-encoding)$/;

const HEARTBEAT = /^(ping|keepalive)$/;

/** A shorter key can be a word that the model means. Every provider's own keys are longer. */
const MIN_KEY_LENGTH_IN_REPLY = 20;

export function relayedHeaders(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return filterKeys(headers, (name) => !NOT_RELAYED.test(name));
}

/**
 * Passes one attempt's response on to the CLI. A CLI runs a call as soon as it sees it, so a reply
 * is held back until it is complete. One that breaks can then be asked for again, unseen.
 */
export class Relay {
  private readonly state: ResponseState = {blocks: [], usage: sumUsage([])};
  private reportedUsage = sumUsage([]);
  private readonly head: Head;
  private readonly replyRedactor: Redactor;
  /** Not yet sent. */
  private held: Buffer[] = [];

  constructor(
    private readonly exchange: Exchange,
    private readonly upstream: UpstreamResponse,
    private readonly hooks: RelayHooks,
  ) {
    const headers = hooks.redactor.value(relayedHeaders(upstream.headers));
    this.head = {status: upstream.statusCode, headers};
    this.replyRedactor = hooks.redactor.withoutShorterThan(MIN_KEY_LENGTH_IN_REPLY);
  }

  async run(): Promise<RelayFailure | undefined> {
    const {statusCode, headers} = this.upstream;
    const body = /gzip|deflate/.test(headers['content-encoding'] ?? '')
      ? pipeline(this.upstream.body, createUnzip(), () => {})
      : this.upstream.body;
    const framing = statusCode < 300 ? await loadFraming(headers['content-type']) : undefined;
    if (framing) await this.stream(body, framing);
    else {
      const whole = await buffer(body);
      const json = asObject(parseJson(whole.toString()));
      if (statusCode < 300) this.decode(json);
      const isError = statusCode >= 300 || this.state.error;
      const redactor = isError ? this.hooks.redactor : this.replyRedactor;
      // Latin-1 keeps every other byte as it is.
      this.held = [Buffer.from(redactor.text(whole.toString('latin1')), 'latin1')];
      if (statusCode >= 300) return this.failure(statusCode, whole.toString());
      if (!isError && !this.exchange.request) this.hooks.onReply({calls: [], raw: [json]});
    }
    const {error, reply} = this.state;
    if (error && !reply) return this.failure(error.status, JSON.stringify(error.body));
    if (expectsReply(this.exchange) && !reply) {
      return {kind: 'transient', description: 'sent a response that is not a complete reply'};
    }
    this.end();
    return undefined;
  }

  private async stream(body: Readable, framing: Framing): Promise<void> {
    const {state, hooks} = this;
    hooks.writer.keepAlive(this.head, framing);
    try {
      for await (const frame of framing.split(body)) {
        const {name, data} = frame;
        if (Object.keys(data).length > 0 && !HEARTBEAT.test(name)) hooks.onProgress();
        this.decode(data);
        if (state.error) {
          // The CLI may be given the error, but never the calls that came before it.
          this.held = state.reply ? [] : [redactFrame(frame, framing, hooks.redactor)];
          return;
        }
        this.held.push(redactFrame(frame, framing, this.replyRedactor));
        if (state.reply) this.send();
      }
    } catch (error) {
      if (!state.reply) throw error;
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
    const {redactor, writer} = this.hooks;
    const failure = classifyResponse(status, redactor.text(body), this.upstream.headers);
    const deliverError = (): void => {
      const isEvent = this.head.status < 300;
      if (isEvent || !writer.hasBegun) this.end();
      else writer.endWithError(status, `The model API ${failure.description}`);
    };
    return {...failure, deliverError};
  }

  private end(): void {
    this.send();
    this.exchange.response.end();
  }

  private send(): void {
    this.hooks.writer.write(this.head, Buffer.concat(this.held.splice(0)));
  }
}

function redactFrame({raw, data}: Frame, framing: Framing, redactor: Redactor): Buffer {
  const json = JSON.stringify(data);
  return redactor.text(json) === json ? raw : framing.encode(redactor.value(data));
}
