import {once} from 'node:events';
import type {IncomingMessage, ServerResponse} from 'node:http';
import {isObject, parseJson} from '../lib/json.js';
import {sumUsage, type Usage} from '../core/observation.js';
import {messageOf} from '../core/problem.js';
import {providerOf, type UpstreamName} from '../core/provider.js';
import {REDACTED, Redactor} from '../core/redact.js';
import type {Cause} from '../core/report.js';
import type {ToolCall} from '../core/tool-call.js';
import type {Track} from './cassette/cassette.js';
import type {JobPaths} from './cassette/placeholders.js';
import {Player} from './cassette/player.js';
import {Recording} from './cassette/recording.js';
import {Fault, sendError, type Exchange} from './exchange.js';
import type {Forwarder} from './live/forwarder.js';
import {OutageTracker} from './live/outage-tracker.js';
import {describeStop} from './wire/stops.js';
import type {ModelRequest, Wire} from './wire/wire.js';
import {chooseWire} from './wire/wires.js';

/** Larger than any request that the model APIs accept. */
const MAX_REQUEST_BYTES = 128 * 1024 * 1024;

export type SessionRequest = {
  /** Also says which API a replay speaks. */
  provider: UpstreamName;
  source: {kind: 'live' | 'record'} | {kind: 'replay'; track: Track};
  paths: JobPaths;
  /** Hides secrets in the tool results that a recording or a replay's fault quotes. */
  redactor?: Redactor;
  /** Called at most once, for a failure that is final. */
  onFault(fault: {cause: Cause; message: string}): void;
  /** Sees each request for a reply before it is answered. A message that it returns is a fault. */
  onRequest?(request: ModelRequest): string | undefined;
  /** Awaited before each of the agent's own requests. After `false`, that one is never answered. */
  mayContinue?(): Promise<boolean>;
  /** Awaited before any request for a reply is passed on, side requests included. */
  beforeRequest?(): Promise<void>;
  /** Called with the session's total whenever it grows. */
  onUsage?(usage: Usage): void;
};

/** One CLI's use of the gateway, its sub-agents included. */
export class Session {
  /** How often the model was asked for a reply. The gateway's own retries do not count. */
  requests = 0;
  private readonly wire: Wire;
  private readonly player: Player | undefined;
  private readonly recording: Recording | undefined;
  private readonly outages = new OutageTracker();
  private readonly inFlight = new Set<AbortController>();
  private totalUsage = sumUsage([]);
  private fault: Fault | undefined;
  /** Of the main agent's latest request. */
  private latest: {stop?: string} = {};
  private hadTools = false;
  private closed = false;

  constructor(
    readonly token: string,
    private readonly options: SessionRequest,
    private readonly forwarder: Forwarder,
    private readonly onClose: () => void,
  ) {
    const {provider, source, paths, redactor = new Redactor()} = options;
    const cloud = source.kind === 'replay' ? undefined : forwarder.cloudOf(provider);
    this.wire = chooseWire(providerOf(provider), cloud);
    if (source.kind === 'replay') this.player = new Player(source.track, paths, redactor);
    if (source.kind === 'record') this.recording = new Recording(paths, redactor);
  }

  get isBusy(): boolean {
    return this.inFlight.size > 0;
  }

  usage(): Usage {
    return {...this.totalUsage};
  }

  /** `observed` is what the CLI's harness saw of its calls. */
  recorded(observed: ToolCall[] = []): Track {
    return this.recording?.track(observed) ?? [];
  }

  /** If an outage used up the job's time, describes it. A job that times out then is not graded. */
  outage(): string | undefined {
    return this.outages.describeOutage();
  }

  /** CLIs report the output limit and a content filter as an error, as a success, or not at all. */
  whyCutShort(): string | undefined {
    return describeStop(this.latest.stop);
  }

  /**
   * Call when the CLI has ended by itself. Reports the faults that are certain only then: an error
   * that the CLI never recovered from, or a replay that went another way than its cassette.
   */
  finish(observed: ToolCall[] = []): void {
    const fault = this.player?.finalFault(observed) ?? this.outages.unrecoveredFault();
    if (fault) this.fail(fault);
  }

  close(): void {
    this.closed = true;
    this.onClose();
    for (const controller of this.inFlight) controller.abort();
  }

  /** Never rejects. */
  async serve(incoming: IncomingMessage, url: URL, response: ServerResponse): Promise<void> {
    const controller = new AbortController();
    const {signal} = controller;
    this.inFlight.add(controller);
    response.once('close', () => controller.abort());
    try {
      const body = await this.readBody(incoming);
      if (this.fault) throw this.fault;
      const {method = 'GET', headers} = incoming;
      if (this.wire.allows?.(method, url.pathname) === false) {
        const message = `The gateway passes only model requests on to a cloud, not ${method} ${url.pathname}.`;
        return sendError({wire: this.wire, response}, 404, message);
      }
      const generates = method === 'POST' && this.wire.generates(url.pathname);
      const request = generates ? this.readRequest(incoming, url, body) : undefined;
      const objection = request && this.options.onRequest?.(request);
      if (objection) throw new Fault('harness', objection);
      const isHeld = request && !request.side && (await this.options.mayContinue?.()) === false;
      // An error would be the CLI's last word, so the request waits until the CLI is ended.
      if (isHeld && !signal.aborted) await once(signal, 'abort');
      if (request) await this.options.beforeRequest?.();
      signal.throwIfAborted();
      await this.answer({wire: this.wire, method, url, headers, body, request, response, signal});
    } catch (error) {
      if (signal.aborted || incoming.errored) return void response.destroy();
      const fault =
        error instanceof Fault
          ? error
          : new Fault('harness', `The model gateway failed: ${messageOf(error)}`);
      this.fail(fault);
      // No CLI retries a 400.
      sendError({wire: this.wire, response}, 400, fault.message);
    } finally {
      this.inFlight.delete(controller);
    }
  }

  private async answer(exchange: Exchange): Promise<void> {
    const {request} = exchange;
    if (request && !request.side && request.subagent === undefined) {
      const latest: typeof this.latest = (this.latest = {});
      exchange.onStop = (stop) => (latest.stop = stop);
    }
    if (this.player) return this.player.play(exchange);
    await this.forwarder.forward(this.options.provider, exchange, {
      outages: this.outages,
      onReply: this.recording?.begin(exchange),
      onUsage: (usage) => {
        this.totalUsage = sumUsage([this.totalUsage, usage]);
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

  private readRequest(
    {headers}: IncomingMessage,
    url: URL,
    body: Buffer,
  ): ModelRequest | undefined {
    const json = parseJson(body.toString());
    if (!isObject(json)) {
      throw new Fault('harness', `The CLI's request to ${url.pathname} is not plain JSON.`);
    }
    if (this.wire.isProbe?.(json)) return undefined;
    this.requests++;
    const request = this.wire.read(url.pathname, headers, json);
    // An agent never loses its tools, so a later request without any must be a side request.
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
