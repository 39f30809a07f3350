import {GAVE_UP} from '../../../src/core/harness.js';
import {fails, rig, says, stream} from '../../support/agents/gateway-rig.js';

const {outputLimit, contentFilter, refusal} = GAVE_UP;

test.each([
  ['anthropic', 'max_tokens', outputLimit],
  ['anthropic', 'model_context_window_exceeded', outputLimit],
  ['anthropic', 'refusal', refusal],
  ['anthropic', 'pause_turn', undefined],
  ['openai', 'max_output_tokens', outputLimit],
  ['openai', 'content_filter', contentFilter],
  ['openai', 'interrupted', undefined],
  ['google', 'MAX_TOKENS', outputLimit],
  ['google', 'SAFETY', contentFilter],
  ['google', 'RECITATION', contentFilter],
  ['google', 'PROHIBITED_CONTENT', contentFilter],
])("%s's %s counts until the next reply, live and on replay", async (provider, stop, reason) => {
  const live = await rig({provider, answers: [says(provider, {stop}), says(provider)]});
  const replay = live.client({kind: 'replay', track: [{say: 'It is', stop}, {say: 'Done.'}]});
  for (const {ask, session} of [live, replay]) {
    await ask();
    expect(session.whyCutShort()).toBe(reason);
    await ask();
    expect(session.whyCutShort()).toBeUndefined();
  }
});

const event = (data) => (response) => stream(response).end(`data: ${JSON.stringify(data)}\n\n`);
const failed = (error) => event({type: 'response.failed', response: {status: 'failed', error}});

test.each([
  ['anthropic', fails(400, {message: 'Output blocked by content filtering policy'})],
  ['openai', fails(400, {code: 'content_filter', message: 'Filtered'})],
  ['openai', fails(400, {code: '400', message: "It triggered Azure's content management policy"})],
  ['openai', failed({code: 'content_filter', message: 'Filtered'})],
  ['openai', failed({code: 'cyber_policy', message: 'Flagged'})],
  ['google', event({promptFeedback: {blockReason: 'OTHER'}})],
])(
  "%s's content filter is neither retried nor an outage, and replays (%#)",
  async (provider, answer) => {
    const live = await rig({provider, answers: [answer], source: {kind: 'record'}});
    await live.ask();
    const replay = live.client({kind: 'replay', track: live.session.recorded()});
    await replay.ask();
    for (const {session, faults} of [live, replay]) {
      session.finish();
      expect([session.whyCutShort(), faults, live.seen.length]).toEqual([contentFilter, [], 1]);
    }
  },
);

test("a sub-agent's reply does not count", async () => {
  const {ask, session} = await rig({answers: [says('anthropic', {stop: 'max_tokens'})]});
  await ask({}, {headers: {'x-claude-code-agent-id': 'a1'}});
  expect(session.whyCutShort()).toBeUndefined();
});
