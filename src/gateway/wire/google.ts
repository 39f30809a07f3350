import {asArray, asNumber, asObject, asString, isObject} from '../../lib/json.js';
import type {JsonObject} from '../../lib/json.js';
import {
  childSessionOf,
  eventPayload,
  joinReplies,
  jsonPayload,
  offeredTool,
  textOf,
} from './wire.js';
import type {Entry, ModelRequest, Reading, Reply, SideKind, Wire} from './wire.js';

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
        .map((tool) => offeredTool(tool, tool.parametersJsonSchema ?? tool.parameters)),
      history: joinReplies(asArray(body.contents).map(asObject).flatMap(entriesOf)),
    };
    // Gemini CLI sends no id for a sub-agent, but offers it alone a tool to finish with.
    const isSubagent = request.tools.some(({name}) => name === 'complete_task');
    return {
      ...request,
      subagent: isSubagent ? request.history[0]?.text : childSessionOf(headers),
      side: sideOf(request, body),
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
    return request.stream ? eventPayload([response]) : jsonPayload(response);
  },

  decode(reading, event) {
    if (isObject(event.error)) {
      reading.error = {status: asNumber(event.error.code) ?? 500, body: event};
      return;
    }
    if (isObject(event.usageMetadata)) count(reading, event.usageMetadata);
    const candidate = asObject(asArray(event.candidates)[0]);
    reading.blocks.push(...asArray(asObject(candidate.content).parts).map(asObject));
    reading.started ||= reading.blocks.some(({thought}) => !thought);
    if (candidate.finishReason || asObject(event.promptFeedback).blockReason) {
      const stop = asString(candidate.finishReason) ?? 'SAFETY';
      reading.reply = {...replyOf(reading.blocks), stop: stop === 'STOP' ? undefined : stop};
    }
  },

  errorBody: (code, message) => ({error: {code, message}}),
};

function entriesOf({role, parts}: JsonObject): Entry[] {
  const text = textOf(parts);
  if (role === 'model') return [{role: 'model', text}];
  const results = asArray(parts)
    .map((part) => asObject(part).functionResponse)
    .filter(isObject)
    .map(({response}): Entry => ({role: 'tool', text: JSON.stringify(response ?? {})}));
  return text ? [...results, {role: 'user', text}] : results;
}

function sideOf(
  {stream, system, tools}: ModelRequest,
  {generationConfig}: JsonObject,
): SideKind | undefined {
  if (!tools.length && system.includes('You are a title generator')) return 'title';
  // Agents always stream, so whatever does not is one of the CLI's own questions.
  if (stream) return undefined;
  if (system.includes('<state_snapshot>')) return 'compaction';
  return JSON.stringify(generationConfig ?? {}).includes('complexity_score') ? 'router' : 'helper';
}

function count(reading: Reading, counts: JsonObject): void {
  const of = (name: string): number => asNumber(counts[name]) ?? 0;
  const cachedTokens = of('cachedContentTokenCount');
  reading.usage = {
    inputTokens: Math.max(0, of('promptTokenCount') - cachedTokens) + of('toolUsePromptTokenCount'),
    cachedTokens,
    outputTokens: of('candidatesTokenCount') + of('thoughtsTokenCount'),
  };
}

function replyOf(parts: JsonObject[]): Reply {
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
