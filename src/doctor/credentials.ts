import {CLOUD_NAMES, providerOf, type Upstream, type UpstreamName} from '../core/provider.js';
import type {Cause} from '../core/report.js';
import {startGateway, type Gateway} from '../gateway/gateway.js';
import {pinnedModel} from '../harness/arrival/model.js';
import {uniqueBy} from '../lib/group.js';
import {clip, oneLine} from '../lib/text.js';
import {describeMissingKey, upstreamNameFor} from '../run/model-access.js';
import type {Agent, CheckContext, Diagnosis} from './check.js';
import {buildSmallestRequest, chooseModel} from './smallest-request.js';

type Failure = {cause: Cause; message: string};

/** An answer is wanted in seconds, so an outage is reported and not waited out. */
const ONE_ATTEMPT = {attempts: 1, attemptsWhenBusy: 1, connectMs: 5000, idleMs: 20_000};
const NO_PATHS = {workDir: '', homeDir: '', jobDir: '', repositoryRoot: ''};

/** Sends one request for each agent's model, through the same gateway as a job's. */
export async function checkCredentials(context: CheckContext): Promise<Diagnosis[]> {
  const {options, host, agents} = context;
  const gateway = await startGateway({
    upstreams: options.upstreams,
    hostEnv: host.env,
    retryPolicy: ONE_ATTEMPT,
    onSecret: (secret) => host.redactor.add(secret),
  });
  try {
    const distinct = uniqueBy(agents, ({entry}) => `${entry.id} ${pinnedModel(entry)}`);
    const found = await Promise.all(distinct.map((agent) => checkAgent(agent, context, gateway)));
    return uniqueBy(found, ({subject, message}) => subject + message);
  } finally {
    await gateway.close();
  }
}

async function checkAgent(
  {harness, entry}: Agent,
  context: CheckContext,
  gateway: Gateway,
): Promise<Diagnosis> {
  const subject = `Credential of ${entry.id}`;
  const missing = describeMissingKey(entry, harness, context);
  if (missing) return {subject, status: 'failed', message: missing};
  const name = upstreamNameFor(harness, entry);
  const upstream = name && context.options.upstreams[name];
  if (!name || !upstream) {
    const message = `Not tried: ${entry.id} reaches its model by itself. Run one scenario to try it.`;
    return {subject, status: 'warning', message};
  }
  if (upstream.credential.kind === 'oauth') {
    const advice = "A subscription's token is for Claude Code's own requests only.";
    return name === 'claude-code'
      ? {subject, status: 'warning', message: `Not tried. ${advice} Run one scenario to try it.`}
      : {subject, status: 'failed', message: `${advice} Set ANTHROPIC_API_KEY.`};
  }

  const {model, isGuess} = chooseModel(providerOf(name), upstream, entry);
  const failure = await askModel(name, upstream, model, gateway, context.host.signal);
  if (!failure) {
    const service = upstream.cloud ? CLOUD_NAMES[upstream.cloud] : new URL(upstream.baseUrl).host;
    return {subject, status: 'passed', message: `${model} answered on ${service}.`};
  }
  if (!isGuess || !isAboutModel(failure))
    return {subject, status: 'failed', message: failure.message};
  const message = `Not confirmed, because ${model} may not be one of your models. ${failure.message} To try another, add --harness ${entry.id} --model <name>.`;
  return {subject, status: 'warning', message};
}

/** Whether the provider may have accepted the credential, and refused only this model. */
function isAboutModel({cause, message}: Failure): boolean {
  if (cause === 'key')
    return /not authorized to perform|have access to (the )?model/i.test(message);
  return / answered 40[04]\b/.test(message);
}

/** Returns what went wrong, if anything did. */
async function askModel(
  name: UpstreamName,
  upstream: Upstream,
  model: string,
  gateway: Gateway,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  let fault: Failure | undefined;
  const session = gateway.open({
    provider: name,
    source: {kind: 'live'},
    paths: NO_PATHS,
    onFault: (found) => (fault = found),
  });
  const {path, headers, body} = buildSmallestRequest(providerOf(name), upstream, model);
  const response = await fetch(gateway.url + path, {
    method: 'POST',
    headers: {
      ...headers,
      'content-type': 'application/json',
      authorization: `Bearer ${session.token}`,
    },
    body: JSON.stringify(body),
    signal,
  });
  const text = await response.text();
  session.finish();
  if (!fault && response.ok) return undefined;
  return (
    fault ?? {
      cause: 'model',
      message: `The model API answered ${response.status}: ${clip(oneLine(text), 500)}`,
    }
  );
}
