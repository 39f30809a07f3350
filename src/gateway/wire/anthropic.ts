import {asArray, asNumber, asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import {sum} from '../../lib/statistics.js';
import {withCallIds, withCallNumbers} from './safeguards.js';
import {asksForTitle, readChildSession, readHistory, readTool, textOf, toPayload} from './wire.js';
import type {HistoryEntry, ModelRequest, ResponseState, Reply, SideKind, Wire} from './wire.js';

const ERROR_STATUS: Record<string, number> = {
  invalid_request_error: 400,
  authentication_error: 401,
  billing_error: 402,
  permission_error: 403,
  not_found_error: 404,
  request_too_large: 413,
  rate_limit_error: 429,
  api_error: 500,
  timeout_error: 504,
  overloaded_error: 529,
};

const COMPACTION = /Your task is to create a detailed summary of (the|this) conversation/;

export const anthropic: Wire = {
  basePath: '',
  generates: (path) => path.endsWith('/messages'),
  authorize: ({kind, secret}): Record<string, string> =>
    kind === 'api-key' ? {'x-api-key': secret} : {authorization: `Bearer ${secret}`},

  read(_path, headers, body) {
    const request = {
      model: asString(body.model) ?? '',
      stream: body.stream === true,
      system: textOf(body.system),
      tools: asArray(body.tools)
        .map(asObject)
        .map((tool) => readTool(tool, tool.input_schema)),
      history: readHistory(body.messages, readEntries),
      subagent: asString(headers['x-claude-code-agent-id']) ?? readChildSession(headers),
      wantsSafeguards: asArray(body.safeguards).length > 0,
    };
    return {...request, side: detectSideKind(request)};
  },

  encode(reply, {id, request, usage}) {
    const content = encodeBlocks(reply, id);
    const usualStop = reply.calls.length ? 'tool_use' : 'end_turn';
    const stop = {
      stop_reason: reply.stop ?? usualStop,
      stop_sequence: null,
      safeguard_results: reply.safeguards && withCallIds(reply.safeguards, toolUseIds(content)),
    };
    const counts = {
      input_tokens: usage.inputTokens,
      cache_creation_input_tokens: 0,
      cache_read_input_tokens: usage.cachedTokens,
      output_tokens: usage.outputTokens,
    };
    const head = {id: `msg_${id}`, type: 'message', role: 'assistant', model: request.model};
    const opening = {content: [], stop_reason: null, usage: {...counts, output_tokens: 0}};
    return toPayload(request, {...head, content, ...stop, usage: counts}, [
      {type: 'message_start', message: {...head, ...opening}},
      ...content.flatMap(blockEvents),
      {type: 'message_delta', delta: stop, usage: {output_tokens: usage.outputTokens}},
      {type: 'message_stop'},
    ]);
  },

  decode(state, event) {
    switch (event.type) {
      case 'message':
        updateUsage(state, event.usage);
        state.reply = buildReply(asArray(event.content).map(asObject), {
          stop: asString(event.stop_reason),
          safeguards: event.safeguard_results,
        });
        break;
      case 'message_start':
        updateUsage(state, asObject(event.message).usage);
        break;
      case 'content_block_start':
        state.blocks.push({...asObject(event.content_block), index: event.index});
        break;
      case 'content_block_delta':
        applyDelta(state.blocks.findLast(({index}) => index === event.index) ?? {}, event.delta);
        break;
      case 'message_delta':
        state.stop = asString(asObject(event.delta).stop_reason);
        state.safeguards = asObject(event.delta).safeguard_results ?? state.safeguards;
        updateUsage(state, event.usage);
        break;
      case 'message_stop':
        state.reply = buildReply(state.blocks.map(finishBlock), state);
        break;
      case 'error':
        state.error = {
          status: ERROR_STATUS[asString(asObject(event.error).type) ?? ''] ?? 500,
          body: event,
        };
    }
  },

  errorBody(status, message) {
    const type = Object.keys(ERROR_STATUS).find((name) => ERROR_STATUS[name] === status);
    return {type: 'error', error: {type: type ?? 'api_error', message}};
  },
};

function readEntries({role, content}: JsonObject): HistoryEntry[] {
  const text = textOf(content);
  const blocks = asArray(content).map(asObject);
  if (role === 'assistant') return [{role: 'model', text, callIds: toolUseIds(blocks)}];
  const results = blocks
    .filter((block) => block.type === 'tool_result')
    .map((block): HistoryEntry => ({
      role: 'tool',
      text: textOf(block.content),
      callIds: [asString(block.tool_use_id) ?? ''],
      isError: block.is_error === true,
    }));
  return text ? [...results, {role: 'user', text}] : results;
}

function toolUseIds(blocks: JsonObject[]): string[] {
  return blocks.flatMap(({type, id}) => (type === 'tool_use' ? (asString(id) ?? '') : []));
}

function detectSideKind({system, tools, history}: ModelRequest): SideKind | undefined {
  const last = history.at(-1);
  if (last?.role === 'user' && COMPACTION.test(last.text)) return 'compaction';
  if (tools.length > 0) {
    return tools.every(({name}) => name === 'web_search') ? 'helper' : undefined;
  }
  if (asksForTitle({system, tools})) return 'title';
  return /^\s*Web page content:/.test(history[0]?.text ?? '') ? 'helper' : undefined;
}

function encodeBlocks({text, thinking, calls, raw}: Reply, id: string): JsonObject[] {
  return [
    ...(thinking ? [{type: 'thinking', thinking, signature: 'cGxheWVk'}] : []),
    ...raw,
    ...(text ? [{type: 'text', text}] : []),
    ...calls.map((call, n) => ({
      type: 'tool_use',
      id: `toolu_${id}_${n}`,
      name: call.name,
      input: call.input,
    })),
  ];
}

function blockEvents(block: JsonObject, index: number): JsonObject[] {
  const [emptied, ...deltas] = splitIntoDeltas(block);
  return [
    {type: 'content_block_start', index, content_block: {...block, ...emptied}},
    ...deltas.map((delta) => ({type: 'content_block_delta', index, delta})),
    {type: 'content_block_stop', index},
  ];
}

/** The fields that a block starts without, then the deltas that fill them. */
function splitIntoDeltas({type, text, thinking, signature, input}: JsonObject): JsonObject[] {
  if (type === 'text') return [{text: ''}, {type: 'text_delta', text}];
  if (input) return [{input: {}}, {type: 'input_json_delta', partial_json: JSON.stringify(input)}];
  if (type !== 'thinking') return [{}];
  return [
    {thinking: '', signature: ''},
    {type: 'thinking_delta', thinking},
    {type: 'signature_delta', signature},
  ];
}

function applyDelta(block: JsonObject, delta: unknown): void {
  for (const field of ['text', 'thinking', 'partial_json', 'content']) {
    const more = asString(asObject(delta)[field]);
    if (more) block[field] = (asString(block[field]) ?? '') + more;
  }
}

function finishBlock({partial_json: json, ...block}: JsonObject): JsonObject {
  delete block.index;
  return typeof json === 'string' ? {...block, input: parseJson(json) ?? {}} : block;
}

function buildReply(
  blocks: JsonObject[],
  {stop, safeguards}: Pick<ResponseState, 'stop' | 'safeguards'>,
): Reply {
  const reply: Reply = {calls: [], raw: []};
  if (Array.isArray(safeguards)) reply.safeguards = withCallNumbers(safeguards, toolUseIds(blocks));
  if (stop !== 'end_turn' && stop !== 'tool_use') reply.stop = stop;
  for (const block of blocks) {
    if (block.type === 'text') reply.text = (reply.text ?? '') + (asString(block.text) ?? '');
    else if (block.type === 'thinking') {
      reply.thinking = (reply.thinking ?? '') + (asString(block.thinking) ?? '');
    } else if (block.type === 'tool_use') {
      reply.calls.push({name: asString(block.name) ?? '', input: asObject(block.input)});
    } else if (block.type !== 'redacted_thinking') {
      // Only the text after a server's tool is the agent's answer, so earlier text stays apart.
      if (reply.text) reply.raw.push({type: 'text', text: reply.text});
      reply.text = undefined;
      reply.raw.push(block);
    }
  }
  return reply;
}

/** Counts are running totals, and an event leaves out those that have not changed. */
function updateUsage({usage}: ResponseState, value: unknown): void {
  const counts = asObject(value);
  // What an advisor or a compaction costs is only in the list of iterations.
  const iterations = asArray(counts.iterations).map(asObject);
  const tokens = (name: string): number =>
    Math.max(
      asNumber(counts[name]) ?? 0,
      sum(iterations.map((iteration) => asNumber(iteration[name]) ?? 0)),
    );
  const input = tokens('input_tokens') + tokens('cache_creation_input_tokens');
  usage.inputTokens = Math.max(usage.inputTokens, input);
  usage.cachedTokens = Math.max(usage.cachedTokens, tokens('cache_read_input_tokens'));
  usage.outputTokens = Math.max(usage.outputTokens, tokens('output_tokens'));
}
