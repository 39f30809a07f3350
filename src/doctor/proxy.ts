import {once} from 'node:events';
import {readFile} from 'node:fs/promises';
import {connect} from 'node:net';
import {codeOf, messageOf} from '../core/problem.js';
import {CA_VARIABLES} from '../gateway/live/tls.js';
import {uniqueBy} from '../lib/group.js';
import {destinationOf, unbracketed} from '../lib/net/destination.js';
import {readOuterProxy} from '../lib/net/outer-proxy.js';
import type {CheckContext, Diagnosis} from './check.js';

const CONNECT_MS = 5000;
const subject = 'Proxy';

/** Checks the proxy variables, and the files of certificates that usually come with a proxy. */
export async function checkProxy({host: {env}}: CheckContext): Promise<Diagnosis[]> {
  const bundles = CA_VARIABLES.flatMap((name) => (env[name] ? checkBundle(name, env[name]) : []));
  return [...(await checkProxyVariables(env)), ...(await Promise.all(bundles))];
}

async function checkProxyVariables(env: Record<string, string>): Promise<Diagnosis[]> {
  try {
    const proxies = uniqueBy(readOuterProxy(env).all, ({host}) => host);
    if (proxies.length > 0) return await Promise.all(proxies.map(checkConnection));
  } catch (error) {
    return [{subject, status: 'failed', message: messageOf(error)}];
  }
  if (!env.ALL_PROXY && !env.all_proxy)
    return [{subject, status: 'passed', message: 'None is set.'}];
  const message = 'ALL_PROXY is not read. If this machine needs a proxy, set HTTPS_PROXY.';
  return [{subject, status: 'warning', message}];
}

async function checkConnection(url: URL): Promise<Diagnosis> {
  const {hostname, port} = destinationOf(url);
  const socket = connect(port, unbracketed(hostname));
  try {
    await once(socket, 'connect', {signal: AbortSignal.timeout(CONNECT_MS)});
    return {subject, status: 'passed', message: `${url.host} accepts connections.`};
  } catch (error) {
    const message = `${url.host} cannot be reached (${codeOf(error)}). Correct or unset HTTPS_PROXY and HTTP_PROXY.`;
    return {subject, status: 'failed', message};
  } finally {
    socket.destroy();
  }
}

async function checkBundle(name: string, file: string): Promise<Diagnosis> {
  const text = await readFile(file, 'utf8').catch(() => '');
  return text.includes('-----BEGIN CERTIFICATE-----')
    ? {subject: name, status: 'passed', message: `${file} is trusted.`}
    : {
        subject: name,
        status: 'warning',
        message: `No PEM certificate can be read from ${file}. Correct or unset ${name}.`,
      };
}
