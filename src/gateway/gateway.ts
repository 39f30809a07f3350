import {randomBytes} from 'node:crypto';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import {asString} from '../lib/json.js';
import {listenOnLoopback, stopListening} from '../lib/net/listening.js';
import {sendError} from './exchange.js';
import {Forwarder, type ForwarderOptions} from './live/forwarder.js';
import {Session, type SessionRequest} from './session.js';
import {WIRES} from './wire/wires.js';

export type {Session};

/** The model endpoint that every agent of a run talks to. It alone holds the real keys. */
export type Gateway = {
  url: string;
  open(request: SessionRequest): Session;
  close(): Promise<void>;
};

export async function startGateway(options: ForwarderOptions): Promise<Gateway> {
  const forwarder = new Forwarder(options);
  const sessions = new Map<string, Session>();

  function route(incoming: IncomingMessage, response: ServerResponse): void {
    // Only the path and query are read, so a request cannot choose where the real key is sent.
    const url = new URL(`http://gateway/${incoming.url?.replace(/^\//, '')}`);
    const session = takeTokens(incoming, url)
      .map((token) => sessions.get(token))
      .find(Boolean);
    if (session) return void session.serve(incoming, url, response);
    const message = "This is not the token of a running job. Use the one in the job's environment.";
    sendError({wire: WIRES.anthropic, response}, 401, message);
  }

  const server = createServer(route);
  // Closing an idle connection would race with a CLI that reuses it, and CLIs do not retry here.
  server.keepAliveTimeout = 0;
  server.on('upgrade', (_incoming, socket) => {
    socket.on('error', () => socket.destroy());
    socket.end(
      'HTTP/1.1 426 Upgrade Required\r\nconnection: close\r\ncontent-length: 0\r\n\r\n',
      () => socket.destroy(),
    );
  });

  return {
    url: await listenOnLoopback(server),
    open(request) {
      const token = `dynobox-${randomBytes(20).toString('hex')}`;
      const session = new Session(token, request, forwarder, () => sessions.delete(token));
      sessions.set(token, session);
      return session;
    },
    async close() {
      for (const session of sessions.values()) session.close();
      await Promise.all([stopListening(server), forwarder.close()]);
    },
  };
}

/** Removes and returns whatever the CLI sent as a key, so that none of it is forwarded. */
function takeTokens({headers}: IncomingMessage, url: URL): string[] {
  const tokens = url.searchParams.getAll('key');
  if (tokens.length > 0) url.searchParams.delete('key');
  for (const name of ['x-api-key', 'x-goog-api-key', 'authorization']) {
    tokens.push(asString(headers[name])?.replace(/^Bearer /i, '') ?? '');
    delete headers[name];
  }
  return tokens;
}
