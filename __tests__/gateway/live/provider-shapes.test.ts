// Scripted from the providers' published types and errors, and not with our own encoder.
import {classifyResponse} from '../../../src/gateway/live/failure.js';
import {RETRY_POLICY, pauseAfter} from '../../../src/gateway/live/retry-policy.js';
import {fails, rig, says, stream} from '../../support/agents/gateway-rig.js';
import {until} from '../../support/until.js';

const sse = (...events) =>
  events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join('');
const block = (index, content_block, ...deltas) => [
  {type: 'content_block_start', index, content_block},
  ...deltas.map((delta) => ({type: 'content_block_delta', index, delta})),
  {type: 'content_block_stop', index},
];
const text = (index, text) => block(index, {type: 'text', text: ''}, {type: 'text_delta', text});
const ending = (stop_reason, usage = {output_tokens: 9}) => [
  {type: 'message_delta', delta: {stop_reason}, usage},
  {type: 'message_stop'},
];
const failed = (error) => sse({type: 'response.failed', response: {status: 'failed', error}});
const sends = (body) => (response) => stream(response).end(body);

const START = {type: 'message_start', message: {usage: {input_tokens: 4, output_tokens: 1}}};
const CREATED = sse({type: 'response.created', response: {status: 'in_progress', output: []}});
const REASONING = {
  anthropic: sse(
    START,
    ...block(0, {type: 'thinking', thinking: ''}, {type: 'signature_delta', signature: 'c2ln'}),
    {type: 'ping'},
    ...block(1, {type: 'redacted_thinking', data: 'ZGF0YQ'}),
  ),
  openai:
    CREATED +
    sse(
      {type: 'response.output_item.added', item: {type: 'reasoning', id: 'rs_1', summary: []}},
      {type: 'response.reasoning_summary_text.delta', item_id: 'rs_1', delta: 'Hm'},
    ),
  google: `data: {"candidates": [{"content": {"parts": [{"text": "Hm", "thought": true}]}}]}\r\n\r\n`,
};
const OVERLOAD = {
  anthropic: sse({type: 'error', error: {type: 'overloaded_error', message: 'Too busy'}}),
  openai: failed({code: 'server_is_overloaded', message: 'Too busy'}),
  google: JSON.stringify({error: {code: 503, message: 'Too busy', status: 'UNAVAILABLE'}}, null, 2),
};

describe.each(['anthropic', 'openai', 'google'])('while %s reasons', (provider) => {
  const overloaded = (response) =>
    stream(response).write(REASONING[provider], () =>
      setTimeout(() => response.end(OVERLOAD[provider]), 20),
    );

  test('an overload is retried unseen, and named if it lasts', async () => {
    const answers = [overloaded, says(provider), overloaded];
    const retryPolicy = {attempts: 2, attemptsWhenBusy: 2};
    const {ask, faults} = await rig({provider, answers, retryPolicy});
    const answer = await ask();
    expect(answer.text).toContain('Hello');
    expect([answer.text.includes(REASONING[provider]), faults]).toEqual([false, []]);
    await ask();
    expect(faults[0].message).toContain('Too busy (gave up after 2 attempts)');
  });
});

test('a stream of nothing but pings counts as an outage', async () => {
  let upstream;
  const answers = [(response) => (upstream = stream(response)).write(sse(START, ...text(0, 'A')))];
  const {post, session} = await rig({answers, retryPolicy: {stallMs: 20, keepAliveMs: 10}});
  const reader = (await post()).body.getReader();
  await reader.read();
  await until(() => session.outage());
  upstream.write(sse({type: 'ping'}));
  await reader.read();
  expect(session.outage()).toContain('gone silent');
  await reader.cancel();
});

test('rate limits that have passed still explain a timeout, but fail no finished job', async () => {
  const limited = fails(429, {type: 'rate_limit_error', message: 'Slow'}, {'retry-after-ms': 300});
  const {ask, session, faults} = await rig({answers: [limited, says('anthropic')]});
  await ask();
  expect(session.outage()).toMatch(/429: Slow \(retries took .+ of the job's time\)/);
  session.finish();
  expect(faults).toEqual([]);
});

test.each([429, 503, 529])('the pauses after a bare %d outlast a minute', (status) => {
  const failure = classifyResponse(status, '{}', {});
  let pausedMs = 0;
  for (let attempt = 1, pause = 0; pause !== undefined; attempt++) {
    pausedMs += pause;
    pause = pauseAfter({...failure, attempt, pausedMs}, RETRY_POLICY);
  }
  expect(pausedMs).toBeGreaterThan(60_000);
});

test.each([
  ['Please retry in 41.5s.', 41_500],
  ['Please try again in 1m12s.', 72_000],
  ['Try again in 17 seconds.', 17_000],
])('the wait in "%s" is read', (message, expected) => {
  expect(classifyResponse(429, message, {}).retryAfterMs).toBe(expected);
});

test.each([
  [429, 'quota', {details: {error_code: 'enforced_spend_limit_reached'}}],
  [429, 'quota', {message: 'Extra usage is required for long context requests.'}],
  [429, 'quota', {message: 'The project is over its monthly spending cap.'}],
  [429, 'transient', {message: 'Over', quotaId: 'RequestsPerMinutePerModel', limit: 10}],
  [499, 'transient', {status: 'CANCELLED'}],
  [413, 'request', {type: 'request_too_large', message: 'Request too large'}],
])('a %d is of the kind %s with %j', (status, kind, error) => {
  expect(classifyResponse(status, JSON.stringify({error}), {}).kind).toBe(kind);
});

test.each([
  ['credit_balance_exhausted', 'None left', 'key'],
  ['project_spend_limit_exceeded', 'Over', 'key'],
  ['rate_limit_exceeded', 'Request too large for m on tokens per min (TPM): Limit 10000', 'key'],
  ['invalid_image', 'Unreadable', 'model'],
])('a response that failed with %s is not retried', async (code, message, cause) => {
  const answers = [sends(CREATED + failed({code, message}))];
  const {ask, session, faults, seen} = await rig({provider: 'openai', answers});
  await ask();
  session.finish();
  expect([faults, seen.length]).toEqual([[{cause, message: expect.stringContaining(message)}], 1]);
});

test('a key that may not search is a fault, and not a tool that failed the agent', async () => {
  const answers = [fails(403, {message: 'Missing scopes'})];
  const {ask, faults} = await rig({provider: 'openai', answers});
  await ask({}, {path: '/v1/alpha/search'});
  expect(faults).toEqual([{cause: 'key', message: expect.stringContaining('Missing scopes')}]);
});

describe('a recording', () => {
  const source = {kind: 'record'};

  test('of an incomplete response is played as incomplete', async () => {
    const response = {status: 'incomplete', incomplete_details: {reason: 'content_filter'}};
    const answers = [sends(CREATED + sse({type: 'response.incomplete', response}))];
    const {ask, session, client} = await rig({provider: 'openai', source, answers});
    await ask();
    const played = await client({kind: 'replay', track: session.recorded()}).ask();
    const last = JSON.parse(played.text.split('data: ').at(-1));
    expect(last).toMatchObject({type: 'response.incomplete', response});
  });

  test("keeps a server's tool between the texts around it, and counts its tokens", async () => {
    const use = {type: 'server_tool_use', id: 'srvtoolu_1', name: 'advisor', input: {}};
    const iterations = [
      {type: 'message', input_tokens: 4, cache_read_input_tokens: 50, output_tokens: 9},
      {type: 'advisor_message', input_tokens: 300, output_tokens: 70},
    ];
    const usage = {...iterations[0], cache_creation_input_tokens: null, iterations};
    const content = [...text(0, 'I will ask.'), ...block(1, use), ...text(2, 'Done.')];
    const answers = [sends(sse(START, ...content, ...ending('end_turn', usage)))];
    const {ask, session} = await rig({source, answers});
    await ask();
    expect(session.recorded()).toEqual([
      {raw: [{type: 'text', text: 'I will ask.'}, use], say: 'Done.'},
    ]);
    expect(session.usage()).toEqual({inputTokens: 304, cachedTokens: 50, outputTokens: 79});
  });
});
