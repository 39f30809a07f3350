/** A short-lived token, as the headers that carry it. */
export type Token = {headers: Record<string, string>; expiresAt: number};

const RENEW_BEFORE_MS = 120_000;

/** Keeps one token fresh for all the jobs of a run. */
export class TokenCache {
  private token: Token | undefined;
  private renewAt = 0;
  private fetching: Promise<Token> | undefined;

  constructor(private readonly fetchToken: () => Promise<Token>) {}

  async get(): Promise<Token> {
    if (this.token && Date.now() < this.renewAt) return this.token;
    try {
      return await (this.fetching ??= this.renew().finally(() => (this.fetching = undefined)));
    } catch (error) {
      // Renewal starts early, so the old token may outlast a failure.
      if (this.token && Date.now() < this.token.expiresAt) return this.token;
      throw error;
    }
  }

  drop(): void {
    this.token = undefined;
  }

  private async renew(): Promise<Token> {
    const token = await this.fetchToken();
    const lifetimeMs = token.expiresAt - Date.now();
    this.renewAt = token.expiresAt - Math.min(RENEW_BEFORE_MS, lifetimeMs / 2);
    return (this.token = token);
  }
}
