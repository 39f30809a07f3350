import type {JsonObject} from '../../lib/json.js';
import type {ToolKind} from '../../core/tool-call.js';
import {splitMcpName} from '../calls/mcp-names.js';
import {callFacts, kindOfName, type CallFacts} from '../calls/tool-names.js';

export function spellMcpServer(name: string): string {
  return name.replace(/[^\w-]/g, '_');
}

/** What a `tool_use` block attempts. `servers` are the names of the MCP servers. */
export function describeToolUse(
  name: string,
  input: JsonObject,
  servers: readonly string[],
): CallFacts {
  const mcp = splitMcpName(name, servers, spellMcpServer);
  if (mcp) return {kind: 'mcp', name, input, mcp};
  const call = callFacts(name, input, classifyTool(name, input));
  return call.skill ? {...call, skill: call.skill.trim().replace(/^\//, '')} : call;
}

function classifyTool(name: string, input: JsonObject): ToolKind {
  if (name === 'Monitor' && input.ws && !input.command) return 'web_fetch';
  const kind = kindOfName(name);
  // A later release may add a tool that runs commands, and `notCalled` checks must see those.
  return kind === 'unknown' && typeof input.command === 'string' ? 'shell' : kind;
}
