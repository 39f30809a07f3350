import type {HttpExchange, Observation} from '../core/observation.js';
import {clip} from '../lib/text.js';
import {RequestBody, type BodyText} from './request-body.js';

export type Traffic = Pick<Observation, 'requests' | 'uncapturedHosts'>;

type SeenRequest = Pick<HttpExchange, 'method' | 'url' | 'answeredBy'> & {
  id: string;
  headers: Record<string, string | string[] | undefined>;
  /** Identifies the connection that the request came on. */
  clientPort?: number;
};

type Upload = {exchange: HttpExchange; body: RequestBody; onEnd: (body: BodyText) => void};

/** For all the bodies of one job together. */
const MAX_KEPT_CHARACTERS = 32 * 1024 * 1024;

const NO_REQUEST =
  'a client connected but sent no request that could be read: it may have rejected the proxy’s certificate, or may not speak HTTP';

/** What went through one job's proxy. */
export class TrafficLog {
  private readonly exchanges = new Map<string, HttpExchange>();
  private readonly uploads = new Map<string, Upload>();
  private readonly uncaptured = new Map<string, string>();
  /** The host of each opened tunnel that has not carried a request yet, by client port. */
  private readonly unusedTunnels = new Map<number | undefined, string>();
  private charactersLeft = MAX_KEPT_CHARACTERS;

  /** Records the request at once. Resolves with its body when that has ended or been abandoned. */
  request({id, headers, clientPort, ...seen}: SeenRequest): Promise<BodyText> {
    this.unusedTunnels.delete(clientPort);
    const exchange = {...seen, body: '', at: Date.now()};
    this.exchanges.set(id, exchange);
    const body = new RequestBody(headers['content-encoding']?.toString());
    return new Promise((onEnd) => this.uploads.set(id, {exchange, body, onEnd}));
  }

  bodyData(id: string, chunk: Uint8Array): void {
    this.uploads.get(id)?.body.add(chunk);
  }

  bodyEnded(id: string, isComplete: boolean): void {
    const upload = this.uploads.get(id);
    if (!upload) return;
    this.uploads.delete(id);
    const body = upload.body.take(isComplete);
    const kept = this.charactersLeft > 0 ? clip(body.text, this.charactersLeft) : '';
    this.charactersLeft -= kept.length;
    upload.exchange.body = kept;
    if (body.clipped || kept !== body.text) upload.exchange.bodyClipped = true;
    upload.onEnd(body);
  }

  response(id: string, status: number, isRefusal = false): void {
    const exchange = this.exchanges.get(id);
    if (exchange) exchange.status = status;
    if (exchange && isRefusal) exchange.answeredBy = 'refused';
  }

  /**
   * A client that distrusts our certificate often just hangs up, and no event tells that apart from
   * an unused connection. So a tunnel's host counts as uncaptured unless a request comes through
   * the tunnel.
   */
  tunnelOpened(host: string, clientPort: number | undefined): void {
    this.connectionClosed(clientPort);
    this.unusedTunnels.set(clientPort, host);
  }

  connectionClosed(clientPort: number | undefined): void {
    const host = this.unusedTunnels.get(clientPort);
    this.unusedTunnels.delete(clientPort);
    if (host) this.markUncaptured(host, NO_REQUEST);
  }

  markUncaptured(host: string, reason: string): void {
    if (!this.uncaptured.has(host)) this.uncaptured.set(host, reason);
  }

  snapshot(): Traffic {
    for (const id of this.uploads.keys()) this.bodyEnded(id, false);
    for (const port of this.unusedTunnels.keys()) this.connectionClosed(port);
    return {
      requests: [...this.exchanges.values()].map((exchange) => ({...exchange})),
      uncapturedHosts: [...this.uncaptured].map(([host, reason]) => ({host, reason})),
    };
  }
}
