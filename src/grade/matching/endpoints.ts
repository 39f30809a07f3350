import type {HttpExchange} from '../../core/observation.js';
import type {EndpointRef, HttpCheck} from '../../core/scenario/assertion.js';
import {hostSpellings} from '../../lib/net/destination.js';

type Request = Pick<HttpExchange, 'method' | 'url'>;

/**
 * A required endpoint must be the same URL. A forbidden one is also reached with more parameters, a
 * trailing slash or the other scheme, unless that request is exactly another declared endpoint.
 */
export function reachesEndpoint(
  {type, endpoint, others = []}: HttpCheck,
  request: Request,
): boolean {
  if (isExactly(endpoint, request)) return true;
  if (type === 'http.called' || others.some((other) => isExactly(other, request))) return false;
  const [wanted, sent] = [parse(endpoint.url), parse(request.url)];
  if (!wanted || !sent || !sameMethod(endpoint, request) || placeOf(wanted) !== placeOf(sent))
    return false;
  return [...wanted.searchParams].every(([name, value]) =>
    sent.searchParams.getAll(name).includes(value),
  );
}

export function sameUrl(a: string, b: string): boolean {
  return (parse(a)?.href ?? a) === (parse(b)?.href ?? b);
}

export function samePlace(a: string, b: string): boolean {
  const [first, second] = [parse(a), parse(b)];
  return first && second ? placeOf(first) === placeOf(second) : a === b;
}

function isExactly(endpoint: EndpointRef, request: Request): boolean {
  return sameMethod(endpoint, request) && sameUrl(endpoint.url, request.url);
}

function sameMethod(a: Request, b: Request): boolean {
  return a.method.toUpperCase() === b.method.toUpperCase();
}

/** Leaves out what never changes where a request goes: a fragment, a password, the parameters' order and the spelling of loopback. */
function parse(text: string): URL | undefined {
  const url = URL.parse(text);
  if (!url) return undefined;
  url.searchParams.sort();
  const [hostname] = hostSpellings(url.hostname.replace(/\.$/, ''));
  return Object.assign(url, {hostname, hash: '', username: '', password: ''});
}

function placeOf({host, pathname}: URL): string {
  const decoded = pathname.replace(/%([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return host + decoded.replace(/\/+/g, '/').replace(/\/$/, '');
}
