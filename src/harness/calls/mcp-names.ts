import type {ToolCall} from '../../core/tool-call.js';

/** The server and tool of an MCP call, if the event names both. */
export function asMcpTool(server: unknown, tool: unknown): ToolCall['mcp'] {
  return typeof server === 'string' && typeof tool === 'string' ? {server, tool} : undefined;
}

/** Splits `mcp__<server>__<tool>`. `spell` is how the CLI writes a declared server's name there. */
export function splitMcpName(
  name: string,
  declared: readonly string[],
  spell: (server: string) => string,
): ToolCall['mcp'] {
  const prefixOf = (server: string): string => `mcp__${spell(server)}__`;
  const [server] = declared
    .filter((candidate) => name.startsWith(prefixOf(candidate)))
    .sort((a, b) => b.length - a.length);
  if (server !== undefined) return {server, tool: name.slice(prefixOf(server).length)};
  const [, other, tool] = /^mcp__(.+?)__(.+)$/.exec(name) ?? [];
  return asMcpTool(other, tool);
}
