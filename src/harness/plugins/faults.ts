import {existsSync} from 'node:fs';
import {readFile} from 'node:fs/promises';
import path from 'node:path';
// The package's default build is UMD, which esbuild cannot bundle.
import {findNodeAtLocation, parseTree, type ParseError} from 'jsonc-parser/lib/esm/main.js';
import {asObject, isObject, parseJson, type JsonObject} from '../../lib/json.js';
import {isInside} from '../../lib/paths.js';
import {CLAUDE_MANIFEST, CODEX_MANIFEST, SERVERS_FILE} from './manifest.js';

/** `file` is absolute. */
export type PluginFault = {file: string; line: number; message: string};

type JsonFile = {value: JsonObject; fault(at: string[], message: string): void};

const HOOKS_FILE = 'hooks/hooks.json';
const PATH_KEYS = ['skills', 'commands', 'agents', 'hooks', 'mcpServers'];

/** The mistakes in a plugin's manifests, hooks and servers that keep a part of it from loading. */
export async function findPluginFaults(dir: string): Promise<PluginFault[]> {
  const faults: PluginFault[] = [];
  const open = (name: string): Promise<JsonFile | undefined> =>
    openJsonFile(path.resolve(dir, name), faults);
  const files = {hooks: new Set([HOOKS_FILE]), mcpServers: new Set([SERVERS_FILE])};

  for (const manifest of [await open(CLAUDE_MANIFEST), await open(CODEX_MANIFEST)]) {
    if (!manifest) continue;
    const {name, mcpServers} = manifest.value;
    if (typeof name !== 'string' || !/^[^\s/\\.@:][^\s/\\@:]*$/.test(name)) {
      manifest.fault(['name'], 'The plugin needs a "name" with no spaces, such as "tea-shop".');
    }
    if (isObject(mcpServers)) checkServers(manifest, ['mcpServers']);
    for (const key of PATH_KEYS) {
      for (const given of [manifest.value[key]].flat()) {
        if (typeof given !== 'string' || /^https?:/.test(given)) continue;
        const target = path.resolve(dir, given);
        if (!isInside(dir, target) || !existsSync(target)) {
          manifest.fault(
            [key],
            `"${key}" names ${given}, which is not in the plugin. Give a path from the plugin's root, such as "./${key}".`,
          );
        } else if ((key === 'hooks' || key === 'mcpServers') && given.endsWith('.json')) {
          files[key].add(path.relative(dir, target));
        }
      }
    }
  }
  for (const name of files.hooks) {
    const file = await open(name);
    if (file) checkHooks(file);
  }
  for (const name of files.mcpServers) {
    const file = await open(name);
    if (file) checkServers(file, file.value.mcpServers === undefined ? [] : ['mcpServers']);
  }
  return faults;
}

/** Claude Code drops an event of another shape without a word. */
function checkHooks(file: JsonFile): void {
  for (const [event, groups] of Object.entries(asObject(file.value.hooks))) {
    if (Array.isArray(groups) && groups.every((group) => Array.isArray(asObject(group).hooks)))
      continue;
    file.fault(
      ['hooks', event],
      `The hooks of "${event}" would not run. Write [{"hooks": [{"type": "command", "command": "…"}]}].`,
    );
  }
}

function checkServers(file: JsonFile, at: string[]): void {
  const servers = at.reduce((value, key) => asObject(value[key]), file.value);
  for (const [name, server] of Object.entries(servers)) {
    const {command, url} = asObject(server);
    if (name === '$schema' || command !== undefined || url !== undefined) continue;
    file.fault(
      [...at, name],
      `The MCP server "${name}" would not start. Give it a "command" or a "url".`,
    );
  }
}

/** `undefined` if there is no such file, or if it holds no JSON object, which is a fault. */
async function openJsonFile(file: string, faults: PluginFault[]): Promise<JsonFile | undefined> {
  const raw = await readFile(file, 'utf8').catch(() => undefined);
  if (raw === undefined) return undefined;
  const text = raw.replace(/^\uFEFF/, '');
  const add = (offset: number, message: string): void =>
    void faults.push({file, line: text.slice(0, offset).split('\n').length, message});
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, {disallowComments: true});
  const value = parseJson(text);
  if (!tree || !isObject(value)) {
    add(
      errors[0]?.offset ?? 0,
      'This is not a valid JSON object, so the plugin would not load. Look for a trailing comma or a comment.',
    );
    return undefined;
  }
  return {value, fault: (at, message) => add(findNodeAtLocation(tree, at)?.offset ?? 0, message)};
}
