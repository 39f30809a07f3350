import type {Responder} from '../core/scenario/mocks.js';
import {destinationOf, isLoopback, isSecure, type Destination} from '../lib/net/destination.js';
import type {OuterProxy} from '../lib/net/outer-proxy.js';

export type RoutePolicy = {
  /** The hosts that checks and mocks name. Only their TLS is decrypted, unless `mockedOnly`. */
  watchedHosts: string[];
  /** Our own servers, whose traffic is passed on and never recorded. */
  ownUrls: string[];
  mockedOnly: boolean;
  mockFor(method: string, url: URL): Responder | undefined;
};

export type Route =
  {to: 'own' | 'server'; via?: URL} | {to: 'mock' | 'refused'; respond: Responder};

/** Decides where each request and tunnel goes, without looking up any name. */
export class Routes {
  private readonly own: Destination[];

  constructor(
    private readonly policy: RoutePolicy,
    private readonly outer: OuterProxy,
  ) {
    this.own = policy.ownUrls.map((url) => destinationOf(new URL(url)));
  }

  forRequest(method: string, url: URL): Route {
    const destination = destinationOf(url);
    if (this.isOwn(destination)) return {to: 'own', via: this.outer.for(destination, false)};
    const respond = this.policy.mockFor(method, url);
    if (respond) return {to: 'mock', respond};
    if (this.policy.mockedOnly) return {to: 'refused', respond: refuse};
    return {to: 'server', via: this.outer.for(destination, isSecure(url))};
  }

  /**
   * Tunnels to unwatched hosts are not decrypted, so that clients with their own trust store keep
   * working.
   */
  forTunnel(destination: Destination): {to: 'own' | 'opened' | 'server'; via?: URL} {
    if (this.isOwn(destination)) return {to: 'own', via: this.outer.for(destination, false)};
    const {mockedOnly, watchedHosts} = this.policy;
    // Node's fetch tunnels plain HTTP too, and reading that needs no trusted certificate.
    const opened =
      mockedOnly || destination.port === 80 || watchedHosts.includes(destination.hostname);
    return opened ? {to: 'opened'} : {to: 'server', via: this.outer.for(destination, true)};
  }

  private isOwn({hostname, port}: Destination): boolean {
    return isLoopback(hostname) && this.own.some((own) => own.port === port);
  }
}

const refuse: Responder = ({method, url}) =>
  Promise.resolve({
    status: 403,
    headers: {'content-type': 'text/plain; charset=utf-8'},
    body: `dynobox refused ${method} ${url}: the scenario's network is mocked-only, and no mock answers this request.\n`,
  });
