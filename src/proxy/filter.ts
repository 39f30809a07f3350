import {once} from 'node:events';
import {
  createServer,
  request as plainRequest,
  type ClientRequest,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import {connect, isIP, type Socket} from 'node:net';
import {pipeline} from 'node:stream';
import {destinationOf, parseUrl} from '../lib/net/destination.js';
import {listenOnLoopback} from '../lib/net/listening.js';
import {filterKeys} from '../lib/record.js';
import {decideConnection, type AddressPolicy, type Decision} from './address-rule.js';
import {connectToServer, requestThrough, tunnel} from './tunnel.js';

/** Marks a 403 as ours, and not a server's. */
export const REFUSAL_HEADER = 'x-dynobox-refused';

type FilterRequest = {
  policy: AddressPolicy;
  /** For an outer proxy that speaks TLS. */
  hostCertificates: string[];
  connectInSandbox(host: string, port: number): Promise<Socket>;
  /** `what` is a sentence without its full stop. */
  onRefusal(what: string): void;
};

export type Filter = {url: URL; close(): void};

class Refusal extends Error {}

/**
 * Starts the proxy that is a sandbox's only way out. It reads no TLS and records nothing. A job
 * that captures HTTP has the capture proxy in front of it.
 */
export async function startFilter(filter: FilterRequest): Promise<Filter> {
  const server = createServer({requestTimeout: 0}, (request, response) => {
    forward(request, response, filter).catch((error: unknown) =>
      request.socket.end(answerFailure(error)),
    );
  });
  server.on('connect', ({url: authority = ''}: IncomingMessage, client: Socket, head: Buffer) => {
    const openDecided = async (signal: AbortSignal): Promise<Socket> =>
      open(await decide(authority, !authority.endsWith(':80'), filter), filter, signal);
    tunnel(client, head, openDecided, answerFailure);
  });
  server.on('upgrade', (request: IncomingMessage, client: Socket, head: Buffer) => {
    client.on('error', () => client.destroy());
    upgrade(request, client, head, filter).catch((error: unknown) =>
      client.end(answerFailure(error)),
    );
  });
  // The server forgets a connection once it is a tunnel.
  const clients = new Set<Socket>();
  server.on('connection', (client) => {
    clients.add(client.once('close', () => clients.delete(client)));
  });
  return {
    url: new URL(await listenOnLoopback(server)),
    close() {
      server.close();
      for (const client of clients) client.destroy();
    },
  };
}

async function decide(
  authority: string,
  isSecure: boolean,
  filter: FilterRequest,
): Promise<Decision> {
  const decision = await decideConnection(authority, isSecure, filter.policy);
  if (decision.to !== 'refused') return decision;
  const what = `${authority} ${decision.reason}`;
  filter.onRefusal(what);
  throw new Refusal(what);
}

async function open(
  decision: Decision,
  filter: FilterRequest,
  signal: AbortSignal,
): Promise<Socket> {
  if (decision.to === 'sandbox') return filter.connectInSandbox(decision.host, decision.port);
  if (decision.to === 'proxy')
    return connectToServer({...decision, hostCertificates: filter.hostCertificates}, signal);
  if (decision.to !== 'addresses') throw new Error('The host has no address.');
  const checked = decision.addresses.map((address) => ({address, family: isIP(address)}));
  // Node tries each address that `lookup` gives, so the name is only a placeholder.
  const socket = connect({
    host: 'checked.invalid',
    port: decision.port,
    autoSelectFamily: true,
    lookup: (_name, _options, done) => process.nextTick(done, null, checked),
    signal,
  });
  await once(socket, 'connect');
  return socket;
}

async function forward(
  request: IncomingMessage,
  response: ServerResponse,
  filter: FilterRequest,
): Promise<void> {
  const clientClosed = new AbortController();
  response.once('close', () => clientClosed.abort());
  const {signal} = clientClosed;
  const {url, decision} = await decideRequest(request, filter);
  const {method} = request;
  const headers = filterKeys(request.headers, (name) => !name.startsWith('proxy-'));
  let outgoing: ClientRequest;
  if (decision.to === 'proxy') {
    // Many proxies allow `CONNECT` only to port 443.
    const proxied = {method, path: url.href, headers, signal};
    outgoing = requestThrough(decision.via, filter.hostCertificates, proxied);
  } else {
    const socket = await open(decision, filter, signal);
    const path = url.pathname + url.search;
    outgoing = plainRequest({method, path, headers, signal, createConnection: () => socket});
    socket.resume();
  }
  request.pipe(outgoing.on('error', () => response.destroy()));
  const [answer] = (await once(outgoing, 'response')) as [IncomingMessage];
  response.writeHead(answer.statusCode ?? 502, answer.statusMessage, answer.rawHeaders);
  response.flushHeaders();
  pipeline(answer, response, () => undefined);
}

async function upgrade(
  request: IncomingMessage,
  client: Socket,
  head: Buffer,
  filter: FilterRequest,
): Promise<void> {
  const clientClosed = new AbortController();
  client.once('close', () => clientClosed.abort());
  const {url, decision} = await decideRequest(request, filter);
  const server = await open(decision, filter, clientClosed.signal);
  const headers = request.rawHeaders.map((text, at) => text + (at % 2 ? '\r\n' : ': ')).join('');
  server.write(`${request.method} ${url.pathname}${url.search} HTTP/1.1\r\n${headers}\r\n`);
  server.write(head);
  pipeline(client, server, client, () => undefined);
}

async function decideRequest(
  request: IncomingMessage,
  filter: FilterRequest,
): Promise<{url: URL; decision: Decision}> {
  const url = parseUrl(request.url ?? '');
  if (!url || !/^(http|ws):$/.test(url.protocol)) throw new Error('It is no request for a proxy.');
  const {hostname, port} = destinationOf(url);
  return {url, decision: await decide(`${hostname}:${port}`, false, filter)};
}

/** A server that cannot be reached gets no answer made up for it, which would be recorded as its own. */
function answerFailure(error: unknown): string {
  if (!(error instanceof Refusal)) return '';
  const body = `The dynobox sandbox refused this connection: ${error.message}.\n`;
  return [
    'HTTP/1.1 403 Forbidden',
    `${REFUSAL_HEADER}: 1`,
    'Content-Type: text/plain; charset=utf-8',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
    '',
    body,
  ].join('\r\n');
}
