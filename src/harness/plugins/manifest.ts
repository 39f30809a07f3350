import {existsSync} from 'node:fs';
import {realpath, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Plugin} from '../../core/harness.js';
import {asObject, asString, isObject, type JsonObject} from '../../lib/json.js';
import {isInside} from '../../lib/paths.js';
import {readJsonFile} from '../launch/settings.js';

export const CLAUDE_MANIFEST = '.claude-plugin/plugin.json';
export const CODEX_MANIFEST = '.codex-plugin/plugin.json';
export const SERVERS_FILE = '.mcp.json';

/** Reads the first of `manifests` that is there. With none, the directory gives the name. */
export async function readPlugin(dir: string, manifests: string[]): Promise<Plugin> {
  const manifestFile = manifests.map((file) => path.join(dir, file)).find(existsSync);
  const manifest = asObject(manifestFile && (await readJsonFile(manifestFile)));
  const resolve = (listed: unknown[]): string[] =>
    listed.flat().flatMap((each) => (typeof each === 'string' ? path.resolve(dir, each) : []));
  return {
    name: asString(manifest.name) ?? path.basename(dir),
    dir,
    manifestFile,
    skillDirs: resolve(['skills', manifest.skills]),
    serverFiles: [...new Set(resolve([SERVERS_FILE, manifest.mcpServers]))],
  };
}

export async function listPluginServers(plugin: Plugin): Promise<string[]> {
  const lists = await readServerLists(plugin);
  return [...new Set(lists.flatMap(({servers}) => Object.keys(servers)))];
}

/** Rewrites each MCP server of a job's copy of a plugin. `undefined` removes the server. */
export async function editPluginServers(
  plugin: Plugin,
  edit: (server: JsonObject, name: string) => JsonObject | undefined,
): Promise<void> {
  for (const {file, content, servers} of await readServerLists(plugin)) {
    const before = JSON.stringify(content);
    for (const [name, server] of Object.entries(servers)) {
      servers[name] = edit(asObject(server), name);
    }
    if (JSON.stringify(content) !== before) await writeInCopy(plugin, file, content);
  }
}

/** Adds a server to a job's copy of a plugin. Returns the function that takes it out again. */
export async function addPluginServer(
  plugin: Plugin,
  name: string,
  server: JsonObject,
): Promise<() => Promise<void>> {
  const list = (await readServerLists(plugin)).at(-1);
  if (!list) return () => Promise.resolve();
  const {file, content, servers} = list;
  const isNew = !existsSync(file);
  servers[name] = server;
  await writeInCopy(plugin, file, content);
  delete servers[name];
  return () => (isNew ? rm(file) : writeInCopy(plugin, file, content));
}

async function writeInCopy({name, dir}: Plugin, file: string, content: JsonObject): Promise<void> {
  // The copy's `node_modules` is a link to the user's.
  if (existsSync(file) && !isInside(await realpath(dir), await realpath(file))) {
    throw new Error(
      `The plugin "${name}" keeps its MCP servers outside itself, in ${file}. Move them into the plugin.`,
    );
  }
  await writeFile(file, JSON.stringify(content, null, 2));
}

/** `servers` is a part of `content`, so editing the one edits the other. */
type ServerList = {file: string; content: JsonObject; servers: JsonObject};

async function readServerLists({manifestFile, serverFiles}: Plugin): Promise<ServerList[]> {
  const lists: ServerList[] = [];
  for (const file of serverFiles) {
    const content = asObject(await readJsonFile(file));
    // A plugin's file may also name its servers at the top level.
    const servers = asObject(content.mcpServers ?? content);
    delete servers.$schema;
    lists.push({file, content, servers});
  }
  if (!manifestFile) return lists;
  const content = asObject(await readJsonFile(manifestFile));
  const inline = [content.mcpServers].flat().filter(isObject);
  return [...lists, ...inline.map((servers) => ({file: manifestFile, content, servers}))];
}
