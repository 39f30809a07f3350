import {classifyResponse} from '../../../src/gateway/live/failure.js';
import {RETRY_POLICY, pauseAfter} from '../../../src/gateway/live/retry-policy.js';
import {events, fails, rig, says, stream} from '../../support/agents/gateway-rig.js';
import {until} from '../../support/until.js';

const [OPENING] = events('anthropic');
const OVERLOADED =
  'data: {"type":"error","error":{"type":"overloaded_error","message":"Busy"}}\n\n';
const SUBAGENT = {headers: {'x-claude-code-agent-id': 'a1'}};
const cutAfter = (text) => (response) => stream(response).write(text, () => response.destroy());
const ok = says('anthropic');

test.each([
  ['a 429', fails(429, {message: 'Slow down'}, {'retry-after': '0'})],
  ['a 500', fails(500, {})],
  ['a 529', fails(529, {})],
  ['a dropped connection', (response) => response.destroy()],
  ['a drop before any content', cutAfter(OPENING)],
  ['an overload before any content', (response) => stream(response).end(OPENING + OVERLOADED)],
  ['an empty stream', (response) => stream(response).end()],
  ['a page that is no reply', (response) => response.end('<html>')],
])('%s is retried without the CLI seeing it', async (_, failure) => {
  const {ask, faults, seen, session} = await rig({answers: [failure, failure, ok]});
  expect(await ask()).toEqual({status: 200, text: events('anthropic').join('')});
  session.finish();
  expect([faults, seen.length, session.requests]).toEqual([[], 3, 1]);
});

test.each([
  ['anthropic', 401, {message: 'invalid x-api-key'}, 'key', 'ANTHROPIC_API_KEY'],
  ['anthropic', 404, {message: 'model: claude-nope'}, 'model', "model's name"],
  ['anthropic', 400, {message: 'Your credit balance is too low.'}, 'key', 'billing'],
  ['anthropic', 307, {message: 'Moved'}, 'model', 'ANTHROPIC_BASE_URL'],
  ['openai', 429, {message: 'No funds', code: 'insufficient_quota'}, 'key', 'billing'],
  ['openai', 400, {message: 'No such thing', code: 'model_not_found'}, 'model', "model's name"],
  ['google', 400, {message: 'API key not valid.'}, 'key', 'GEMINI_API_KEY'],
  ['google', 429, {message: 'Over', quotaId: 'RequestsPerDayPerModel'}, 'key', 'quota'],
])('%s %d %j is final at once', async (provider, status, error, cause, advice) => {
  const {ask, faults, seen} = await rig({provider, answers: [fails(status, error)]});
  await ask();
  await ask();
  expect(faults).toEqual([
    {cause, message: expect.stringContaining(`${status}: ${error.message}`)},
  ]);
  expect(faults[0].message).toContain(advice);
  expect(seen).toHaveLength(1);
});

test.each([
  ['the agent', {}, {}],
  ['a sub-agent', {}, SUBAGENT],
  ['a page summary', {messages: [{role: 'user', content: 'Web page content: x'}]}, {}],
  ['a search', {}, {path: '/v1/alpha/search'}],
])('a lasting outage for %s is a fault', async (_, body, options) => {
  const {ask, faults, seen} = await rig({answers: [fails(502, {message: 'Down'})]});
  await ask(body, options);
  expect(faults).toEqual([
    {cause: 'model', message: expect.stringContaining('Down (gave up after 6')},
  ]);
  expect(seen).toHaveLength(6);
});

test.each([
  ['counting tokens', {}, {path: '/v1/messages/count_tokens'}, 500],
  ['a title', {system: 'You are a title generator.'}, {}, 404],
  ['a search that the provider lacks', {}, {path: '/v1/alpha/search'}, 404],
])('a failure of %s is left to the CLI', async (_, body, options, status) => {
  const {ask, faults, session} = await rig({answers: [fails(status, {})]});
  expect((await ask(body, options)).status).toBe(status);
  session.finish();
  expect(faults).toEqual([]);
});

test('a rejected request is a fault only if that agent never recovers', async () => {
  const tooLong = fails(400, {message: 'prompt is too long'});
  const {ask, faults, session} = await rig({answers: [tooLong, ok, tooLong, ok]});
  expect(await ask()).toEqual({status: 400, text: expect.stringContaining('too long')});
  await ask();
  session.finish();
  expect(faults).toEqual([]);

  await ask({}, SUBAGENT);
  await ask();
  session.finish();
  expect(faults).toEqual([{cause: 'model', message: expect.stringContaining('too long')}]);
});

test('a job that ends during a retry or a silence can tell that it was an outage', async () => {
  for (const [answer, account] of [
    [fails(429, {}, {'retry-after': '100'}), 'still failing'],
    [() => {}, 'gone silent'],
  ]) {
    const {ask, session, seen} = await rig({answers: [answer], retryPolicy: {stallMs: 20}});
    const cli = new AbortController();
    const asked = ask({}, {signal: cli.signal}).catch(() => {});
    await until(() => seen.length && session.outage()?.includes(account));
    cli.abort();
    await asked;
    expect(session.outage()).toContain(account);
    expect(seen).toHaveLength(1);
  }
});

test('a provider that never answers is given up on', async () => {
  const {ask, faults} = await rig({answers: [() => {}], retryPolicy: {idleMs: 10, attempts: 1}});
  await ask();
  expect(faults[0].message).toContain('went silent');
});

test('a wait longer than the retry window ends the retries', async () => {
  const {ask, faults} = await rig({answers: [fails(429, {}, {'retry-after': '3600'})]});
  await ask();
  expect(faults[0].message).toContain('gave up after 1 attempt; it asked for a wait of 1h');
});

test.each([
  [{'retry-after': '7'}, '', 7000],
  [{'retry-after': '7', 'retry-after-ms': '6500'}, '', 6500],
  [{}, '{"error": {"details": [{"retryDelay": "12s"}]}}', 12_000],
  [{}, 'Please try again in 900ms.', 900],
])('the pause honours %j %s', (headers, body, expected) => {
  const {retryAfterMs} = classifyResponse(429, body, headers);
  expect(pauseAfter({attempt: 1, pausedMs: 0, retryAfterMs}, RETRY_POLICY)).toBe(expected);
});

test('Retry-After may be a date', () => {
  const headers = {'retry-after': 'Fri, 01 Jan 2100 00:00:00 GMT'};
  expect(classifyResponse(429, '', headers).retryAfterMs).toBeGreaterThan(
    RETRY_POLICY.retryWindowMs,
  );
});
