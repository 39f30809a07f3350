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
import type {Reading, Reply} from '../wire/wire.js';
import {failureOfResponse, type Failure} from './failure.js';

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
  /** Called before the CLI sees the end, as it may exit at once. A side endpoint's body is `raw`. */
  onReply(reply: Reply): void;
};

/** `deliver` passes the provider's own error on to the CLI. */
export type RelayFailure = Failure & {deliver?(): void};

const NOT_RELAYED =
  /^(connection|keep-alive|transfer-encoding|te|trailer|upgrade|proxy-.*|host|location|expect|(set-)?cookie|content-length|(accept|content)-encoding)$/;

const HEARTBEAT = /^(ping|keepalive)$/;

export function relayable(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return filterKeys(headers, (name) => !NOT_RELAYED.test(name));
}

/** Passes one response to the CLI. A failure leaves the CLI's side open, and unwritten if it can. */
export class Relay {
  private readonly reading: Reading = {blocks: [], usage: sumUsage([])};
  private reported = sumUsage([]);
  /** One character per byte, so that whatever is not a key passes unchanged. */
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
    const {error, reply} = this.reading;
    if (error) return this.failure(error.status, JSON.stringify(error.body));
    if (this.exchange.request && !reply) {
      return {kind: 'transient', what: 'sent a response that is not a complete reply'};
    }
    this.end();
    return undefined;
  }

  /**
   * A stream's opening and reasoning are held for a while, so that a failure there can still be
   * retried unseen. The rest passes line by line, which never splits a key.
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
    const release = setTimeout(sendLines, this.hooks.holdMs);
    try {
      for await (const chunk of body as AsyncIterable<Buffer>) {
        parser.feed(decoder.decode(chunk, {stream: true}));
        this.held += chunk.toString('latin1');
        if (this.reading.error) return;
        const {started, reply} = this.reading;
        if (request && !started && !reply && !response.headersSent) continue;
        if (!sendLines()) await once(response, 'drain', {signal});
      }
      parser.feed('\n\n');
      // Google ends a failed stream with plain JSON, outside any event.
      if (!this.reading.reply) this.decode(this.held.split(/\n\r?\n/).at(-1) ?? '');
    } catch (error) {
      if (!this.reading.reply) throw error;
    } finally {
      clearTimeout(release);
    }
  }

  private decode(data: string): void {
    const {reading, reported, hooks} = this;
    const wasComplete = reading.reply !== undefined;
    this.exchange.wire.decode(reading, asObject(parseJson(data)));
    const {inputTokens, cachedTokens, outputTokens} = reading.usage;
    const added = {
      inputTokens: inputTokens - reported.inputTokens,
      cachedTokens: cachedTokens - reported.cachedTokens,
      outputTokens: outputTokens - reported.outputTokens,
    };
    this.reported = {...reading.usage};
    if (Object.values(added).some(Boolean)) hooks.onUsage(added);
    if (this.exchange.request && reading.reply && !wasComplete) hooks.onReply(reading.reply);
  }

  private failure(status: number, body: string): RelayFailure {
    const failure = failureOfResponse(
      status,
      this.hooks.redactor.text(body),
      this.upstream.headers,
    );
    return {...failure, deliver: () => this.end()};
  }

  private end(): void {
    this.send(this.held.length);
    this.exchange.response.end();
  }

  private send(length: number): boolean {
    const {response} = this.exchange;
    const {redactor} = this.hooks;
    if (!response.headersSent) {
      const headers: OutgoingHttpHeaders = redactor.value(relayable(this.upstream.headers));
      response.writeHead(this.upstream.statusCode, headers);
    }
    const text = this.held.slice(0, length);
    this.held = this.held.slice(length);
    return response.write(redactor.text(text), 'latin1');
  }
}
