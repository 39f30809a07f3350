import type {IncomingMessage} from 'node:http';
import type {Server, Socket} from 'node:net';
import type {Mockttp} from 'mockttp';
import {listenOnLoopback} from '../lib/net/listening.js';

/** Calls `open` to let mockttp read the tunnel, or else answers the client itself. */
type TunnelHandler = (
  request: IncomingMessage,
  socket: Socket,
  head: Buffer,
  open: () => void,
) => void;

// mockttp routes requests with `url.parse`. Node 24 warns of that unless the caller lies in
// node_modules, which the bundle does not, and a user can do nothing about it.
const emitWarning = process.emitWarning.bind(process);
process.emitWarning = (...args: unknown[]): void => {
  if (args[2] !== 'DEP0169') Reflect.apply(emitWarning, process, args);
};

/**
 * mockttp has no option for the address that it binds (it takes every interface), nor for sending
 * an unopened tunnel through another proxy. Both need its server, which only the private `listen`
 * is given. The version is locked and bundled, and tests cover both behaviours.
 */
export async function startOnLoopback(mockttp: Mockttp, onTunnel: TunnelHandler): Promise<void> {
  // mockttp logs a refused or broken WebSocket on stdout, where our JSON report may be going, and
  // has no option against it. Nothing of ours prints through the console.
  console.log = console.error;
  const listen = async (server: Server): Promise<void> => {
    const openers = server.listeners('connect');
    server.removeAllListeners('connect');
    server.on('connect', (request: IncomingMessage, socket: Socket, head?: Buffer) => {
      // An HTTP/2 CONNECT has no socket of its own. No client sends one to an http:// proxy.
      if (!head) return request.destroy();
      onTunnel(request, socket, head, () => {
        if (head.length > 0) socket.unshift(head);
        for (const opener of openers) Reflect.apply(opener, server, [request, socket]);
      });
    });
    // mockttp's listener prints unusual handshake errors, which the traffic log already covers.
    server.removeAllListeners('tlsClientError');
    await listenOnLoopback(server);
  };
  await Object.assign(mockttp, {listen}).start(0);
}
