import {request as plainRequest, type ClientRequest, type OutgoingHttpHeaders} from 'node:http';
import {request as tlsRequest} from 'node:https';
import {connect, isIP, type Socket} from 'node:net';
import {unescape} from 'node:querystring';
import {rootCertificates} from 'node:tls';
import {destinationOf, isSecure, unbracketed, type Destination} from '../lib/net/destination.js';

type TunnelRoute = {destination: Destination; via?: URL; hostCertificates: string[]};

type ProxiedRequest = {
  method?: string;
  path: string;
  headers: OutgoingHttpHeaders;
  signal: AbortSignal;
};

const BAD_GATEWAY = 'HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n';

/** Answers a `CONNECT` by joining the client to the socket that `open` gives, reading none of what passes. */
export function tunnel(
  client: Socket,
  head: Buffer,
  open: (signal: AbortSignal) => Promise<Socket>,
  answerFailure: (error: unknown) => string = () => BAD_GATEWAY,
): void {
  const clientClosed = new AbortController();
  client.on('error', () => client.destroy()).once('close', () => clientClosed.abort());
  open(clientClosed.signal).then(
    (server) => {
      if (client.destroyed) return void server.destroy();
      client.once('close', () => server.destroy());
      server.on('error', () => client.destroy()).setNoDelay(true);
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      server.write(head);
      client.pipe(server).pipe(client);
    },
    (error: unknown) => client.end(answerFailure(error)),
  );
}

export function connectToServer(
  {destination: {hostname, port}, via, hostCertificates}: TunnelRoute,
  signal: AbortSignal,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    if (!via) {
      const socket = connect({host: unbracketed(hostname), port, signal});
      socket.once('connect', () => resolve(socket)).on('error', reject);
      return;
    }
    const path = `${hostname}:${port}`;
    requestThrough(via, hostCertificates, {method: 'CONNECT', path, headers: {host: path}, signal})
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

/** Starts a request to the proxy `via`, with the login in its URL. */
export function requestThrough(
  via: URL,
  hostCertificates: string[],
  request: ProxiedRequest,
): ClientRequest {
  const host = unbracketed(via.hostname);
  const login = Buffer.from(unescape(`${via.username}:${via.password}`)).toString('base64');
  return (isSecure(via) ? tlsRequest : plainRequest)({
    ...request,
    host,
    port: destinationOf(via).port,
    headers: {...request.headers, ...(via.username && {'proxy-authorization': `Basic ${login}`})},
    // Node would otherwise check the proxy's certificate against the Host header.
    servername: isIP(host) ? '' : host,
    ca: [...rootCertificates, ...hostCertificates],
    agent: false,
  });
}
