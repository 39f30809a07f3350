import {existsSync} from 'node:fs';
import {mkdir, mkdtemp, symlink, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {stringify} from 'smol-toml';
import type {Launch, Plugin, PluginSupport} from '../../core/harness.js';
import {digest} from '../../lib/digest.js';
import {asArray, asObject, parseJson, type JsonObject} from '../../lib/json.js';
import {isInside} from '../../lib/paths.js';
import {clipStart} from '../../lib/text.js';
import {reportAbsentServer} from '../arrival/project-servers.js';
import {readJsonFile} from '../launch/settings.js';
import {
  addPluginServer,
  CLAUDE_MANIFEST,
  CODEX_MANIFEST,
  editPluginServers,
  listPluginServers,
  SERVERS_FILE,
} from '../plugins/manifest.js';

const MARKETPLACE = 'local';
const ROOT_VARIABLE = '${CLAUDE_PLUGIN_ROOT}';
const NOT_OFFERED = ['commands', 'agents', 'bin'];

export const PLUGIN_SUPPORT: PluginSupport = {
  manifests: [CODEX_MANIFEST, CLAUDE_MANIFEST],
  // Codex takes the version `local` before any other.
  dirFor: (name, launch) =>
    path.join(findCodexHome(launch), 'plugins/cache', MARKETPLACE, name, 'local'),
};

/** We write into this directory, so one outside the job is never taken. */
export function findCodexHome({env, homeDir}: Launch): string {
  const chosen = env.CODEX_HOME;
  return chosen && isInside(homeDir, chosen) ? chosen : path.join(homeDir, '.codex');
}

/** Prepares the job's copies, and returns the settings that load them. `adapt` gives a server our settings. */
export async function preparePlugins(
  launch: Launch,
  adapt: (server: JsonObject) => JsonObject,
): Promise<JsonObject> {
  const {plugins: copies = [], mcpServers} = launch;
  if (copies.length === 0) return {};
  const plugins = await Promise.all(copies.map(withCodexServerFiles));
  for (const plugin of plugins) {
    await editPluginServers(plugin, (server, name) => {
      if (Object.hasOwn(mcpServers, name) || server.enabled === false) return undefined;
      if (!JSON.stringify([server.command, server.args, server.cwd]).includes(ROOT_VARIABLE)) {
        launch.recorder.mcpServer(name);
        return adapt(server);
      }
      reportAbsentServer(
        launch,
        name,
        `Codex does not fill in ${ROOT_VARIABLE} for it. Use "cwd": "." and relative paths, or mock the server.`,
      );
      return undefined;
    });
    await reportUnusedParts(launch, plugin);
  }
  await blockCatalogue(findCodexHome(launch));
  await requireLoaded(launch, plugins);
  return pluginSettings(plugins.map(({name}) => [name, {}]));
}

/** For Codex, the manifest's servers replace those of the default file. */
async function withCodexServerFiles(plugin: Plugin): Promise<Plugin> {
  const {mcpServers} = asObject(plugin.manifestFile && (await readJsonFile(plugin.manifestFile)));
  const named = [mcpServers ?? SERVERS_FILE].flat().filter((each) => typeof each === 'string');
  return {...plugin, serverFiles: named.map((file) => path.resolve(plugin.dir, file))};
}

function pluginSettings(plugins: [name: string, settings: JsonObject][]): JsonObject {
  return {
    features: {plugins: true, remote_plugin: false, plugin_sharing: false},
    plugins: Object.fromEntries(
      plugins.map(([name, settings]) => [`${name}@${MARKETPLACE}`, {enabled: true, ...settings}]),
    ),
  };
}

/** With plugins on, Codex downloads its catalogue at every start, unless it cannot open this lock. No setting stops that. */
async function blockCatalogue(codexHome: string): Promise<void> {
  await mkdir(path.join(codexHome, '.tmp/plugins.sync.lock'), {recursive: true});
}

async function reportUnusedParts({recorder}: Launch, plugin: Plugin): Promise<void> {
  const {name, dir, skillDirs, serverFiles, manifestFile} = plugin;
  const unused = NOT_OFFERED.filter((part) => existsSync(path.join(dir, part)));
  if (unused.length === 0) return;
  const message = `Codex does not load ${unused.map((part) => `${part}/`).join(' or ')} of the plugin "${name}"`;
  const {hooks, mcpServers} = asObject(manifestFile && (await readJsonFile(manifestFile)));
  const places = [...skillDirs, ...serverFiles, path.join(dir, 'hooks/hooks.json')];
  if (hooks ?? mcpServers ?? places.some(existsSync)) return recorder.warn(`${message}.`);
  throw new Error(
    `${message}, and the plugin has nothing else to test. Run the scenario on claude-code.`,
  );
}

/**
 * Codex says nothing of a plugin that it cannot load. So each gets a marker server for a moment,
 * which `codex mcp list` shows only if the plugin loaded.
 */
async function requireLoaded(launch: Launch, plugins: Plugin[]): Promise<void> {
  const markerOf = ({name}: Plugin): string => `dynobox-${digest(name).slice(0, 8)}`;
  const removers = await Promise.all(
    plugins.map((plugin) => addPluginServer(plugin, markerOf(plugin), {command: 'true'})),
  );
  const servers = await Promise.all(plugins.map(listPluginServers));
  const listed = await listServers(
    launch,
    plugins.map(({name}, index) => [name, servers[index] ?? []]),
  );
  await Promise.all(removers.map((remove) => remove()));
  const lost = plugins.find((plugin) => !listed.includes(markerOf(plugin)));
  if (lost) {
    throw new Error(
      `A plugin did not load on Codex: "${lost.name}" needs a ${CODEX_MANIFEST} or a ${CLAUDE_MANIFEST} that Codex accepts. Check the type of each field.`,
    );
  }
  const skipped = servers.flat().find((name) => !listed.includes(name));
  if (skipped !== undefined)
    throw new Error(`Codex skipped the plugin's MCP server "${skipped}". Check its entry.`);
}

/** Runs in a home of its own with the servers turned off, so that it contacts none. */
async function listServers(
  launch: Launch,
  plugins: [name: string, servers: string[]][],
): Promise<unknown[]> {
  const {executable = {command: 'codex', args: []}, scratchDir, env, signal} = launch;
  const home = await mkdtemp(path.join(scratchDir, 'codex-'));
  const settings = pluginSettings(
    plugins.map(([name, servers]) => [
      name,
      {mcp_servers: Object.fromEntries(servers.map((each) => [each, {enabled: false}]))},
    ]),
  );
  await writeFile(
    path.join(home, 'config.toml'),
    stringify({...settings, analytics: {enabled: false}}),
  );
  await symlink(path.join(findCodexHome(launch), 'plugins'), path.join(home, 'plugins'));
  await blockCatalogue(home);
  const {code, stdout, stderr} = await launch.processes.run({
    command: executable.command,
    args: [...executable.args, 'mcp', 'list', '--json'],
    cwd: home,
    env: {...env, CODEX_HOME: home},
    signal,
    keepBytes: 2 ** 22,
  });
  if (code === 0) return asArray(parseJson(stdout)).map((server) => asObject(server).name);
  throw new Error(`Codex could not list what its plugins hold: ${clipStart(stderr.trim(), 700)}`);
}
