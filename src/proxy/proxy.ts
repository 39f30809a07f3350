import {mkdir} from 'node:fs/promises';
import {isIP} from 'node:net';
import type {TlsOptions} from 'node:tls';
// The main entry would also load the remote admin server, and GraphQL with it.
import {MockttpServer} from 'mockttp/dist/server/mockttp-server';
import type {Environment} from '../core/processes.js';
import {loadAuthority, type Authority} from './authority.js';
import {destinationOf, parseUrl, unbracketed} from '../lib/net/destination.js';
import {routeClients} from './client-variables.js';
import {intercept, waitForLateEvents} from './interceptor.js';
import {startOnLoopback} from './loopback-mockttp.js';
import {readOuterProxy} from '../lib/net/outer-proxy.js';
import {Routes, type RoutePolicy} from './routes.js';
import {TrafficLog, type Traffic} from './traffic-log.js';
import {writeTrust} from './trust.js';
import {connectToServer, tunnel} from './tunnel.js';

type ProxyRequest = RoutePolicy & {
  /** A directory for the proxy's own files. */
  dir: string;
  /** The agent's environment so far. */
  env: Environment;
  hostEnv: Environment;
  /** A sandbox's filter. Every connection is then made through it. */
  filter?: URL;
};

export type CaptureProxy = {
  url: string;
  /** The variables that send a client's requests here. */
  env: Environment;
  observe(): Promise<Traffic>;
  close(): Promise<void>;
};

export async function startProxy(request: ProxyRequest): Promise<CaptureProxy> {
  const {dir, env, hostEnv, filter} = request;
  const outer = filter ? {all: [filter], for: () => filter} : readOuterProxy(hostEnv);
  await mkdir(dir, {recursive: true});
  const authority = await loadAuthority(hostEnv.HOME, dir);
  const {env: trustEnv, hostCertificates} = await writeTrust(authority, [hostEnv, env], dir);

  const routes = new Routes(request, outer);
  const log = new TrafficLog();
  const mockttp = new MockttpServer({
    https: {
      key: authority.key,
      cert: authority.cert,
      // These go to tls.createServer, so they replace the certificate for clients that name no server.
      tlsServerOptions: await certifyWatchedAddresses(request.watchedHosts, authority),
    },
    recordTraffic: false,
    // The log keeps bodies, within its own bounds.
    maxBodySize: 0,
  });
  await intercept(mockttp, {routes, log, outerProxies: outer.all, hostCertificates, filter});
  await startOnLoopback(mockttp, ({url: target}, socket, head, open) => {
    const url = parseUrl(`https://${target}`);
    if (!url) return void socket.destroy();
    const destination = destinationOf(url);
    const {to, via} = routes.forTunnel(destination);
    if (to === 'opened') {
      const {remotePort} = socket;
      log.tunnelOpened(url.hostname, remotePort);
      socket.once('close', () => log.connectionClosed(remotePort));
      return open();
    }
    if (to === 'server')
      log.markUncaptured(url.hostname, 'no check or mock names it, so it was not read');
    tunnel(socket, head, (signal) => connectToServer({destination, via, hostCertificates}, signal));
  });

  const url = `http://127.0.0.1:${mockttp.port}`;
  return {
    url,
    env: {...trustEnv, ...(await routeClients(url, dir, env))},
    async observe() {
      await waitForLateEvents();
      return log.snapshot();
    },
    close: () => mockttp.stop(),
  };
}

async function certifyWatchedAddresses(
  hosts: string[],
  authority: Authority,
): Promise<TlsOptions | undefined> {
  const addresses = hosts.map(unbracketed).filter((host) => isIP(host));
  if (addresses.length === 0) return undefined;
  const {certifyAddresses} = await import('./certificates.js');
  return certifyAddresses(addresses, authority);
}
