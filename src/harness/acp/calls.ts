import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {ToolCall, ToolKind} from '../../core/tool-call.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {callFacts, kindOfName, type CallFacts} from '../calls/tool-names.js';
import {asMcpTool} from '../calls/mcp-names.js';

/** The protocol's kinds are coarser than ours. A tool's name picks one, else the first applies. */
const KINDS = new Map<unknown, ToolKind[]>([
  ['execute', ['shell']],
  ['read', ['read_file', 'search_files', 'skill']],
  ['edit', ['edit_file', 'write_file']],
  ['delete', ['edit_file']],
  ['move', ['edit_file']],
  ['search', ['search_files', 'web_search']],
  ['fetch', ['web_fetch', 'web_search']],
]);

const IDENTIFIER = /^[\w.-]+$/;

export function kindOfAcpCall(acpKind: unknown, name: string): ToolKind {
  const named = kindOfName(name);
  const allowed = KINDS.get(acpKind) ?? [];
  return named === 'mcp' || allowed.includes(named) ? named : (allowed[0] ?? named);
}

/**
 * Describes a call from its merged updates. `missing` names a detail that a check would need
 * and that the agent left out.
 */
export function describeAcpCall(
  call: JsonObject,
  watch: McpWatch,
): {facts: CallFacts; missing?: string} {
  const title = asString(call.title) ?? '';
  const input = asObject(call.rawInput);
  // Gemini CLI names the tool only in the id, and others only in their first title.
  const idName = /^([a-z][\w.-]*?)__/.exec(String(call.toolCallId))?.[1];
  const ownName =
    asString(call.name) ?? asString(asObject(asObject(call._meta).claudeCode).toolName);
  const name = ownName ?? idName ?? asString(call.firstTitle) ?? title;

  const mayBeMcp = call.kind !== 'execute' || kindOfName(name) === 'mcp';
  const mcp = mayBeMcp ? (watch.identify(name) ?? asMcpTool(input.server, input.tool)) : undefined;
  if (mcp) return {facts: {kind: 'mcp', name, input, mcp}};

  // The session keeps only the diffs of a call's content.
  const diffs = asArray(call.content).map(asObject);
  const created = !IDENTIFIER.test(name) && diffs.length > 0 && diffs.every((d) => !d.oldText);
  const facts = callFacts(name, input, created ? 'write_file' : kindOfAcpCall(call.kind, name));
  const ofThisCall = (what: string): string => `${what} of its call "${title}"`;

  if (facts.kind === 'shell' && facts.command === undefined) {
    const titleIsCommand = idName === 'run_shell_command';
    return {
      facts: {...facts, command: title},
      missing: titleIsCommand ? undefined : ofThisCall('the command'),
    };
  }
  if (facts.kind === 'skill') facts.skill ??= /^"([^"]+)"/.exec(title)?.[1];
  if (facts.kind === 'task') return {facts, missing: "a sub-agent's calls"};
  if (facts.kind === 'unknown' && !IDENTIFIER.test(name)) {
    const harmless = call.kind === 'think' || call.kind === 'switch_mode';
    return {facts, missing: harmless ? undefined : ofThisCall('the kind')};
  }
  if (!facts.kind.endsWith('_file') && facts.kind !== 'search_files') return {facts};
  const located = [...asArray(call.locations).map(asObject), ...diffs];
  const paths = new Set([
    ...(facts.paths ?? []),
    ...located.flatMap((at) => asString(at.path) ?? []),
  ]);
  if (paths.size > 0) return {facts: {...facts, paths: [...paths]}};
  return {facts, missing: facts.kind === 'search_files' ? undefined : ofThisCall('the file')};
}

export function readOutput({content, rawOutput}: JsonObject): string | undefined {
  const texts = asArray(content).flatMap((b) => asString(asObject(asObject(b).content).text) ?? []);
  if (texts.length > 0) return texts.join('\n');
  return rawOutput ? (asString(rawOutput) ?? JSON.stringify(rawOutput)) : undefined;
}

export function readOutcome({status, rawOutput}: JsonObject): ToolCall['outcome'] | undefined {
  if (status !== 'completed') return status === 'failed' ? 'failed' : undefined;
  const {metadata, exit_code} = asObject(rawOutput);
  return (asObject(metadata).exit ?? exit_code ?? 0) === 0 ? 'ok' : 'failed';
}
