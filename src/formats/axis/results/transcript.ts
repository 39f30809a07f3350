import type {TranscriptEntry} from '../adapters/types.js';
import type {JobDetail} from '../../../core/job-detail.js';
import type {ToolCall} from '../../../core/tool-call.js';

/** Messages and calls by time, in the order that the sparse index's `entryIndices` count. */
export function buildTranscript({prompt, messages, toolCalls}: JobDetail): TranscriptEntry[] {
  const messageEntries = messages
    .filter(({role, text}, index) => index > 0 || role !== 'user' || text !== prompt)
    .map(({role, text, at}) => ({at, entries: [entry(role, at, {text})]}));
  const toolEntries = toolCalls.map((call, index) => ({
    at: call.startedAt,
    entries: callEntries(call, `call-${index + 1}`),
  }));
  return [...messageEntries, ...toolEntries]
    .sort((a, b) => a.at - b.at)
    .flatMap(({entries}) => entries);
}

function callEntries(call: ToolCall, id: string): TranscriptEntry[] {
  const {name, input, outcome, output = '', startedAt, endedAt = startedAt} = call;
  const use = entry('tool_use', startedAt, {tool_name: name, tool_id: id, parameters: input});
  if (outcome === 'unfinished') return [use];
  return [use, entry('tool_result', endedAt, {tool_id: id, output, is_error: outcome !== 'ok'})];
}

function entry(
  type: TranscriptEntry['type'],
  at: number,
  content: TranscriptEntry['content'],
): TranscriptEntry {
  return {type, timestamp: new Date(at).toISOString(), content};
}
