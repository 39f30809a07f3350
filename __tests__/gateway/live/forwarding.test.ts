import {once} from 'node:events';
import {createServer, request} from 'node:http';
import {connect} from 'node:net';
import {gzipSync} from 'node:zlib';
import {
  events,
  fails,
  KEY,
  listen,
  rig,
  ROUTES,
  says,
  stream,
  USAGE,
} from '../../support/agents/gateway-rig.js';
import {until} from '../../support/until.js';

test.each([
  ['anthropic', 'api-key', 'x-api-key', {'x-api-key': KEY}],
  ['anthropic', 'bearer', 'authorization', {authorization: `Bearer ${KEY}`}],
  ['anthropic', 'oauth', 'authorization', {authorization: `Bearer ${KEY}`}],
  ['openai', 'api-key', 'authorization', {authorization: `Bearer ${KEY}`}],
  ['google', 'api-key', 'x-goog-api-key', {'x-goog-api-key': KEY}],
])('%s with a %s: swaps the token for the key and counts', async (provider, kind, name, sent) => {
  const {ask, seen, session} = await rig({provider, kind, answers: [says(provider)]});
  const headers = {authorization: '', [name]: session.token, 'x-beta': 'kept'};
  const answer = await ask({note: `printed ${session.token}`}, {headers});
  expect(answer).toEqual({status: 200, text: events(provider).join('')});
  expect(seen[0].headers).toMatchObject({...sent, 'x-beta': 'kept'});
  expect(JSON.stringify(seen)).not.toContain(session.token);
  expect(session.usage()).toEqual(USAGE);
  expect(session.requests).toBe(1);
});

test.each([
  ['anthropic', '/team/a/', '/v1/messages?beta=true', '/team/a/v1/messages?beta=true'],
  ['openai', '/openai/v1?version=2', '/v1/responses?a=1', '/openai/v1/responses?version=2&a=1'],
  ['google', '/g', `${ROUTES.google}?key=x&alt=sse`, `/g${ROUTES.google}?alt=sse`],
])('%s keeps the base path %s', async (provider, basePath, path, expected) => {
  const {ask, seen} = await rig({provider, basePath, answers: [says(provider)]});
  await ask({}, {path});
  expect(seen[0].url).toBe(expected);
});

test('refuses an unknown token and a closed one', async () => {
  const {ask, seen, session} = await rig({answers: [says('anthropic')]});
  expect((await ask({}, {headers: {authorization: 'Bearer other'}})).status).toBe(401);
  session.close();
  expect((await ask()).status).toBe(401);
  expect(seen).toEqual([]);
});

test('answers a WebSocket upgrade with 426', async () => {
  const {gateway} = await rig({});
  const headers = {connection: 'upgrade', upgrade: 'websocket'};
  const [response] = await once(request(gateway.url, {headers}).end(), 'response');
  expect(response.resume().statusCode).toBe(426);
});

test('a CLI that hangs up ends the request to the provider', async () => {
  let upstream;
  const {post} = await rig({
    answers: [(response) => (upstream = stream(response)).write(events('anthropic')[0])],
    retryPolicy: {keepAliveMs: 5},
  });
  await (await post()).body.cancel();
  await until(() => upstream.destroyed);
  expect(upstream.writableEnded).toBe(false);
});

test.each(['ollama', 'mistral', 'local-model'])('the key %s alters no reply', async (key) => {
  const reply = {text: `Run ${key} pull.`};
  const whole = JSON.stringify({type: 'message', content: [{type: 'text', ...reply}]});
  const answers = [says('anthropic', reply), (response) => response.end(whole)];
  const {ask} = await rig({key, answers});
  expect((await ask()).text).toBe(events('anthropic', reply).join(''));
  expect((await ask({stream: false})).text).toBe(whole);
});

test('a short key is still hidden in an error', async () => {
  const {ask} = await rig({key: 'hunter2', answers: [fails(400, {message: 'Not for hunter2'})]});
  expect((await ask()).text).toContain('Not for [redacted]');
});

test('hides the key in headers, errors and streams, however they are cut', async () => {
  const bytes = Buffer.from(events('anthropic', {text: `é ${KEY}`}).join(''));
  const cut = bytes.indexOf(KEY) + 5;
  const {post, ask, faults, session} = await rig({
    source: {kind: 'record'},
    answers: [
      (response) => {
        stream(response.setHeader('x-echo', KEY)).write(bytes.subarray(0, cut));
        setTimeout(() => response.end(bytes.subarray(cut)), 20);
      },
      fails(400, {message: `too long for ${KEY}`}),
      fails(401, {message: `${KEY} is wrong`}),
    ],
  });
  const first = await post();
  const all = [[...first.headers], await first.text(), await ask(), await ask(), faults];
  expect(JSON.stringify([all, session.recorded()])).not.toContain(KEY);
  expect(all[1]).toContain('é [redacted]');
});

test('reads a compressed reply that is not streamed', async () => {
  const usage = {input_tokens: 5, cache_creation_input_tokens: 7, cache_read_input_tokens: 3};
  const body = JSON.stringify({type: 'message', content: [], usage: {...usage, output_tokens: 2}});
  const {ask, session} = await rig({
    answers: [(response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(body))],
  });
  expect((await ask({stream: false})).text).toBe(body);
  expect(session.usage()).toEqual({inputTokens: 12, cachedTokens: 3, outputTokens: 2});
});

test('a spent budget lets requests in flight end, refuses new ones and spares replay', async () => {
  const held = [];
  const {ask, client, seen, faults} = await rig({
    maxTokens: 130,
    answers: [(response) => held.push(response), says('anthropic')],
  });
  const inFlight = ask();
  await until(() => held.length);
  expect((await client({kind: 'live'}).ask()).status).toBe(200);
  says('anthropic')(held[0]);
  expect((await inFlight).status).toBe(200);

  await ask();
  expect(faults).toEqual([{cause: 'budget', message: expect.stringContaining('130 tokens')}]);
  const replay = client({kind: 'replay', track: [{say: 'Hi'}]});
  expect((await replay.ask()).status).toBe(200);
  expect(replay.session.usage()).toEqual({inputTokens: 0, cachedTokens: 0, outputTokens: 0});
  expect(seen).toHaveLength(2);
});

describe("the host's proxy", () => {
  /** Answers for any host itself, so that no name is looked up. */
  async function startProxy() {
    const model = new URL(await listen(createServer((_, response) => says('anthropic')(response))));
    const tunnels = [];
    const server = createServer().on('connect', ({url, headers}, socket) => {
      tunnels.push([url, headers['proxy-authorization']]);
      const onward = connect(Number(model.port), model.hostname).on('error', () => {});
      socket.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(onward).pipe(socket);
    });
    return {tunnels, url: await listen(server)};
  }

  test('carries requests, with its own credentials', async () => {
    const {url, tunnels} = await startProxy();
    const hostEnv = {HTTP_PROXY: url.replace('//', '//me:pw@'), NO_PROXY: 'other.test'};
    const {ask} = await rig({baseUrl: 'http://model.test', hostEnv});
    expect((await ask()).status).toBe(200);
    expect(tunnels).toEqual([['model.test:80', `Basic ${btoa('me:pw')}`]]);
  });

  test.each([{}, {no_proxy: '*'}])('is left out for a local provider (%j)', async (more) => {
    const {url, tunnels} = await startProxy();
    const {ask, seen} = await rig({
      hostEnv: {http_proxy: url, ...more},
      answers: [says('anthropic')],
    });
    await ask();
    expect([seen.length, tunnels.length]).toEqual([1, 0]);
  });

  // Only Linux answers on a second loopback address, which stands in for a remote host here.
  (process.platform === 'linux' ? test : test.skip)('is left out for NO_PROXY', async () => {
    const {url, tunnels} = await startProxy();
    const baseUrl = await listen(
      createServer((_, response) => says('anthropic')(response)),
      '127.0.0.2',
    );
    const {ask} = await rig({baseUrl, hostEnv: {HTTP_PROXY: url, NO_PROXY: 'a.test, 127.0.0.2'}});
    expect([(await ask()).status, tunnels]).toEqual([200, []]);
  });

  test('is named, without its value, when it cannot be used', async () => {
    const {ask, faults} = await rig({hostEnv: {HTTPS_PROXY: 'socks5://me:pw@127.0.0.1:1'}});
    await ask();
    expect(faults[0].message).toBe(
      'HTTPS_PROXY is not an http:// or https:// URL. Correct or unset it.',
    );
  });
});
