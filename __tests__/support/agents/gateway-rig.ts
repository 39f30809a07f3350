import {createServer} from 'node:http';
import {text} from 'node:stream/consumers';
import {listenOnLoopback, stopListening} from '../../../src/lib/net/listening.js';
import {startGateway} from '../../../src/gateway/gateway.js';
import {WIRES} from '../../../src/gateway/wire/wires.js';

export const KEY = 'made-up-real-key-0123456789';
export const USAGE = {inputTokens: 100, cachedTokens: 20, outputTokens: 10};
export const PATHS = {
  jobDir: '/jobs/1',
  workDir: '/jobs/1/work',
  homeDir: '/jobs/1/home',
  repositoryRoot: '/repo',
};
export const ROUTES = {
  anthropic: '/v1/messages',
  openai: '/v1/responses',
  google: '/v1beta/models/m:streamGenerateContent',
};

const open = [];
afterEach(() => Promise.all(open.splice(0).map((close) => close())));

export function listen(server) {
  open.push(() => stopListening(server));
  return listenOnLoopback(server);
}

/** The events of a streamed reply. */
export function events(provider, reply = {}) {
  const context = {id: '1', request: {model: 'm', stream: true}, usage: USAGE};
  return WIRES[provider].encode({text: 'Hello', calls: [], raw: [], ...reply}, context).chunks;
}

export const stream = (response) => response.writeHead(200, {'content-type': 'text/event-stream'});
export const says = (provider, reply?) => (response) =>
  stream(response).end(events(provider, reply).join(''));
export const fails = (status, error, headers?) => (response) =>
  response.writeHead(status, headers).end(JSON.stringify({error}));

/** A gateway with one session, whose upstream gives `answers` in turn and repeats the last. */
export async function rig({
  answers = [],
  provider = 'anthropic',
  source = {kind: 'live'},
  ...rest
}) {
  const {basePath = provider === 'openai' ? '/v1' : '', kind = 'api-key', paths = PATHS} = rest;
  const seen = [];
  const upstream = await listen(
    createServer(async (request, response) => {
      const {url, headers} = request;
      seen.push({url, headers, body: await text(request)});
      (answers[seen.length - 1] ?? answers.at(-1))(response);
    }),
  );
  const gateway = await startGateway({
    upstreams: {
      [provider]: {
        baseUrl: rest.baseUrl ?? upstream + basePath,
        credential: {kind, secret: rest.key ?? KEY},
        ...rest.upstream,
      },
    },
    onSecret: rest.onSecret,
    hostEnv: rest.hostEnv ?? {},
    maxTokens: rest.maxTokens,
    retryPolicy: {firstPauseMs: 1, ...rest.retryPolicy},
  });
  open.push(() => gateway.close());

  function client(source) {
    const faults = [];
    const session = gateway.open({provider, source, paths, onFault: (f) => faults.push(f)});
    const post = (body = {}, {path = ROUTES[provider], headers = {}, signal = undefined} = {}) =>
      fetch(gateway.url + path, {
        method: 'POST',
        headers: {authorization: `Bearer ${session.token}`, ...headers},
        body: JSON.stringify({model: 'm', stream: true, ...body}),
        signal,
      });
    async function ask(body?, options?) {
      const response = await post(body, options);
      return {status: response.status, text: await response.text().catch(() => 'broken')};
    }
    return {session, faults, post, ask};
  }
  return {gateway, upstream, seen, client, ...client(source)};
}
