import path from 'node:path';
import type {Launch, Plugin, PluginSupport} from '../../core/harness.js';
import {mapServerTexts} from '../../core/scenario/mcp-server.js';
import {filterKeys} from '../../lib/record.js';
import {readProjectServers} from '../arrival/project-servers.js';
import {
  CLAUDE_MANIFEST,
  editPluginServers,
  listPluginServers,
  SERVERS_FILE,
} from '../plugins/manifest.js';

export const PLUGIN_SUPPORT: PluginSupport = {
  manifests: [CLAUDE_MANIFEST],
  dirFor: (name, {homeDir}) => path.join(homeDir, '.local/share/plugins', name),
};

/** A plugin's servers, by the names that Claude Code gives them. */
export async function namePluginServers(plugin: Plugin): Promise<string[]> {
  return (await listPluginServers(plugin)).map((server) => fullName(plugin, server));
}

/**
 * Puts each mock in the place of the plugin's server of its name, so that it has the tool names
 * that the plugin's skills and hooks use. Returns those mocks' full names, and the other servers.
 */
export async function mockPluginServers(
  launch: Launch,
): Promise<{mocked: string[]; mcpServers: Launch['mcpServers']}> {
  const {plugins = [], mcpServers} = launch;
  const placed = new Map<string, string>();
  for (const plugin of plugins) {
    const ofProject = launch.entry.flags?.['strict-mcp-config']
      ? {}
      : await readProjectServers(launch, SERVERS_FILE);
    await editPluginServers(plugin, (server, name) => {
      const mock = mcpServers[name];
      if (!mock?.preApproved) return server;
      // A mock can stand in one place only, and must still replace the project's server of its name.
      if (placed.has(name) || Object.hasOwn(ofProject, name)) return undefined;
      placed.set(name, fullName(plugin, name));
      return mapServerTexts(mock, String);
    });
  }
  return {
    mocked: [...placed.values()],
    mcpServers: filterKeys(mcpServers, (name) => !placed.has(name)),
  };
}

function fullName(plugin: Plugin, server: string): string {
  return `plugin:${plugin.name}:${server}`;
}
