import {asArray, asNumber, asObject, asString, isObject, type JsonObject} from '../../lib/json.js';
import type {ResponseState} from './wire.js';

/** OpenAI's older API, which a custom adapter may call. It is relayed and counted, but not recorded. */
export function isChatCompletion(path: string): boolean {
  return path.endsWith('/chat/completions');
}

/** Reads a chunk's tokens, and whether it ends the reply. */
export function decodeChatCompletion(state: ResponseState, {usage, choices}: JsonObject): void {
  if (isObject(usage)) {
    const cachedTokens = asNumber(asObject(usage.prompt_tokens_details).cached_tokens) ?? 0;
    state.usage = {
      inputTokens: Math.max(0, (asNumber(usage.prompt_tokens) ?? 0) - cachedTokens),
      cachedTokens,
      outputTokens: asNumber(usage.completion_tokens) ?? 0,
    };
  }
  if (asString(asObject(asArray(choices)[0]).finish_reason)) state.reply = {calls: [], raw: []};
}
