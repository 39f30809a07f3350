import {request as plainRequest} from 'node:http';
import {request as tlsRequest} from 'node:https';
import {connect, isIP, type Socket} from 'node:net';
import {unescape} from 'node:querystring';
import {rootCertificates} from 'node:tls';
import {destinationOf, isSecure, unbracketed, type Destination} from '../lib/net/destination.js';

type TunnelRoute = {destination: Destination; via?: URL; hostCertificates: string[]};

/** Answers a `CONNECT` by joining the client to its destination, reading none of what passes. */
export function tunnel(client: Socket, head: Buffer, route: TunnelRoute): void {
  const clientClosed = new AbortController();
  client.on('error', () => client.destroy()).once('close', () => clientClosed.abort());
  connectToServer(route, clientClosed.signal).then(
    (server) => {
      if (client.destroyed) return void server.destroy();
      client.once('close', () => server.destroy());
      server.on('error', () => client.destroy()).setNoDelay(true);
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      server.write(head);
      client.pipe(server).pipe(client);
    },
    () => client.end('HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n'),
  );
}

function connectToServer(
  {destination: {hostname, port}, via, hostCertificates}: TunnelRoute,
  signal: AbortSignal,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    if (!via) {
      const socket = connect({host: unbracketed(hostname), port, signal});
      socket.once('connect', () => resolve(socket)).on('error', reject);
      return;
    }
    const target = `${hostname}:${port}`;
    const host = unbracketed(via.hostname);
    const login = Buffer.from(unescape(`${via.username}:${via.password}`)).toString('base64');
    (isSecure(via) ? tlsRequest : plainRequest)({
      host,
      port: destinationOf(via).port,
      method: 'CONNECT',
      path: target,
      headers: {host: target, ...(via.username && {'proxy-authorization': `Basic ${login}`})},
      // Node would otherwise check the proxy's certificate against the Host header.
      servername: isIP(host) ? '' : host,
      ca: [...rootCertificates, ...hostCertificates],
      agent: false,
      signal,
    })
      .on('connect', (response, socket, early) => {
        if (response.statusCode !== 200) {
          socket.destroy();
          return reject(new Error(`The proxy answered ${response.statusCode}.`));
        }
        socket.unshift(early);
        resolve(socket);
      })
      .on('error', reject)
      .end();
  });
}
