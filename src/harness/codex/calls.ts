import {parse} from 'unbash';
import {asArray, asObject, asString, type JsonObject} from '../../core/json.js';
import type {ToolCall, ToolKind} from '../../core/tool-call.js';
import {splitMcpName} from '../calls/mcp-names.js';

export type Attempt = Pick<ToolCall, 'kind' | 'name' | 'input' | 'command' | 'paths' | 'mcp'>;

/** Hooks join a tool's namespace and name with nothing between them. */
const NAMESPACE = /^(collaboration|multi_agent_v\d)_*/;
const KINDS: [RegExp, ToolKind][] = [
  [/^(spawn_agent|followup_task|send_message|send_input|resume_agent|Agent)$/, 'task'],
  [/^(list_mcp_resources|list_mcp_resource_templates|read_mcp_resource)$/, 'mcp'],
];

/** What one hooked call attempts: a patch gives one attempt for each path. */
export function describeHookCall(
  hookName: string,
  input: JsonObject,
  servers: readonly string[],
): Attempt[] {
  const name = hookName.replace(NAMESPACE, '');
  const mcp = splitMcpName(name, servers, (server) => server.replace(/\W/g, '_'));
  if (mcp) return [{kind: 'mcp', name, input, mcp}];
  const command = asString(input.command) ?? asString(input.cmd);
  if (name === 'apply_patch') return describePatch(command ?? '');
  if (name === 'Bash' || command !== undefined) return [{kind: 'shell', name, input, command}];
  if (name === 'view_image')
    return [{kind: 'read_file', name, input, paths: [asString(input.path) ?? '']}];
  if (/^web[._]*run$/.test(name)) return describeWebRun(input);
  return [{kind: KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'unknown', name, input}];
}

/** One call can hold several searches and pages. */
function describeWebRun(input: JsonObject): Attempt[] {
  const name = 'web.run';
  const listed = (...fields: string[]): JsonObject[] =>
    fields.flatMap((field) => asArray(input[field])).map(asObject);
  const attempts = [
    ...listed('search_query', 'image_query').map((search): Attempt => ({
      kind: 'web_search',
      name,
      input: {query: search.q, ...search},
    })),
    ...listed('open', 'click', 'find').map((page): Attempt => ({
      kind: 'web_fetch',
      name,
      input: {url: page.ref_id, ...page},
    })),
  ];
  return attempts.length > 0 ? attempts : [{kind: 'web_search', name, input}];
}

const FILE_HEADER = /^[ \t]*\*\*\* (Add File|Update File|Delete File|Move to): (.+)$/gm;

function describePatch(patch: string): Attempt[] {
  const name = 'apply_patch';
  const headers = [...patch.matchAll(FILE_HEADER)];
  if (headers.length === 0) return [{kind: 'edit_file', name, input: {patch}, paths: []}];
  return headers.map(({1: action, 2: text = '', index}, position) => {
    const file = text.trim();
    const section = patch.slice(index, headers[position + 1]?.index);
    const kind = action === 'Add File' || action === 'Move to' ? 'write_file' : 'edit_file';
    return {kind, name, input: {path: file, patch: section}, paths: [file]};
  });
}

/** The script inside the `/bin/bash -c <quoted>` that Codex's stream reports. */
export function unwrapCommand(wrapped: string): string | undefined {
  const [statement, ...others] = parse(wrapped).commands;
  if (statement?.command.type !== 'Command' || others.length > 0) return undefined;
  const [option, script] = statement.command.args;
  const isScript =
    option?.type === 'Word' && /^-l?c$/.test(option.value) && script?.type === 'Word';
  return isScript ? script.value : undefined;
}
