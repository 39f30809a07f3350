import {harness} from '../../../src/harness/codex/index.js';
import {converse} from '../../support/agents/converse.js';
import {rig, says} from '../../support/agents/gateway-rig.js';

const CALL = {calls: [{name: 'exec', input: 'text("ran");'}]};
const COMPACTED = {text: '', raw: [{type: 'compaction', encrypted_content: 'SUMMARY-1'}]};

// `upstreamHost` only chooses Codex's settings. Every request goes to the loopback stand-in.
test.each([
  ['api.openai.com', COMPACTED, true],
  ['llm.example.com', {text: 'SUMMARY-1'}, false],
])('Codex compacts in the way that %s knows', async (upstreamHost, summary, isRemote) => {
  const answers = [CALL, summary, {text: 'Done.'}].map((reply) => says('openai', reply));
  const {gateway, session, seen} = await rig({
    provider: 'openai',
    answers,
    source: {kind: 'record'},
  });
  const {turns, error} = await converse(harness, {
    prompts: ['Go.'],
    entry: {flags: {config: 'model_auto_compact_token_limit=100'}},
    gateway: {provider: 'openai', url: gateway.url, token: session.token, kind: 'api-key'},
    upstreamHost,
  });
  expect([error, turns]).toEqual([undefined, [{finalMessage: 'Done.'}]]);
  expect(seen.map(({body}) => body.includes('"compaction_trigger"'))).toEqual([
    false,
    isRemote,
    false,
  ]);
  expect(seen[2].body).toContain('SUMMARY-1');
  expect(session.recorded()).toHaveLength(2);
});
