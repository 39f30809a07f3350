import fc from 'fast-check';
import {WIRES} from '../../../src/gateway/wire/wires.js';

const text = fc.string({minLength: 1, unit: 'grapheme'});
const input = fc.dictionary(fc.stringMatching(/^[a-z]+$/), text, {noNullPrototype: true});
const replies = fc.record({
  text: fc.option(text, {nil: undefined}),
  thinking: fc.option(text, {nil: undefined}),
  calls: fc.array(fc.record({name: fc.constantFrom('a', 'b'), input}), {maxLength: 3}),
  raw: fc.constant([]),
});
const usages = fc.record({inputTokens: fc.nat(), cachedTokens: fc.nat(), outputTokens: fc.nat()});

function decode(wire, events) {
  const state = {blocks: [], usage: {inputTokens: 0, cachedTokens: 0, outputTokens: 0}};
  for (const event of events) wire.decode(state, event);
  return state;
}

describe.each(Object.entries(WIRES))('%s', (_, wire) => {
  test('decodes what it encodes, streamed or not', () => {
    fc.assert(
      fc.property(replies, usages, fc.boolean(), (reply, usage, stream) => {
        const {chunks} = wire.encode(reply, {id: '1', request: {model: 'm', stream}, usage});
        const events = chunks.map((chunk) => JSON.parse(chunk.slice(chunk.indexOf('{'))));
        const state = decode(wire, events);
        expect([state.reply, state.usage]).toEqual([reply, usage]);
      }),
    );
  });

  test('takes any JSON as a request or an event', () => {
    const key = fc.constantFrom(
      ...'type messages input contents tools content parts role candidates error output'.split(' '),
    );
    fc.assert(
      fc.property(fc.object({key, maxDepth: 3}), (body) => {
        expect(Array.isArray(wire.read('/', {}, body).history)).toBe(true);
        expect(decode(wire, [body]).usage.inputTokens).toBe(0);
      }),
    );
  });
});

test('joins Anthropic deltas, and keeps a refusal', () => {
  const delta = (index, delta) => ({type: 'content_block_delta', index, delta});
  const {reply} = decode(WIRES.anthropic, [
    {type: 'content_block_start', index: 0, content_block: {type: 'text', text: ''}},
    delta(0, {text: 'On'}),
    delta(0, {text: ' it'}),
    {
      type: 'content_block_start',
      index: 1,
      content_block: {type: 'tool_use', name: 'a', input: {}},
    },
    delta(1, {partial_json: '{"path": "/wo'}),
    delta(1, {partial_json: 'rk"}'}),
    {type: 'message_delta', delta: {stop_reason: 'refusal'}},
    {type: 'message_stop'},
  ]);
  const calls = [{name: 'a', input: {path: '/work'}}];
  expect(reply).toEqual({text: 'On it', calls, raw: [], stop: 'refusal'});
});

test("counts Google's running totals once, with thoughts as output", () => {
  const usageMetadata = {promptTokenCount: 50, cachedContentTokenCount: 30};
  const {usage, reply} = decode(WIRES.google, [
    {candidates: [{content: {parts: [{text: 'A'}]}}], usageMetadata},
    {
      candidates: [{content: {parts: [{text: 'B'}]}, finishReason: 'STOP'}],
      usageMetadata: {...usageMetadata, candidatesTokenCount: 2, thoughtsTokenCount: 5},
    },
  ]);
  expect([reply.text, usage]).toEqual(['AB', {inputTokens: 20, cachedTokens: 30, outputTokens: 7}]);
});
