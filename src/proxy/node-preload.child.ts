// Loaded into every Node process of a job through NODE_OPTIONS. Node 20 ignores the proxy
// variables altogether, and later versions ignore them for an `http.Agent` that a program makes.
import http from 'node:http';
import https from 'node:https';
import {createRequire} from 'node:module';
import net from 'node:net';
import type {Duplex} from 'node:stream';

type Undici = typeof import('./fetch-dispatcher.child.js');
type Target = {host?: string; port?: number | string; socketPath?: string; socket?: Duplex};
type Connected = (error: Error | null, socket?: Duplex) => void;
type Connector = {
  options?: {proxyEnv?: unknown};
  createConnection: (this: Connector, target: Target, done?: Connected) => Duplex | undefined;
};

const FETCH_DISPATCHER = Symbol.for('undici.globalDispatcher.1');

function routeFetch(proxy: URL): void {
  let dispatcher: unknown;
  Object.defineProperty(globalThis, FETCH_DISPATCHER, {
    configurable: true,
    get() {
      if (dispatcher !== undefined) return dispatcher;
      // undici asks again while it loads, and installs its own dispatcher if there is none.
      dispatcher = false;
      const undici = createRequire(__filename)('./fetch-dispatcher.cjs') as Undici;
      return (dispatcher = new undici.ProxyAgent(proxy.href));
    },
    set(replacement: unknown) {
      dispatcher = replacement;
    },
  });
}

function routeAgents(prototype: object, proxy: URL, secure: boolean): void {
  const connector = prototype as Connector;
  const direct = connector.createConnection;
  connector.createConnection = function (target, done) {
    const host = target.host ?? 'localhost';
    const alreadyRouted =
      this.options?.proxyEnv || (host === proxy.hostname && String(target.port) === proxy.port);
    if (alreadyRouted || target.socketPath || target.socket || !done) {
      return direct.call(this, target, done);
    }
    const authority = `${net.isIPv6(host) ? `[${host}]` : host}:${target.port}`;
    http
      .request({
        method: 'CONNECT',
        path: authority,
        headers: {host: authority},
        createConnection: () => net.connect(Number(proxy.port), proxy.hostname),
      })
      .once('connect', ({statusCode}, socket) => {
        if (statusCode === 200) {
          return done(null, secure ? direct.call(this, {...target, socket}) : socket);
        }
        socket.destroy();
        done(Object.assign(new Error(`connect ECONNREFUSED ${authority}`), {code: 'ECONNREFUSED'}));
      })
      .once('error', done)
      .end();
    return undefined;
  };
}

const address = process.env.HTTPS_PROXY ?? '';
if (/^http:\/\/127\.0\.0\.1:\d+$/.test(address)) {
  const proxy = new URL(address);
  if (!process.allowedNodeEnvironmentFlags.has('--use-env-proxy')) routeFetch(proxy);
  routeAgents(http.Agent.prototype, proxy, false);
  routeAgents(https.Agent.prototype, proxy, true);
}
