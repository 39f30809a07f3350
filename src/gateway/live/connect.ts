import {Agent, EnvHttpProxyAgent, type Dispatcher} from 'undici';
import type {Environment} from '../../core/processes.js';
import {Fault} from '../exchange.js';
import type {Patience} from './patience.js';

/** A connection pool that goes through the host's proxy, unless the target is exempt or local. */
export function connect(env: Environment, {connectMs, idleMs}: Patience): Dispatcher {
  const deadlines = {connect: {timeout: connectMs}, headersTimeout: idleMs, bodyTimeout: idleMs};
  const httpProxy = proxyUrl(env, 'http_proxy');
  const httpsProxy = proxyUrl(env, 'https_proxy');
  const exempt = (env.no_proxy || env.NO_PROXY || '').split(/[\s,]+/).filter(Boolean);
  if ((!httpProxy && !httpsProxy) || exempt.includes('*')) return new Agent(deadlines);
  // As in curl, a bare domain covers its subdomains.
  const hosts = exempt.flatMap((entry) => [entry, `.${entry}`]);
  const noProxy = [...hosts, 'localhost', '127.0.0.1', '[::1]'].join(',');
  return new EnvHttpProxyAgent({...deadlines, httpProxy, httpsProxy, noProxy});
}

/** Empty when unset, which keeps undici from reading this process's own variables. */
function proxyUrl(env: Environment, lowerCaseName: string): string {
  const name = env[lowerCaseName] ? lowerCaseName : lowerCaseName.toUpperCase();
  const value = env[name]?.trim() ?? '';
  const url = value.includes('://') ? value : `http://${value}`;
  if (!value) return '';
  if (/^https?:/i.test(url) && URL.canParse(url)) return url;
  // The value may hold a password, so it is not repeated.
  throw new Fault('setup', `${name} is not an http:// or https:// URL. Correct or unset it.`);
}
