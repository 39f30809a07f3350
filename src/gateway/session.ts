import type {IncomingMessage, ServerResponse} from 'node:http';
import {isObject, parseJson} from '../lib/json.js';
import {sumUsage, type Usage} from '../core/observation.js';
import {messageOf} from '../core/problem.js';
import type {Provider} from '../core/provider.js';
import {REDACTED} from '../core/redact.js';
import type {Cause} from '../core/report.js';
import type {Track} from './cassette/cassette.js';
import type {JobPaths} from './cassette/placeholders.js';
import {Player} from './cassette/player.js';
import {Recording} from './cassette/recording.js';
import {Fault, sendJson, type Exchange} from './exchange.js';
import type {Forwarder} from './live/forwarder.js';
import {OutageTracker} from './live/outage-tracker.js';
import type {ModelRequest, Wire} from './wire/wire.js';
import {WIRES} from './wire/wires.js';

/** Above what any of the APIs accepts. */
const MAX_REQUEST_BYTES = 128 * 1024 * 1024;

export type SessionRequest = {
  provider: Provider;
  source: {kind: 'live' | 'record'} | {kind: 'replay'; track: Track};
  paths: JobPaths;
  /** Called at most once, for a failure that is final. */
  onFault(fault: {cause: Cause; message: string}): void;
  /** Called with the session's total whenever it grows. */
  onUsage?(usage: Usage): void;
};

/** One CLI's use of the gateway, its sub-agents included. */
export type Session = {
  token: string;
  usage(): Usage;
  /** How often the model was asked for a reply. Our own retries do not count. */
  readonly requests: number;
  recorded(): Track;
  /** Why the job cannot be graded if it ends now, at a time limit: an outage took its time. */
  outage(): string | undefined;
  /**
   * Call when the CLI has ended by itself. Reports a fault for what only then proves final: an
   * error that the CLI never got past, or steps of the cassette that it never asked for.
   */
  finish(): void;
  close(): void;
};

export class GatewaySession implements Session {
  requests = 0;
  private readonly wire: Wire;
  private readonly player: Player | undefined;
  private readonly recording: Recording | undefined;
  private readonly outages = new OutageTracker();
  private readonly open = new Set<AbortController>();
  private billed = sumUsage([]);
  private fault: Fault | undefined;
  private hadTools = false;
  private closed = false;

  constructor(
    readonly token: string,
    private readonly options: SessionRequest,
    private readonly forwarder: Forwarder,
    private readonly onClose: () => void,
  ) {
    const {provider, source, paths} = options;
    this.wire = WIRES[provider];
    if (source.kind === 'replay') this.player = new Player(source.track, paths);
    if (source.kind === 'record') this.recording = new Recording(paths);
  }

  usage(): Usage {
    return {...this.billed};
  }

  recorded(): Track {
    return this.recording?.track() ?? [];
  }

  outage(): string | undefined {
    return this.outages.outage();
  }

  finish(): void {
    const fault = this.player?.unplayed() ?? this.outages.unrecovered();
    if (fault) this.fail(fault);
  }

  close(): void {
    this.closed = true;
    this.onClose();
    for (const controller of this.open) controller.abort();
  }

  /** Never rejects. */
  async serve(incoming: IncomingMessage, url: URL, response: ServerResponse): Promise<void> {
    const controller = new AbortController();
    const {signal} = controller;
    this.open.add(controller);
    response.once('close', () => controller.abort());
    try {
      const body = await this.readBody(incoming);
      if (this.fault) throw this.fault;
      const {method = 'GET', headers} = incoming;
      const generates = method === 'POST' && this.wire.generates(url.pathname);
      const request = generates ? this.readRequest(incoming, url, body) : undefined;
      await this.answer({wire: this.wire, method, url, headers, body, request, response, signal});
    } catch (error) {
      if (signal.aborted || incoming.errored) return void response.destroy();
      const fault =
        error instanceof Fault
          ? error
          : new Fault('harness', `The model gateway failed: ${messageOf(error)}`);
      this.fail(fault);
      // No CLI retries a 400.
      sendJson(response, 400, this.wire.errorBody(400, fault.message));
    } finally {
      this.open.delete(controller);
    }
  }

  private async answer(exchange: Exchange): Promise<void> {
    if (this.player) return this.player.play(exchange);
    await this.forwarder.forward(this.options.provider, exchange, {
      outages: this.outages,
      onReply: this.recording?.begin(exchange),
      onUsage: (usage) => {
        this.billed = sumUsage([this.billed, usage]);
        this.options.onUsage?.(this.usage());
      },
    });
  }

  private async readBody(incoming: IncomingMessage): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of incoming as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
    }
    if (size > MAX_REQUEST_BYTES) {
      throw new Fault('harness', 'The CLI sent the model a request of more than 128 MB.');
    }
    const body = Buffer.concat(chunks);
    // The token is in the conversation whenever the agent has printed its environment.
    if (!body.includes(this.token)) return body;
    return Buffer.from(body.toString('latin1').replaceAll(this.token, REDACTED), 'latin1');
  }

  private readRequest({headers}: IncomingMessage, url: URL, body: Buffer): ModelRequest {
    const json = parseJson(body.toString());
    if (!isObject(json)) {
      throw new Fault('harness', `The CLI's request to ${url.pathname} is not plain JSON.`);
    }
    this.requests++;
    const request = this.wire.read(url.pathname, headers, json);
    // An agent that has had tools keeps them, so a request without any is the CLI's own.
    if (request.tools.length === 0 && this.hadTools) request.side ??= 'helper';
    this.hadTools ||= request.tools.length > 0 && !request.side;
    return request;
  }

  private fail(fault: Fault): void {
    if (this.fault || this.closed) return;
    this.fault = fault;
    this.options.onFault({cause: fault.cause, message: fault.message});
  }
}
