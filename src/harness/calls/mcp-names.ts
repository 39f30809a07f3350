/** Splits `mcp__<server>__<tool>`. `spell` is how the CLI writes a declared server's name there. */
export function splitMcpName(
  name: string,
  declared: readonly string[],
  spell: (server: string) => string,
): {server: string; tool: string} | undefined {
  const prefixOf = (server: string): string => `mcp__${spell(server)}__`;
  const [server] = declared
    .filter((candidate) => name.startsWith(prefixOf(candidate)))
    .sort((a, b) => b.length - a.length);
  if (server !== undefined) return {server, tool: name.slice(prefixOf(server).length)};
  const [, other, tool] = /^mcp__(.+?)__(.+)$/.exec(name) ?? [];
  return other && tool ? {server: other, tool} : undefined;
}
