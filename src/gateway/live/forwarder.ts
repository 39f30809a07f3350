import {setTimeout as sleep} from 'node:timers/promises';
import type {Dispatcher} from 'undici';
import {formatDuration} from '../../lib/duration.js';
import {totalTokens, type Usage} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import {PROVIDER_FACTS, type Provider, type Upstream} from '../../core/provider.js';
import {Redactor} from '../../core/redact.js';
import {count} from '../../lib/text.js';
import {Fault, isSearch, sendJson, type Exchange} from '../exchange.js';
import type {Reply} from '../wire/wire.js';
import {failureOfConnection, type Failure} from './failure.js';
import {pauseAfter, type RetryPolicy} from './retry-policy.js';
import {Relay, relayable, type RelayFailure} from './relay.js';
import type {OutageTracker} from './outage-tracker.js';

type ForwarderOptions = {
  upstreams: Partial<Record<Provider, Upstream>>;
  maxTokens?: number;
  hostEnv: Environment;
  retryPolicy: RetryPolicy;
};

type SessionHooks = {
  outages: OutageTracker;
  onUsage(usage: Usage): void;
  onReply?(reply: Reply): void;
};

/** Sends the live requests of a whole run to their providers, within one budget. */
export class Forwarder {
  private spent = 0;
  /** By base URL. */
  private readonly pools = new Map<string, Promise<Dispatcher>>();

  constructor(private readonly options: ForwarderOptions) {}

  private get budgetSpent(): boolean {
    return this.spent >= (this.options.maxTokens ?? Infinity);
  }

  /** Answers the CLI, or throws a `Fault`. */
  async forward(provider: Provider, exchange: Exchange, hooks: SessionHooks): Promise<void> {
    const {response, signal} = exchange;
    const upstream = this.upstreamFor(provider);
    const stake = stakeOf(exchange);
    let failingSince: number | undefined;
    for (let attempt = 1; ; attempt++) {
      if (this.budgetSpent) return this.refuse(exchange);
      const startedAt = Date.now();
      const failure = await this.attempt(provider, exchange, hooks);
      if (!failure) return;
      failingSince ??= Date.now();
      const account = `${nameOf(upstream.baseUrl)} ${failure.what}`;
      if (stake === 'none') return deliver(exchange, failure, account);
      // A provider need not have every side endpoint.
      const isAbsent = !exchange.request && (failure.kind === 'model' || failure.kind === 'setup');
      if (failure.kind === 'request' || isAbsent) {
        hooks.outages.answered(exchange);
        hooks.outages.handOver(exchange, new Fault('model', account));
        return deliver(exchange, failure, account);
      }
      if (failure.kind !== 'transient') throw permanentFault(failure, account, provider);
      // The CLI may already be running this reply's tool calls, and a second reply would differ.
      if (response.headersSent) throw new Fault('model', `${account} (in the middle of a reply)`);
      const elapsedMs = Date.now() - failingSince;
      const pause = pauseAfter({...failure, attempt, elapsedMs}, this.options.retryPolicy);
      if (pause === undefined) throw new Fault('model', `${account} (${effort(attempt, failure)})`);
      hooks.outages.wait(exchange, `${account} (still failing when the job ended)`);
      hooks.outages.lose(Date.now() - startedAt + pause, account);
      await sleep(pause, undefined, {signal});
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.pools.values()].map(async (pool) => (await pool).destroy()));
  }

  private poolFor(baseUrl: string): Promise<Dispatcher> {
    const {hostEnv, retryPolicy} = this.options;
    const pool =
      this.pools.get(baseUrl) ??
      import('./connect.js').then(({connect}) => connect(new URL(baseUrl), hostEnv, retryPolicy));
    this.pools.set(baseUrl, pool);
    return pool;
  }

  private async attempt(
    provider: Provider,
    exchange: Exchange,
    hooks: SessionHooks,
  ): Promise<RelayFailure | undefined> {
    const {baseUrl, credential} = this.upstreamFor(provider);
    const {wire, method, headers, body, signal} = exchange;
    const {retryPolicy} = this.options;
    const dispatcher = await this.poolFor(baseUrl);
    const redactor = new Redactor([credential.secret]);
    const stall = setTimeout(() => {
      const account = `${nameOf(baseUrl)} had gone silent when the job ended`;
      if (stakeOf(exchange) !== 'none') hooks.outages.wait(exchange, account);
    }, retryPolicy.stallMs);
    try {
      const upstream = await dispatcher.request({
        ...targetOf(baseUrl, exchange),
        method: method as Dispatcher.HttpMethod,
        headers: {
          ...relayable(headers),
          ...wire.authorize(credential),
          'accept-encoding': 'identity',
        },
        body: body.length > 0 ? body : undefined,
        signal,
      });
      return await new Relay(exchange, upstream, {
        redactor,
        holdMs: retryPolicy.holdMs[provider],
        onUsage: (usage) => {
          this.spent += totalTokens(usage);
          hooks.onUsage(usage);
        },
        onProgress() {
          stall.refresh();
          hooks.outages.answered(exchange);
        },
        onReply(reply) {
          hooks.outages.answered(exchange);
          hooks.outages.succeeded(exchange);
          hooks.onReply?.(redactor.value(reply));
        },
      }).run();
    } catch (error) {
      signal.throwIfAborted();
      return redactor.value(failureOfConnection(error));
    } finally {
      clearTimeout(stall);
    }
  }

  private upstreamFor(provider: Provider): Upstream {
    const upstream = this.options.upstreams[provider];
    if (upstream) return upstream;
    throw new Fault('key', `There is no key for the model API. Set ${keySettings(provider)}.`);
  }

  private refuse(exchange: Exchange): void {
    const budget = count(this.options.maxTokens ?? 0, 'token');
    const message = `The run has spent its budget of ${budget}. Raise max-tokens or run fewer jobs.`;
    if (stakeOf(exchange) !== 'none') throw new Fault('budget', message);
    sendJson(exchange.response, 400, exchange.wire.errorBody(400, message));
  }
}

/** What depends on a request. A failed `tool` request would reach the agent as a failed tool. */
function stakeOf(exchange: Exchange): 'agent' | 'tool' | 'none' {
  const {request, url} = exchange;
  if (!request) return isSearch(exchange) || url.pathname.endsWith('/compact') ? 'tool' : 'none';
  if (request.side === 'title' || request.side === 'router') return 'none';
  return request.side === 'helper' ? 'tool' : 'agent';
}

function nameOf(baseUrl: string): string {
  return `The model API at ${new URL(baseUrl).host}`;
}

function targetOf(baseUrl: string, {url, wire}: Exchange): {origin: string; path: string} {
  const base = new URL(baseUrl);
  const inBase = url.pathname.startsWith(`${wire.basePath}/`);
  const path =
    base.pathname.replace(/\/+$/, '') + url.pathname.slice(inBase ? wire.basePath.length : 0);
  const query = [base.search.slice(1), url.search.slice(1)].filter(Boolean).join('&');
  return {origin: base.origin, path: query ? `${path}?${query}` : path};
}

function deliver({response, wire}: Exchange, failure: RelayFailure, account: string): void {
  if (failure.deliver) failure.deliver();
  else sendJson(response, 502, wire.errorBody(502, account));
}

function permanentFault({kind}: Failure, account: string, provider: Provider): Fault {
  const {urlVariable} = PROVIDER_FACTS[provider];
  const sentence = account.replace(/\.?$/, '.');
  if (kind === 'key') return new Fault('key', `${sentence} Check ${keySettings(provider)}.`);
  if (kind === 'quota') return new Fault('key', `${sentence} Check the key's quota and billing.`);
  const advice =
    kind === 'model'
      ? `Check the model's name, and ${urlVariable} if it is set.`
      : `Check ${urlVariable}, HTTPS_PROXY and NODE_EXTRA_CA_CERTS.`;
  return new Fault('model', `${sentence} ${advice}`);
}

function keySettings(provider: Provider): string {
  const {input, keyVariables} = PROVIDER_FACTS[provider];
  return `the ${input} input or ${Object.keys(keyVariables).join(' or ')}`;
}

function effort(attempts: number, {retryAfterMs}: Failure): string {
  const wait = retryAfterMs ? `; it asked for a wait of ${formatDuration(retryAfterMs)}` : '';
  return `gave up after ${count(attempts, 'attempt')}${wait}`;
}
