import {once} from 'node:events';
import type {Server as HttpServer} from 'node:http';
import type {AddressInfo, Server} from 'node:net';

/** Listens on a free port that no other machine can reach, and returns the origin. */
export async function listenOnLoopback(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Drops open connections too: a client could otherwise hold the server open for ever. */
export function stopListening(server: HttpServer): Promise<void> {
  return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
}
