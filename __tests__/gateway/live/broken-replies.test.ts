import {events, fails, rig, ROUTES, stream, USAGE} from '../../support/agents/gateway-rig.js';

const data = (event) => `data: ${JSON.stringify(event)}\n\n`;
const reply = (word) => ({thinking: 'Hm', text: word, calls: [{name: 'run', input: {word}}]});
const delta = (delta, finish_reason = null) => data({choices: [{delta, finish_reason}]});
const parts = (part, more = {}) => ({candidates: [{content: {parts: [part]}, ...more}]});
const SERVER_ERROR = {type: 'server_error', code: 'server_error', message: 'Sorry'};

/** `chunks` gives a reply's events up to the one that completes it, and `trailer` the rest. */
const DIALECTS = [
  {
    name: 'Anthropic',
    provider: 'anthropic',
    chunks: (word) => events('anthropic', reply(word)),
    error: data({type: 'error', error: {type: 'overloaded_error', message: 'Sorry'}}),
  },
  {
    name: 'Responses',
    provider: 'openai',
    chunks: (word) => events('openai', reply(word)),
    error: data({type: 'response.failed', response: {status: 'failed', error: SERVER_ERROR}}),
  },
  {
    name: 'Chat Completions',
    provider: 'openai',
    path: '/v1/chat/completions',
    chunks: (word) => [
      delta({role: 'assistant'}),
      delta({content: word}),
      delta({tool_calls: [{index: 0, id: 'c1', function: {name: 'run', arguments: ''}}]}),
      delta({tool_calls: [{index: 0, function: {arguments: JSON.stringify({word})}}]}),
      delta({}, 'tool_calls'),
    ],
    trailer: `${data({
      choices: [],
      usage: {
        prompt_tokens: 120,
        prompt_tokens_details: {cached_tokens: 20},
        completion_tokens: 10,
      },
    })}data: [DONE]\n\n`,
    error: data({error: SERVER_ERROR}),
  },
  {
    name: 'Gemini',
    provider: 'google',
    chunks: (word) => [
      data(parts({text: 'Hm', thought: true})),
      data(parts({text: word})),
      data(parts({functionCall: {name: 'run', args: {word}}})),
      data({
        ...parts({text: ''}, {finishReason: 'STOP'}),
        usageMetadata: {
          promptTokenCount: 120,
          cachedContentTokenCount: 20,
          candidatesTokenCount: 10,
        },
      }),
    ],
    error: JSON.stringify({error: {code: 503, message: 'Sorry'}}),
  },
];

const sends = (text) => (response) => stream(response).end(text);
const dropsAfter = (text) => (response) => stream(response).write(text, () => response.destroy());

describe.each(DIALECTS)('$name', ({provider, path, chunks, trailer = '', error}) => {
  const first = chunks('first');
  const second = chunks('second').join('') + trailer;
  const almost = first.slice(0, -1).join('');
  const options = {path: path ?? ROUTES[provider]};

  test.each([
    ['is dropped', (sent) => dropsAfter(sent)],
    ['just ends', (sent) => sends(sent)],
    ['turns into an error', (sent) => sends(sent + error)],
    ['ends within an event', (sent, next) => sends(sent + next.slice(0, -5))],
  ])('a reply that %s, at any event, is replaced unseen', async (_, breakAfter) => {
    const answers = first.flatMap((next, at) => [
      breakAfter(first.slice(0, at).join(''), next),
      sends(second),
    ]);
    const {client, seen} = await rig({provider, answers});
    for (const at of first.keys()) {
      const {ask, session, faults} = client({kind: 'record'});
      expect(await ask({}, options)).toEqual({status: 200, text: second});
      session.finish();
      expect(faults).toEqual([]);
      expect(session.recorded()).toEqual(path ? [] : [expect.objectContaining({say: 'second'})]);
      // Only Anthropic gives a count before the end: the input first, and the output last but one.
      const times = (from) => (provider === 'anthropic' && at >= from ? 2 : 1);
      expect(session.usage()).toEqual({
        inputTokens: USAGE.inputTokens * times(1),
        cachedTokens: USAGE.cachedTokens * times(1),
        outputTokens: USAGE.outputTokens * times(first.length - 1),
      });
    }
    expect(seen).toHaveLength(answers.length);
  });

  test('a complete reply is not asked for again, whatever follows it', async () => {
    const {ask, seen, faults} = await rig({
      provider,
      answers: [dropsAfter(second), sends(second + error)],
    });
    expect([(await ask({}, options)).text, (await ask({}, options)).text]).toEqual([
      second,
      second,
    ]);
    expect([seen.length, faults]).toEqual([2, []]);
  });

  test('a reply that always breaks is an outage', async () => {
    const {ask, faults} = await rig({provider, answers: [dropsAfter(almost)]});
    expect((await ask({}, options)).text).not.toContain('first');
    expect(faults).toEqual([
      {cause: 'model', message: expect.stringContaining('after 6 attempts')},
    ]);
  });

  /** The CLI already has the head of a stream when the first attempt breaks. */
  async function afterSlowBreak(next) {
    let upstream;
    const answers = [(response) => (upstream = stream(response)).write(almost), next];
    const {post} = await rig({provider, answers, retryPolicy: {keepAliveMs: 5}});
    const response = await post({}, options);
    upstream.destroy();
    return response.text();
  }

  test('a slow reply keeps the CLI waiting, and can still be replaced', async () => {
    const text = await afterSlowBreak(sends(second));
    expect([text[0], text.trimStart()]).toEqual(['\n', second]);
  });

  test('a rejection that comes after that is an event', async () => {
    const text = await afterSlowBreak(fails(400, {message: 'Too long'}));
    expect(text).toMatch(/^\n+(event: error\n)?data: \{.*Too long.*\}\n\n$/);
  });
});

test('a rejection in the middle of a reply reaches the CLI without the calls before it', async () => {
  const error = data({type: 'error', error: {type: 'invalid_request_error', message: 'No'}});
  const almost = events('anthropic', reply('first')).slice(0, -1).join('');
  const {ask} = await rig({answers: [sends(almost + error)]});
  expect((await ask()).text).toBe(error);
});

test('the time that replies take before they break leaves the retries their own', async () => {
  const slow = (response) =>
    stream(response).write(events('anthropic')[0], () => setTimeout(() => response.destroy(), 60));
  const answers = [slow, slow, sends(events('anthropic').join(''))];
  const {ask} = await rig({answers, retryPolicy: {retryWindowMs: 30}});
  expect((await ask()).text).toContain('Hello');
});

test('broken replies count against the budget', async () => {
  const {ask, faults, seen} = await rig({maxTokens: 200, answers: [sends(events('anthropic')[0])]});
  await ask();
  expect([faults[0].cause, seen.length]).toEqual(['budget', 2]);
});
