import {BlockList, isIP} from 'node:net';
import {
  destinationOf,
  isLoopback,
  parseUrl,
  unbracketed,
  type Destination,
} from '../lib/net/destination.js';
import type {OuterProxy} from '../lib/net/outer-proxy.js';

/** What a sandboxed agent may reach besides public addresses. */
export type AddressPolicy = {
  /** The ports of our own servers, such as the gateway, on 127.0.0.1. */
  ownPorts: number[];
  /** Nothing but our own servers may be reached. */
  isClosed: boolean;
  /** Endpoints that the config declares. */
  declared: Destination[];
  /** Where this machine listens on a loopback port, if the job's setup opened it or the config declares it. */
  sharedAddress(port: number): string | undefined;
  /** The addresses of this machine's own interfaces, which may be public ones. */
  machineAddresses: string[];
  outer: OuterProxy;
  /** Gives no address for a name that is unknown. */
  resolve(hostname: string): Promise<string[]>;
};

export type Decision =
  /** Connect to one of these addresses, and never look the name up again. */
  | {to: 'addresses'; addresses: string[]; port: number}
  /** The sandbox's own loopback, where the agent's servers are. */
  | {to: 'sandbox'; host: string; port: number}
  | {to: 'proxy'; via: URL; destination: Destination}
  | {to: 'nowhere'}
  /** `reason` follows the destination's name. */
  | {to: 'refused'; reason: string};

const NOT_PUBLIC = subnets([
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16'],
  ...['172.16.0.0/12', '192.0.0.0/24', '192.168.0.0/16', '198.18.0.0/15', '224.0.0.0/3'],
  // Azure, where GitHub's runners are, serves each machine's settings on this public address.
  '168.63.129.16/32',
  // Teredo and 6to4 carry an IPv4 address, which may be a private one.
  ...['2001::/32', '2002::/16'],
]);
const GLOBAL_IPV6 = subnets(['2000::/3']);
/** IPv4-mapped and NAT64 addresses, as a URL spells them. */
const CARRIES_IPV4 = /^\[(?:::ffff|64:ff9b:):([\da-f]{1,4}):([\da-f]{1,4})\]$/;

/**
 * Decides where a connection that a sandboxed agent asks for goes. `authority` is `host:port` as
 * the client spelt it. Every request, tunnel and WebSocket is decided here.
 */
export async function decideConnection(
  authority: string,
  isSecure: boolean,
  policy: AddressPolicy,
): Promise<Decision> {
  // A URL turns every spelling of an address, such as `0x7f.1`, into the usual one.
  const url = /^[^\s/\\?#@]+:\d+$/.test(authority) ? parseUrl(`http://${authority}`) : undefined;
  if (!url) return {to: 'refused', reason: 'is not a host and a port'};
  const destination = destinationOf(url);
  const {hostname, port} = destination;
  const host = unbracketed(hostname);

  if (isLoopback(hostname) && policy.ownPorts.includes(port))
    return {to: 'addresses', addresses: ['127.0.0.1'], port};
  if (policy.isClosed) return {to: 'refused', reason: 'is not mocked'};
  if (isLoopback(hostname)) return decideLoopback(isIP(host) ? host : 'localhost', port, policy);

  const isDeclared = policy.declared.some(
    (each) => each.port === port && withoutRootDot(each.hostname) === withoutRootDot(hostname),
  );
  const via = policy.outer.for(destination, isSecure);
  if (via && isDeclared) return {to: 'proxy', via, destination};
  const addresses = isIP(host) ? [host] : await policy.resolve(host);
  const barred = addresses.find((address) => !isPublic(address, policy.machineAddresses));
  if (barred !== undefined && !isDeclared) {
    const reason = barred === host ? 'is' : `resolves to ${barred},`;
    return {to: 'refused', reason: `${reason} a private address`};
  }
  // A company's proxy filters by name, and may be the only one that can resolve it.
  if (via) return {to: 'proxy', via, destination};
  return addresses.length > 0 ? {to: 'addresses', addresses, port} : {to: 'nowhere'};
}

function decideLoopback(host: string, port: number, policy: AddressPolicy): Decision {
  const shared = policy.sharedAddress(port);
  return shared ? {to: 'addresses', addresses: [shared], port} : {to: 'sandbox', host, port};
}

function isPublic(address: string, machineAddresses: string[]): boolean {
  const plain = canonical(address);
  if (plain === undefined || machineAddresses.some((own) => canonical(own) === plain)) return false;
  if (isIP(plain) === 4) return !NOT_PUBLIC.check(plain, 'ipv4');
  return GLOBAL_IPV6.check(plain, 'ipv6') && !NOT_PUBLIC.check(plain, 'ipv6');
}

/** One spelling for each address. An IPv6 address that only carries an IPv4 one gives that. */
function canonical(address: string): string | undefined {
  if (isIP(address) === 4) return address;
  const hostname = parseUrl(`http://[${address}]`)?.hostname;
  const halves = CARRIES_IPV4.exec(hostname ?? '')?.slice(1);
  if (!halves) return hostname && unbracketed(hostname);
  return halves.flatMap((half) => [parseInt(half, 16) >> 8, parseInt(half, 16) & 255]).join('.');
}

function withoutRootDot(hostname: string): string {
  return hostname.replace(/\.$/, '');
}

function subnets(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [network = '', bits] = range.split('/');
    list.addSubnet(network, Number(bits), isIP(network) === 4 ? 'ipv4' : 'ipv6');
  }
  return list;
}
