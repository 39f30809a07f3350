import {asString, type JsonObject} from '../../core/json.js';
import {FILE_TOOL_KINDS, type ToolCall, type ToolKind} from '../../core/tool-call.js';
import {splitMcpName} from '../calls/mcp-names.js';

const NAMES: Partial<Record<ToolKind, string[]>> = {
  shell: ['Bash', 'PowerShell', 'Monitor'],
  read_file: ['Read', 'NotebookRead'],
  write_file: ['Write'],
  edit_file: ['Edit', 'MultiEdit', 'NotebookEdit'],
  search_files: ['Glob', 'Grep', 'LS'],
  web_fetch: ['WebFetch'],
  web_search: ['WebSearch'],
  mcp: ['ListMcpResourcesTool', 'ReadMcpResourceTool', 'ReadMcpResourceDirTool'],
  task: ['Agent', 'Task', 'Workflow', 'SendMessage'],
  skill: ['Skill'],
};

const KINDS = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) => names.map((name) => [name, kind as ToolKind])),
);

export function spellMcpServer(name: string): string {
  return name.replace(/[^\w-]/g, '_');
}

/** What a `tool_use` block attempts. `servers` are the names of the MCP servers. */
export function describeToolUse(
  name: string,
  input: JsonObject,
  servers: readonly string[],
): Partial<ToolCall> {
  const mcp = splitMcpName(name, servers, spellMcpServer);
  if (mcp) return {kind: 'mcp', name, input, mcp};
  const kind = kindOf(name, input);
  const call: Partial<ToolCall> = {kind, name, input};
  if (kind === 'shell') call.command = asString(input.command);
  if (kind === 'skill') call.skill = asString(input.skill)?.trim().replace(/^\//, '');
  if (FILE_TOOL_KINDS.some((fileKind) => fileKind === kind)) {
    call.paths = [input.file_path, input.notebook_path, input.path].flatMap(
      (p) => asString(p) ?? [],
    );
  }
  return call;
}

function kindOf(name: string, input: JsonObject): ToolKind {
  if (name === 'Monitor' && input.ws && !input.command) return 'web_fetch';
  // A tool of a later release that takes shell text must not slip past a `notCalled`.
  return KINDS.get(name) ?? (typeof input.command === 'string' ? 'shell' : 'unknown');
}
