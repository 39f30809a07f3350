import {Agent, ProxyAgent, type Dispatcher} from 'undici';
import {destinationOf, isSecure} from '../../lib/net/destination.js';
import {readOuterProxy} from '../../lib/net/outer-proxy.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import {Fault} from '../exchange.js';
import type {RetryPolicy} from './retry-policy.js';

/** A connection pool for one provider, through the host's proxy unless it is exempt or local. */
export function connect(url: URL, env: Environment, {connectMs, idleMs}: RetryPolicy): Dispatcher {
  const deadlines = {connect: {timeout: connectMs}, headersTimeout: idleMs, bodyTimeout: idleMs};
  try {
    const proxy = readOuterProxy(env).for(destinationOf(url), isSecure(url));
    return proxy ? new ProxyAgent({...deadlines, uri: proxy.href}) : new Agent(deadlines);
  } catch (error) {
    throw new Fault('setup', messageOf(error));
  }
}
