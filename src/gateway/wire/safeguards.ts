import {asObject, isObject, type JsonObject} from '../../lib/json.js';
import type {Call} from './wire.js';

// In Claude Code's auto mode, the provider sends a verdict for each call, under the call's id.

/** A replay's calls have other ids, so a verdict is kept under its call's number, from 1. */
export function withCallNumbers(results: unknown[], ids: string[]): JsonObject[] {
  return renameCalls(results, (id) => (ids.includes(id) ? String(ids.indexOf(id) + 1) : id));
}

export function withCallIds(results: JsonObject[], ids: string[]): JsonObject[] {
  return renameCalls(results, (number) => ids[Number(number) - 1] ?? number);
}

export function allowEveryCall(calls: Call[]): JsonObject[] {
  const verdict = {type: 'evaluated', outcome: 'not_flagged'};
  const verdicts = Object.fromEntries(calls.map((_, index) => [index + 1, verdict]));
  return [{type: 'dangerous_tool_use', status: {type: 'available', tool_uses: verdicts}}];
}

function renameCalls(results: unknown[], rename: (key: string) => string): JsonObject[] {
  return results.map(asObject).map((result) => {
    const status = asObject(result.status);
    if (!isObject(status.tool_uses)) return result;
    const verdicts = Object.entries(status.tool_uses).map(
      ([key, verdict]) => [rename(key), verdict] as const,
    );
    return {...result, status: {...status, tool_uses: Object.fromEntries(verdicts)}};
  });
}
