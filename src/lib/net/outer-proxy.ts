import {BlockList, isIP} from 'node:net';
import {isLoopback, parseUrl, unbracketed, type Destination} from './destination.js';

/** The proxy that this machine already has to use, such as a company's. */
export type OuterProxy = {
  all: URL[];
  /** `undefined` means that the destination is reached directly. */
  for(destination: Destination, secure: boolean): URL | undefined;
};

export function readOuterProxy(env: Record<string, string>): OuterProxy {
  const [plain, tls] = [proxyUrl(env, 'http_proxy'), proxyUrl(env, 'https_proxy')];
  const exemptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().match(/[^\s,]+/g) ?? [];
  return {
    all: [plain, tls].filter((url) => url !== undefined),
    for(destination, secure) {
      const direct =
        isLoopback(destination.hostname) || exemptions.some((entry) => exempts(entry, destination));
      if (direct) return undefined;
      return secure ? tls : plain;
    },
  };
}

function proxyUrl(env: Record<string, string>, lowerCaseName: string): URL | undefined {
  const name = env[lowerCaseName] ? lowerCaseName : lowerCaseName.toUpperCase();
  const value = env[name]?.trim();
  if (!value) return undefined;
  const url = parseUrl(value.includes('://') ? value : `http://${value}`);
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  // The value may hold a password, so it is not repeated.
  throw new Error(`${name} is not an http:// or https:// URL. Correct or unset it.`);
}

function exempts(entry: string, {hostname, port}: Destination): boolean {
  if (entry === '*') return true;
  const host = unbracketed(hostname);
  if (entry.includes('/')) return inSubnet(host, entry);
  const [, name = entry, onlyPort] = isIP(entry) ? [] : (/^(.*):(\d+)$/.exec(entry) ?? []);
  if (onlyPort && Number(onlyPort) !== port) return false;
  const domain = unbracketed(name).replace(/^\*?\./, '');
  return host === domain || (!isIP(host) && host.endsWith(`.${domain}`));
}

function inSubnet(host: string, subnet: string): boolean {
  const [network = '', bits = ''] = subnet.split('/');
  const version = isIP(network);
  if (version === 0 || version !== isIP(host) || !/^\d+$/.test(bits)) return false;
  if (Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}
