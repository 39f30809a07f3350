import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import {asObject, isObject, parseJson, type JsonObject} from '../../lib/json.js';
import {mapValues} from '../../lib/record.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {findPlugins} from '../arrival/plugins.js';
import {pathsAbove, warnOfFilesAbove} from '../launch/parent-files.js';
import {mergeSettings, preApprovedServers, readJsonFile} from '../launch/settings.js';
import {spellMcpServer} from './calls.js';
import {namePluginServers} from './plugins.js';
import {listGatewayVariables} from './provider.js';

const UNATTENDED_TOOLS = [
  ...['Read', 'Write', 'Edit', 'NotebookEdit', 'Bash', 'Monitor'],
  ...['WebFetch', 'WebSearch', 'Skill', 'Agent', 'Workflow'],
];

/** Claude Code reads these from every parent directory, and those belong to the machine. */
const INSTRUCTIONS = [
  'CLAUDE.md',
  'CLAUDE.local.md',
  'AGENTS.md',
  '.claude/CLAUDE.md',
  '.claude/rules/**',
];

/** `mocked` is the plugins' servers that a mock stands in for. */
type SettingsRequest = {dir: string; mode: PermissionMode; hooks: JsonObject; mocked?: string[]};

/** Writes the job's settings and MCP servers into `dir`, and returns the arguments that load them. */
export async function writeSettings(
  launch: Launch,
  {dir, mode, hooks, mocked = []}: SettingsRequest,
): Promise<string[]> {
  warnOfFilesAbove(launch, ['.mcp.json', '.claude/skills']);
  const write = async (name: string, value: JsonObject): Promise<string> => {
    await writeFile(path.join(dir, name), JSON.stringify(value), {mode: 0o600});
    return path.join(dir, name);
  };
  const settings = mergeSettings(await flagSettings(launch), {
    // The check asks Anthropic about each domain, which fails offline and for mocked hosts.
    skipWebFetchPreflight: true,
    claudeMdExcludes: pathsAbove(launch.workDir, INSTRUCTIONS),
    permissions: {allow: await approvedTools(launch, mode, mocked)},
    hooks,
  });
  const args = ['--settings', await write('settings.json', settings)];
  if (Object.keys(launch.mcpServers).length === 0) return args;
  // A server inherits the CLI's whole environment, and would use the agent's token as its own key.
  const noToken =
    launch.gateway && Object.fromEntries(listGatewayVariables(launch).map((name) => [name, '']));
  const mcpServers = mapValues(launch.mcpServers, (server) => ({
    ...server,
    preApproved: undefined,
    ...(server.type === 'stdio' && {env: {...noToken, ...server.env}}),
  }));
  return [...args, '--mcp-config', await write('mcp.json', {mcpServers})];
}

export function skillsDir({env, homeDir}: Launch): string {
  return path.join(env.CLAUDE_CONFIG_DIR ?? path.join(homeDir, '.claude'), 'skills');
}

/** A second `--settings` would replace ours. Like the CLI's, the flag takes JSON or a path. */
export async function flagSettings({role, entry, workDir}: Launch): Promise<JsonObject> {
  const value = entry.flags?.settings;
  if (role !== 'agent' || typeof value !== 'string') return {};
  const settings = parseJson(value) ?? (await readJsonFile(path.resolve(workDir, value)));
  if (isObject(settings)) return settings;
  throw new Error(`The "settings" flag is neither a JSON object nor a file of one: ${value}`);
}

async function approvedTools(
  launch: Launch,
  mode: PermissionMode,
  mocked: string[],
): Promise<string[]> {
  const servers = mode === 'default' ? preApprovedServers(launch) : Object.keys(launch.mcpServers);
  if (mode === 'unattended') {
    const project = asObject(await readJsonFile(path.join(launch.workDir, '.mcp.json')));
    servers.push(...Object.keys(asObject(project.mcpServers)));
    for (const plugin of await findPlugins(launch))
      servers.push(...(await namePluginServers(plugin)));
  }
  return [
    ...(mode === 'unattended' ? UNATTENDED_TOOLS : []),
    // A skill's other files lie outside the work directory. `//` starts an absolute path.
    ...(launch.skills.length > 0 ? [`Read(/${skillsDir(launch)}/**)`] : []),
    ...(launch.plugins ?? []).map(({dir}) => `Read(/${dir}/**)`),
    ...[...servers, ...mocked].map((name) => `mcp__${spellMcpServer(name)}`),
  ];
}
