import type {Federation} from '../../core/provider.js';
import {asNumber, asObject, asString, parseJson} from '../../lib/json.js';
import {
  LoginError,
  readCredentialFile,
  sendLoginRequest,
  type LoginContext,
} from './login-request.js';
import type {Token} from './token-cache.js';

const AUDIENCE = 'https://api.anthropic.com';
const OAUTH_BETA = 'oauth-2025-04-20';
/** For an answer that names no lifetime. */
const DEFAULT_LIFETIME_S = 60;

/** Exchanges an identity token, such as GitHub's, for a short-lived Anthropic token. */
export class FederatedLogin {
  private lastGiven: string | undefined;

  constructor(
    private readonly federation: Federation,
    private readonly baseUrl: string,
    private readonly customHeaders: Record<string, string> | undefined,
    private readonly context: LoginContext,
  ) {}

  async fetchToken(): Promise<Token> {
    const assertion = await this.findIdentityToken();
    this.context.onSecret(assertion);
    const url = new URL(this.baseUrl);
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/v1/oauth/token`;
    const headers = {
      ...this.customHeaders,
      'content-type': 'application/json',
      'anthropic-beta': `${OAUTH_BETA},oidc-federation-2026-04-01`,
    };
    const body = JSON.stringify({
      grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
      assertion,
      ...this.federation.ids,
    });
    const sentAt = Date.now();
    const answer = asObject(
      parseJson(await sendLoginRequest(url, {method: 'POST', headers, body}, this.context)),
    );
    const token = requireToken(answer.access_token, url);
    this.context.onSecret(token);
    return {
      headers: {authorization: `Bearer ${token}`, 'anthropic-beta': OAUTH_BETA},
      expiresAt: sentAt + (asNumber(answer.expires_in) ?? DEFAULT_LIFETIME_S) * 1000,
    };
  }

  /** A token that an earlier step wrote lasts minutes. Once it is used or expired, GitHub gives the next. */
  private async findIdentityToken(): Promise<string> {
    const {identityFile, identityToken = '', github} = this.federation;
    const given = identityFile
      ? (await readCredentialFile(identityFile, 'ANTHROPIC_IDENTITY_TOKEN_FILE')).trim()
      : identityToken;
    const isFresh = given !== '' && given !== this.lastGiven && !hasExpired(given);
    this.lastGiven = given;
    if (isFresh || !github) return given;
    const url = new URL(github.url);
    url.searchParams.set('audience', AUDIENCE);
    const request = {method: 'GET', headers: {authorization: `Bearer ${github.token}`}};
    const answer = await sendLoginRequest(url, request, this.context);
    return requireToken(asObject(parseJson(answer)).value, url);
  }
}

function hasExpired(jwt: string): boolean {
  const claims = asObject(parseJson(Buffer.from(jwt.split('.')[1] ?? '', 'base64url').toString()));
  return (asNumber(claims.exp) ?? Infinity) * 1000 <= Date.now();
}

function requireToken(value: unknown, url: URL): string {
  const token = asString(value);
  if (token) return token;
  throw new LoginError(url, {kind: 'key', description: 'answered without a token'});
}
