import {isIPv4} from 'node:net';

/** `hostname` is as a URL spells it: lower case, and an IPv6 address in brackets. */
export type Destination = {hostname: string; port: number};

export function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

export function destinationOf(url: URL): Destination {
  return {hostname: url.hostname, port: Number(url.port || (isSecure(url) ? 443 : 80))};
}

export function isSecure(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'wss:';
}

/** The name as sockets and certificates want it. */
export function unbracketed(hostname: string): string {
  return hostname.replace(/^\[(.*)\]$/, '$1');
}

export function isLoopback(hostname: string): boolean {
  if (isIPv4(hostname)) return hostname.startsWith('127.') || hostname === '0.0.0.0';
  return /(^|\.)localhost\.?$|^\[::1?\]$|^\[::ffff:7f[\da-f]{2}:[\da-f]+\]$/.test(hostname);
}

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]', '0.0.0.0'];

/** Every name that reaches the same server as this one. Only loopback has several. */
export function hostSpellings(hostname: string): string[] {
  return LOOPBACK_NAMES.includes(hostname) ? LOOPBACK_NAMES : [hostname];
}
