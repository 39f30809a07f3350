import {Agent, ProxyAgent, type Dispatcher} from 'undici';
import {destinationOf, isSecure} from '../../lib/net/destination.js';
import {readOuterProxy} from '../../lib/net/outer-proxy.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import type {Upstream} from '../../core/provider.js';
import {Fault} from '../exchange.js';
import type {RetryPolicy} from './retry-policy.js';
import {loadSecureContext} from './tls.js';

/** A connection pool for one origin, through the host's proxy unless it is exempt or local. */
export async function connect(
  url: URL,
  env: Environment,
  {connectMs, idleMs}: RetryPolicy,
  clientCertificate: Upstream['clientCertificate'],
): Promise<Dispatcher> {
  const proxy = findProxy(url, env);
  const usesTls = isSecure(url) || (proxy !== undefined && isSecure(proxy));
  const secureContext = usesTls ? await loadSecureContext(env, clientCertificate) : undefined;
  const socket = {timeout: connectMs, secureContext};
  const options = {connect: socket, headersTimeout: idleMs, bodyTimeout: idleMs};
  if (!proxy) return new Agent(options);
  return new ProxyAgent({...options, uri: proxy.href, requestTls: socket, proxyTls: socket});
}

function findProxy(url: URL, env: Environment): URL | undefined {
  try {
    return readOuterProxy(env).for(destinationOf(url), isSecure(url));
  } catch (error) {
    throw new Fault('setup', messageOf(error));
  }
}
