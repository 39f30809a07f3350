import {MAX_BODY_BYTES} from '../../src/proxy/request-body.js';
import {lines, surround} from '../support/agents/mocks-and-proxy.js';

test('a handler gets the request, and its reply is sent as given', async () => {
  const got = [];
  const handler = async (request) => {
    got.push(request);
    return {status: 201, headers: {'X-Id': '7', 'Content-Type': 'text/x'}, json: {ok: 'é'}};
  };
  const job = await surround({mocks: {http: {'api.test': {handler}}}});
  const {stdout} = await job.sh(
    `curl -s -w ' %{http_code} %{content_type} %header{x-id}' -H 'X-A: b' -d é 'https://api.test:8443/p?q=1'`,
  );
  expect(stdout).toBe('{"ok":"é"} 201 text/x 7');
  expect(got).toEqual([
    {
      method: 'POST',
      url: 'https://api.test:8443/p?q=1',
      path: '/p',
      headers: expect.objectContaining({'x-a': 'b'}),
      body: 'é',
      workDir: job.workDir,
    },
  ]);
  expect((await job.observe()).requests).toMatchObject([{body: 'é', answeredBy: 'mock'}]);
});

test("an endpoint's response goes ahead of its host's list, which can run out", async () => {
  const job = await surround({
    mocks: {
      http: {'api.test': {responses: [{status: 503}, {status: 204}]}},
      endpoints: [{method: 'GET', url: 'https://API.test:443/one', response: {status: 418}}],
    },
  });
  await job.sh(
    'curl -s https://api.test/one https://api.test/one?x; curl -sI https://api.test/one',
  );
  expect(job.faults).toEqual([]);
  await job.sh('curl -s http://api.test/one');
  expect(lines(await job.observe())).toEqual([
    'GET https://api.test/one 418 mock',
    'GET https://api.test/one?x 503 mock',
    'HEAD https://api.test/one 204 mock',
    'GET http://api.test/one 500 mock',
  ]);
  expect(job.faults).toEqual([expect.stringContaining('mock of api.test has 2 responses')]);
});

test('a broken handler answers 500 and is a fault', async () => {
  const broken = [
    [() => Promise.reject(new Error('boom')), 'threw: boom'],
    [() => undefined, 'returned no {status'],
    [() => ({status: 99}), 'a status that'],
    [() => ({status: 200, body: 1}), 'a body that'],
    [() => ({status: 200, body: '', json: 1}), 'both body and json'],
    [() => ({status: 200, headers: {a: 1}}), 'headers that'],
    [() => ({status: 200, headers: {a: 'b\nc'}}), 'cannot be sent'],
    [() => ({status: 200, json: 1n}), 'cannot be sent'],
  ];
  const handler = ({path}) => broken[path.slice(1)][0]();
  const files = {long: 'x'.repeat(MAX_BODY_BYTES + 1)};
  const job = await surround({mocks: {http: {'api.test': {handler}}}}, {files});
  await job.sh(`curl -s 'http://api.test/[0-7]'; curl -s --data-binary @long http://api.test/0`);
  expect((await job.observe()).requests.map((r) => r.status)).toEqual(Array(9).fill(500));
  expect(job.faults).toEqual(
    [...broken.map(([, text]) => text), 'too long'].map((text) => expect.stringContaining(text)),
  );
});
