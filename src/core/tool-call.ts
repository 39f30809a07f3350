import type {JsonObject} from '../lib/json.js';

export const FILE_TOOL_KINDS = ['read_file', 'write_file', 'edit_file', 'search_files'] as const;

export const TOOL_KINDS = [
  'shell',
  ...FILE_TOOL_KINDS,
  'web_fetch',
  'web_search',
  'mcp',
  'task',
  'skill',
  'unknown',
] as const;

export type ToolKind = (typeof TOOL_KINDS)[number];

/** One thing the agent tried. An attempt counts even when it failed or was denied. */
export type ToolCall = {
  kind: ToolKind;
  /** The harness's own name for the tool. */
  name: string;
  input: JsonObject;
  /** Shell text as the model wrote it, without a `bash -lc` wrapper that the harness added. */
  command?: string;
  /** The same text as the harness reported it, when that differs. */
  wrappedCommand?: string;
  /** The files that a file tool names. */
  paths?: string[];
  /** The skill that a skill tool loads. */
  skill?: string;
  mcp?: {server: string; tool: string};
  /** For an MCP call that failed: whether the error came from the server. Absent if the CLI does not say. */
  reachedServer?: boolean;
  /** `unfinished`: no result was seen. */
  outcome: 'ok' | 'failed' | 'denied' | 'unfinished';
  /** The start of the result. The whole is in the transcript. */
  output?: string;
  /** Size of the whole result. */
  outputBytes?: number;
  bySubagent?: boolean;
  /** Epoch milliseconds. */
  startedAt: number;
  endedAt?: number;
};

/** What a call did, in the words a reviewer would look for. */
export function describeCall(call: ToolCall): string {
  if (call.command !== undefined) return call.command;
  if (call.skill !== undefined) return call.skill;
  if (call.mcp) return `${call.mcp.server}.${call.mcp.tool} ${JSON.stringify(call.input)}`;
  if (call.kind !== 'search_files' && call.paths?.length) return call.paths.join(', ');
  const {url, query, description} = call.input;
  const subject = [url, query, description].find((value) => typeof value === 'string');
  return subject ?? `${call.name} ${JSON.stringify(call.input)}`;
}
