import type {Upstream} from '../../core/provider.js';
import type {Wire} from '../wire/wire.js';
import {FederatedLogin} from './federation.js';
import type {Headers, OutgoingRequest} from './request.js';
import type {LoginContext} from './login-request.js';
import {TokenCache} from './token-cache.js';

/** Puts one upstream's real credential, and the user's own headers, on requests. */
export class Authorizer {
  private readonly tokens: TokenCache | undefined;

  constructor(
    private readonly upstream: Upstream,
    context: LoginContext,
  ) {
    const {credential, baseUrl} = upstream;
    if (credential.kind === 'federation') {
      const login = new FederatedLogin(credential, baseUrl, upstream.headers, context);
      this.tokens = new TokenCache(() => login.fetchToken());
    } else if (credential.kind === 'google-file') {
      this.tokens = new TokenCache(async () =>
        (await import('./google.js')).fetchGoogleToken(credential.file, context),
      );
    }
  }

  /** Call for each attempt: a signature or a token soon expires. */
  async authorize(request: OutgoingRequest, wire: Wire): Promise<OutgoingRequest> {
    const {credential, headers: custom} = this.upstream;
    const isKey = 'secret' in credential && credential.kind !== 'aws';
    const own = isKey ? wire.authorize(credential) : (await this.tokens?.get())?.headers;
    const layers = [request.headers, own, custom];
    const headers: Headers = {...request.headers, ...own, ...custom};
    const betas = layers.flatMap((layer) => layer?.['anthropic-beta'] ?? []);
    if (betas.length > 1) headers['anthropic-beta'] = betas.join();
    if (credential.kind !== 'aws') return {...request, headers};
    return (await import('./aws.js')).signRequest({...request, headers}, credential);
  }

  /** Drops a token that the provider has rejected. Returns whether another can be fetched. */
  renew(): boolean {
    this.tokens?.drop();
    return this.tokens !== undefined;
  }
}
