import {asArray, asNumber, asObject, asString, isObject, type JsonObject} from '../../lib/json.js';
import {asksForTitle, readChildSession, readHistory, readTool, textOf, toPayload} from './wire.js';
import type {HistoryEntry, ModelRequest, ResponseState, Reply, SideKind, Wire} from './wire.js';

const GENERATE = /([^/]+):(streamG|g)enerateContent$/;

export const google: Wire = {
  basePath: '',
  generates: (path) => GENERATE.test(path),
  authorize: ({kind, secret}): Record<string, string> =>
    kind === 'api-key' ? {'x-goog-api-key': secret} : {authorization: `Bearer ${secret}`},

  read(path, headers, body) {
    const [, model = '', verb] = GENERATE.exec(path) ?? [];
    const stream = verb === 'streamG';
    const request = {
      model,
      stream,
      system: textOf(asObject(body.systemInstruction).parts),
      tools: asArray(body.tools)
        .flatMap((group) => asArray(asObject(group).functionDeclarations))
        .map(asObject)
        .map((tool) => readTool(tool, tool.parametersJsonSchema ?? tool.parameters)),
      history: readHistory(body.contents, readEntries),
    };
    // Gemini CLI sends no id for a sub-agent, but only a sub-agent has the `complete_task` tool.
    const isSubagent = request.tools.some(({name}) => name === 'complete_task');
    return {
      ...request,
      subagent: isSubagent ? request.history[0]?.text : readChildSession(headers),
      side: detectSideKind(request, body),
    };
  },

  encode({text, thinking, calls, raw, stop}, {id, request, usage}) {
    const parts = [
      ...(thinking ? [{text: thinking, thought: true}] : []),
      ...raw,
      ...(text ? [{text}] : []),
      ...calls.map((call, n) => ({
        functionCall: {id: `call_${id}_${n}`, name: call.name, args: call.input},
        thoughtSignature: 'cGxheWVk',
      })),
    ];
    const promptTokenCount = usage.inputTokens + usage.cachedTokens;
    const response = {
      responseId: id,
      modelVersion: request.model,
      candidates: [{index: 0, content: {role: 'model', parts}, finishReason: stop ?? 'STOP'}],
      usageMetadata: {
        promptTokenCount,
        cachedContentTokenCount: usage.cachedTokens,
        candidatesTokenCount: usage.outputTokens,
        totalTokenCount: promptTokenCount + usage.outputTokens,
      },
    };
    return toPayload(request, response, [response]);
  },

  decode(state, event) {
    if (isObject(event.error)) {
      state.error = {status: asNumber(event.error.code) ?? 500, body: event};
      return;
    }
    if (isObject(event.usageMetadata)) updateUsage(state, event.usageMetadata);
    const candidate = asObject(asArray(event.candidates)[0]);
    state.blocks.push(...asArray(asObject(candidate.content).parts).map(asObject));
    if (candidate.finishReason || asObject(event.promptFeedback).blockReason) {
      const stop = asString(candidate.finishReason) ?? 'SAFETY';
      state.reply = {...buildReply(state.blocks), stop: stop === 'STOP' ? undefined : stop};
    }
  },

  errorBody: (code, message) => ({error: {code, message}}),
};

function readEntries({role, parts}: JsonObject): HistoryEntry[] {
  const text = textOf(parts);
  const partsOf = (kind: string): JsonObject[] =>
    asArray(parts)
      .map((part) => asObject(part)[kind])
      .filter(isObject);
  if (role === 'model') {
    const callIds = partsOf('functionCall').map(({id}) => asString(id) ?? '');
    return [{role: 'model', text, callIds}];
  }
  const results = partsOf('functionResponse').map(readResult);
  return text ? [...results, {role: 'user', text}] : results;
}

function readResult({id, response}: JsonObject): HistoryEntry {
  const {output, error, content} = asObject(response);
  return {
    role: 'tool',
    text: asString(error ?? output ?? content) ?? JSON.stringify(response ?? {}),
    callIds: [asString(id) ?? ''],
    isError: error !== undefined,
  };
}

function detectSideKind(
  {stream, system, tools}: ModelRequest,
  {generationConfig}: JsonObject,
): SideKind | undefined {
  if (asksForTitle({system, tools})) return 'title';
  // An agent's requests are always streamed, so any other is a side request.
  if (stream) return undefined;
  if (system.includes('<state_snapshot>')) return 'compaction';
  return JSON.stringify(generationConfig ?? {}).includes('complexity_score') ? 'router' : 'helper';
}

function updateUsage(state: ResponseState, counts: JsonObject): void {
  const tokens = (name: string): number => asNumber(counts[name]) ?? 0;
  const cachedTokens = tokens('cachedContentTokenCount');
  state.usage = {
    inputTokens:
      Math.max(0, tokens('promptTokenCount') - cachedTokens) + tokens('toolUsePromptTokenCount'),
    cachedTokens,
    outputTokens: tokens('candidatesTokenCount') + tokens('thoughtsTokenCount'),
  };
}

function buildReply(parts: JsonObject[]): Reply {
  const reply: Reply = {calls: [], raw: []};
  for (const part of parts) {
    if (isObject(part.functionCall)) {
      const {name, args} = part.functionCall;
      reply.calls.push({name: asString(name) ?? '', input: asObject(args)});
    } else if (typeof part.text === 'string') {
      const field = part.thought ? 'thinking' : 'text';
      reply[field] = (reply[field] ?? '') + part.text;
    } else if (Object.keys(part).some((key) => key !== 'thoughtSignature')) reply.raw.push(part);
  }
  return reply;
}
