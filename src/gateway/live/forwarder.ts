import {setTimeout as sleep} from 'node:timers/promises';
import type {Dispatcher} from 'undici';
import {formatDuration} from '../../lib/duration.js';
import {totalTokens, type Usage} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import {
  listSecrets,
  PROVIDER_FACTS,
  providerOf,
  type Cloud,
  type Upstream,
  type UpstreamName,
} from '../../core/provider.js';
import {Redactor} from '../../core/redact.js';
import {count} from '../../lib/text.js';
import {Authorizer} from '../credentials/authorizer.js';
import {LoginError} from '../credentials/login-request.js';
import {expectsReply, Fault, isSearch, sendError, type Exchange} from '../exchange.js';
import {FILTERED} from '../wire/stops.js';
import type {Reply} from '../wire/wire.js';
import {classifyConnectionError, type Failure} from './failure.js';
import {pauseAfter, RETRY_POLICY, type RetryPolicy} from './retry-policy.js';
import {Relay, relayedHeaders, type RelayFailure} from './relay.js';
import {ResponseWriter} from './response-writer.js';
import type {OutageTracker} from './outage-tracker.js';

export type ForwarderOptions = {
  upstreams: Partial<Record<UpstreamName, Upstream>>;
  /** Called with each secret that is learnt during the run, such as a short-lived token. */
  onSecret?(secret: string): void;
  maxTokens?: number;
  /** Read for its proxy and certificate variables. */
  hostEnv: Environment;
  retryPolicy?: Partial<RetryPolicy>;
};

type SessionHooks = {
  outages: OutageTracker;
  onUsage(usage: Usage): void;
  onReply?(reply: Reply): void;
};

/** Sends the live requests of a whole run to their providers, within one budget. */
export class Forwarder {
  private spentTokens = 0;
  private readonly authorizers = new Map<UpstreamName, Authorizer>();
  private readonly redactor: Redactor;
  /** By upstream and origin. */
  private readonly pools = new Map<string, Promise<Dispatcher>>();
  private readonly retryPolicy: RetryPolicy;

  constructor(private readonly options: ForwarderOptions) {
    this.retryPolicy = {...RETRY_POLICY, ...options.retryPolicy};
    this.redactor = new Redactor(Object.values(options.upstreams).flatMap(listSecrets));
  }

  cloudOf(provider: UpstreamName): Cloud | undefined {
    return this.options.upstreams[provider]?.cloud;
  }

  /** Answers the CLI, or throws a `Fault`. */
  async forward(provider: UpstreamName, exchange: Exchange, hooks: SessionHooks): Promise<void> {
    const {signal} = exchange;
    const writer = new ResponseWriter(exchange, this.retryPolicy.keepAliveMs);
    const upstream = this.upstreamFor(provider);
    const {maxTokens = Infinity} = this.options;
    let pausedMs = 0;
    for (let attempt = 1; ; attempt++) {
      if (this.spentTokens >= maxTokens) return refuseOverBudget(exchange, maxTokens);
      const startedAt = Date.now();
      const failure = await this.attempt(provider, exchange, hooks, writer);
      if (!failure) return;
      const message = `${describeApi(upstream.baseUrl)} ${failure.description}`;
      if (isOptional(exchange)) return deliverError(writer, failure, message);
      if (failure.kind === 'filter') {
        hooks.outages.markAnswered(exchange);
        exchange.onStop?.(FILTERED);
        hooks.onReply?.({calls: [], raw: [], stop: FILTERED});
        return deliverError(writer, failure, message);
      }
      // A token can be revoked before it expires.
      if (failure.kind === 'key' && attempt === 1 && this.authorizerFor(provider).renew()) continue;
      // A provider may lack the endpoints that generate no reply.
      const isUnsupported =
        !expectsReply(exchange) && (failure.kind === 'model' || failure.kind === 'setup');
      if (failure.kind === 'request' || isUnsupported) {
        hooks.outages.markAnswered(exchange);
        hooks.outages.markErrorDelivered(exchange, new Fault('model', message));
        return deliverError(writer, failure, message);
      }
      if (failure.kind !== 'transient') throw permanentFault(failure, message, provider, upstream);
      const pause = pauseAfter({...failure, attempt, pausedMs}, this.retryPolicy);
      if (pause === undefined)
        throw new Fault('model', `${message} (${describeAttempts(attempt, failure)})`);
      hooks.outages.markWaiting(exchange, `${message} (still failing when the job ended)`);
      hooks.outages.addRetryTime(Date.now() - startedAt + pause, message);
      pausedMs += pause;
      await sleep(pause, undefined, {signal});
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.pools.values()].map(async (pool) => (await pool).destroy()));
  }

  private authorizerFor(provider: UpstreamName): Authorizer {
    const authorizer =
      this.authorizers.get(provider) ??
      new Authorizer(this.upstreamFor(provider), {
        poolFor: (url) => this.poolFor(provider, new URL(url).origin),
        onSecret: (secret) => {
          this.redactor.add(secret);
          if (secret) this.options.onSecret?.(secret);
        },
      });
    this.authorizers.set(provider, authorizer);
    return authorizer;
  }

  private poolFor(provider: UpstreamName, origin: string): Promise<Dispatcher> {
    const {hostEnv} = this.options;
    const {clientCertificate} = this.upstreamFor(provider);
    const pool =
      this.pools.get(`${provider} ${origin}`) ??
      import('./connect.js').then(({connect}) =>
        connect(new URL(origin), hostEnv, this.retryPolicy, clientCertificate),
      );
    this.pools.set(`${provider} ${origin}`, pool);
    return pool;
  }

  private async attempt(
    provider: UpstreamName,
    exchange: Exchange,
    hooks: SessionHooks,
    writer: ResponseWriter,
  ): Promise<RelayFailure | undefined> {
    const {wire, method, url, headers, body, signal} = exchange;
    const upstream = this.upstreamFor(provider);
    const {baseUrl} =
      upstream.otherHosts?.find(({pathPart}) => url.pathname.includes(pathPart)) ?? upstream;
    const target = buildTarget(baseUrl, exchange);
    const dispatcher = await this.poolFor(provider, target.origin);
    const {redactor} = this;
    const stallTimer = setTimeout(() => {
      const message = `${describeApi(baseUrl)} had gone silent when the job ended`;
      if (!isOptional(exchange)) hooks.outages.markWaiting(exchange, message);
    }, this.retryPolicy.stallMs);
    try {
      const request = {
        ...target,
        method: method as Dispatcher.HttpMethod,
        headers: {...relayedHeaders(headers), 'accept-encoding': 'identity'},
        body: body.length > 0 ? body : undefined,
      };
      const authorized = await this.authorizerFor(provider).authorize(request, wire);
      const response = await dispatcher.request({...authorized, signal});
      return await new Relay(exchange, response, {
        redactor,
        writer,
        onUsage: (usage) => {
          this.spentTokens += totalTokens(usage);
          hooks.onUsage(usage);
        },
        onProgress() {
          stallTimer.refresh();
          hooks.outages.markAnswered(exchange);
        },
        onReply(reply) {
          hooks.outages.markAnswered(exchange);
          hooks.outages.markSucceeded(exchange);
          exchange.onStop?.(reply.stop);
          hooks.onReply?.(redactor.value(reply));
        },
      }).run();
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Fault) throw error;
      return redactor.value(
        error instanceof LoginError ? error.failure : classifyConnectionError(error),
      );
    } finally {
      clearTimeout(stallTimer);
    }
  }

  private upstreamFor(provider: UpstreamName): Upstream {
    const upstream = this.options.upstreams[provider];
    if (upstream) return upstream;
    throw new Fault('key', `There is no key for the model API. Set ${keySettings(provider)}.`);
  }
}

function refuseOverBudget(exchange: Exchange, maxTokens: number): void {
  const message = `The run has spent its budget of ${count(maxTokens, 'token')}. Raise max-tokens or run fewer jobs.`;
  if (!isOptional(exchange)) throw new Fault('budget', message);
  sendError(exchange, 400, message);
}

/**
 * Whether the request can fail without affecting the agent. A helper, search or compaction request
 * cannot: the agent would see its failure as a failed tool.
 */
function isOptional(exchange: Exchange): boolean {
  const {request, url} = exchange;
  if (request) return request.side === 'title' || request.side === 'router';
  return !expectsReply(exchange) && !isSearch(exchange) && !url.pathname.endsWith('/compact');
}

function describeApi(baseUrl: string): string {
  return `The model API at ${new URL(baseUrl).host}`;
}

function buildTarget(baseUrl: string, {url, wire}: Exchange): {origin: string; path: string} {
  const base = new URL(baseUrl);
  const inBase = url.pathname.startsWith(`${wire.basePath}/`);
  const path =
    base.pathname.replace(/\/+$/, '') + url.pathname.slice(inBase ? wire.basePath.length : 0);
  const query = [base.search.slice(1), url.search.slice(1)].filter(Boolean).join('&');
  return {origin: base.origin, path: query ? `${path}?${query}` : path};
}

function deliverError(writer: ResponseWriter, failure: RelayFailure, message: string): void {
  if (failure.deliverError) failure.deliverError();
  else writer.endWithError(502, message);
}

function permanentFault(
  {kind}: Failure,
  message: string,
  provider: UpstreamName,
  upstream: Upstream,
): Fault {
  const {urlVariable = PROVIDER_FACTS[providerOf(provider)].urlVariable, credentialVariables} =
    upstream;
  const keys = credentialVariables?.join(', ') ?? keySettings(provider);
  const sentence = message.replace(/\.?$/, '.');
  if (kind === 'key') return new Fault('key', `${sentence} Check ${keys}.`);
  if (kind === 'quota') return new Fault('key', `${sentence} Check the key's quota and billing.`);
  const advice =
    kind === 'model'
      ? `Check the model's name, and ${urlVariable} if it is set.`
      : `Check ${urlVariable}, HTTPS_PROXY and NODE_EXTRA_CA_CERTS.`;
  return new Fault('model', `${sentence} ${advice}`);
}

function keySettings(provider: UpstreamName): string {
  const {input, keyVariables} = PROVIDER_FACTS[providerOf(provider)];
  return `the ${input} input or ${Object.keys(keyVariables).join(' or ')}`;
}

function describeAttempts(attempts: number, {retryAfterMs}: Failure): string {
  const wait = retryAfterMs ? `; it asked for a wait of ${formatDuration(retryAfterMs)}` : '';
  return `gave up after ${count(attempts, 'attempt')}${wait}`;
}
