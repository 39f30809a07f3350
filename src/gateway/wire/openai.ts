import type {IncomingHttpHeaders} from 'node:http';
import {
  asArray,
  asNumber,
  asObject,
  asString,
  isObject,
  parseJson,
  type JsonObject,
} from '../../lib/json.js';
import {decodeChatCompletion} from './chat-completions.js';
import {asksForTitle, readChildSession, readHistory, readTool, textOf, toPayload} from './wire.js';
import type {
  Call,
  HistoryEntry,
  OfferedTool,
  ResponseState,
  Reply,
  SideKind,
  Wire,
} from './wire.js';

/** A failed response has a code and a type but no HTTP status. Unlisted ones count as 500. */
const ERROR_STATUS: [RegExp, number][] = [
  [/invalid_api_key/, 401],
  [/model_not_found/, 404],
  [/quota|credit_balance|_limit_|usage_not_included|slow_down/, 429],
  [/context_length_exceeded|content_filter|invalid_|_policy|image|data_residency/, 400],
];

/** Reasons for an incomplete response. Codex asks again after some, and fails after others. */
const INCOMPLETE = [
  'max_output_tokens',
  'max_messages',
  'content_filter',
  'steered',
  'interrupted',
];

export const openai: Wire = {
  basePath: '/v1',
  generates: (path) => path.endsWith('/responses'),
  authorize: ({secret}) => ({authorization: `Bearer ${secret}`}),

  read(_path, headers, body) {
    const items =
      typeof body.input === 'string'
        ? [{role: 'user', content: body.input}]
        : asArray(body.input).map(asObject);
    const instructions = items.filter(isInstruction).map(({content}) => textOf(content));
    const system = [textOf(body.instructions), ...instructions].join('\n');
    const tools = [body, ...items].flatMap((holder) => readTools(holder));
    return {
      model: asString(body.model) ?? '',
      stream: body.stream === true,
      system,
      tools,
      history: readHistory(items, readEntries),
      subagent: headers['x-openai-subagent']
        ? asString(headers['thread-id'])
        : readChildSession(headers),
      side: asksForTitle({system, tools}) ? 'title' : detectSideKind(headers),
    };
  },

  encode(reply, {id, request, usage}) {
    const output = encodeItems(reply, id);
    const input = usage.inputTokens + usage.cachedTokens;
    const head = {id: `resp_${id}`, object: 'response', created_at: 0, model: request.model};
    const reason = INCOMPLETE.find((known) => known === reply.stop);
    const response = {
      ...head,
      status: reason ? 'incomplete' : 'completed',
      incomplete_details: reason && {reason},
      end_turn: reply.stop === 'continue' ? false : undefined,
      output,
      usage: {
        input_tokens: input,
        input_tokens_details: {cached_tokens: usage.cachedTokens},
        output_tokens: usage.outputTokens,
        output_tokens_details: {reasoning_tokens: 0},
        total_tokens: input + usage.outputTokens,
      },
    };
    return toPayload(request, response, [
      {type: 'response.created', response: {...head, status: 'in_progress', output: []}},
      ...output.flatMap(itemEvents),
      {type: `response.${response.status}`, response},
    ]);
  },

  decode(state, event) {
    if (event.type === 'response.output_item.done') state.blocks.push(asObject(event.item));
    else if (event.type === 'error' || isObject(event.error))
      decodeError(state, asObject(event.error ?? event));
    else if (Array.isArray(event.choices)) decodeChatCompletion(state, event);
    else if (/^response\.(completed|incomplete|failed)$/.test(asString(event.type) ?? '')) {
      decodeResponse(state, asObject(event.response));
    } else if (Array.isArray(event.output)) decodeResponse(state, event);
  },

  errorBody: (status, message) => ({
    error: {type: status < 500 ? 'invalid_request_error' : 'server_error', message},
  }),
};

function detectSideKind(headers: IncomingHttpHeaders): SideKind | undefined {
  const metadata = asObject(parseJson(asString(headers['x-codex-turn-metadata']) ?? ''));
  return asString(metadata.request_kind)?.includes('compact') ? 'compaction' : undefined;
}

function isInstruction({role}: JsonObject): boolean {
  return role === 'developer' || role === 'system';
}

function readTools(holder: JsonObject, namespace?: string): OfferedTool[] {
  return asArray(holder.tools)
    .map(asObject)
    .flatMap((tool) =>
      tool.tools
        ? readTools(tool, asString(tool.name))
        : readTool(tool, tool.parameters, namespace),
    );
}

function readEntries(item: JsonObject): HistoryEntry[] {
  const type = asString(item.type) ?? 'message';
  const text = textOf(item.content);
  if (item.role === 'user' || type === 'agent_message') return [{role: 'user', text}];
  // Codex adds this after its results, and a script need not print which commands are running.
  if (text.startsWith('<command_sessions>')) return [{role: 'tool', text}];
  const callIds = typeof item.call_id === 'string' ? [item.call_id] : [];
  if (type.endsWith('_output')) return [{role: 'tool', text: textOf(item.output), callIds}];
  const isReply = item.role === 'assistant' || type === 'reasoning' || type.endsWith('_call');
  return isReply ? [{role: 'model', text, callIds}] : [];
}

function encodeItems({text, thinking, calls, raw}: Reply, id: string): JsonObject[] {
  const summary = [{type: 'summary_text', text: thinking}];
  const content = [{type: 'output_text', text, annotations: []}];
  const status = 'completed';
  return [
    ...(thinking ? [{type: 'reasoning', id: `rs_${id}`, summary}] : []),
    ...raw,
    ...(text ? [{type: 'message', id: `msg_${id}`, role: 'assistant', status, content}] : []),
    ...calls.map((call, n) => ({
      id: `fc_${id}_${n}`,
      call_id: `call_${id}_${n}`,
      status,
      ...callFields(call),
    })),
  ];
}

function callFields({name, namespace, input}: Call): JsonObject {
  if (typeof input === 'string') return {type: 'custom_tool_call', name, namespace, input};
  if (name === 'tool_search')
    return {type: 'tool_search_call', execution: 'client', arguments: input};
  return {type: 'function_call', name, namespace, arguments: JSON.stringify(input)};
}

/** Codex reads the finished items alone; OpenCode and Pi build text from the deltas. */
function itemEvents(item: JsonObject, index: number): JsonObject[] {
  const at = {output_index: index};
  const done = {type: 'response.output_item.done', ...at, item};
  if (item.type !== 'message') return [{type: 'response.output_item.added', ...at, item}, done];
  const inItem = {...at, item_id: item.id, content_index: 0};
  const part = {type: 'output_text', text: '', annotations: []};
  return [
    {type: 'response.output_item.added', ...at, item: {...item, content: []}},
    {type: 'response.content_part.added', ...inItem, part},
    {type: 'response.output_text.delta', ...inItem, delta: textOf(item.content)},
    done,
  ];
}

function decodeResponse(state: ResponseState, response: JsonObject): void {
  const counts = asObject(response.usage);
  const cachedTokens = asNumber(asObject(counts.input_tokens_details).cached_tokens) ?? 0;
  state.usage = {
    inputTokens: Math.max(0, (asNumber(counts.input_tokens) ?? 0) - cachedTokens),
    cachedTokens,
    outputTokens: asNumber(counts.output_tokens) ?? 0,
  };
  if (response.status === 'failed' || response.error)
    return decodeError(state, asObject(response.error));
  const items = state.blocks.length ? state.blocks : asArray(response.output).map(asObject);
  const reason = asString(asObject(response.incomplete_details).reason);
  const stop = reason ?? (response.end_turn === false ? 'continue' : undefined);
  state.reply = {...buildReply(items), stop};
}

function decodeError(state: ResponseState, error: JsonObject): void {
  const names = [error.code, error.type].map(asString).join(' ');
  const [, status = 500] = ERROR_STATUS.find(([pattern]) => pattern.test(names)) ?? [];
  state.error = {status, body: {error}};
}

function buildReply(items: JsonObject[]): Reply {
  const reply: Reply = {calls: [], raw: []};
  for (const item of items) {
    const named = {name: asString(item.name) ?? '', namespace: asString(item.namespace)};
    if (item.type === 'message') {
      // Only the last message is the agent's answer, so earlier ones must stay apart from it.
      if (reply.text) {
        const content = [{type: 'output_text', text: reply.text}];
        reply.raw.push({type: 'message', role: 'assistant', content});
      }
      reply.text = textOf(item.content);
    } else if (item.type === 'reasoning') {
      reply.thinking = [reply.thinking, textOf(item.summary)].filter(Boolean).join('\n');
    } else if (item.type === 'function_call') {
      reply.calls.push({...named, input: asObject(parseJson(asString(item.arguments) ?? ''))});
    } else if (item.type === 'custom_tool_call') {
      reply.calls.push({...named, input: asString(item.input) ?? ''});
    } else if (item.type === 'tool_search_call' && item.execution === 'client') {
      reply.calls.push({name: 'tool_search', input: asObject(item.arguments)});
    } else reply.raw.push(item);
  }
  return reply;
}
