import {mkdtemp, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import type {Launch} from '../../core/harness.js';
import type {JsonObject} from '../../lib/json.js';
import type {Environment} from '../../core/processes.js';
import {mapValues} from '../../lib/record.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {refuseSubscriptionToken, chooseRoute} from '../launch/model-route.js';
import {warnOfFilesAbove} from '../launch/parent-files.js';
import {installSkills} from '../launch/skills.js';
import pluginSource from './plugin.child.generated.js';

const NO_DOWNLOADS = {
  OPENCODE_DISABLE_AUTOUPDATE: '1',
  OPENCODE_DISABLE_MODELS_FETCH: '1',
  OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
  OPENCODE_DISABLE_DEFAULT_PLUGINS: '1',
  // Otherwise OpenCode first installs a package into each config directory, the project's too.
  npm_config_offline: 'true',
};

const PROJECT_FILES = [
  ...['AGENTS.md', 'CLAUDE.md', 'opencode.json', 'opencode.jsonc'],
  ...['.opencode', '.agents/skills', '.claude/skills'],
];

const PERMISSIONS: Record<Launch['role'], JsonObject | undefined> = {
  agent: undefined,
  judge: {'*': 'deny', read: 'allow', glob: 'allow', grep: 'allow', list: 'allow'},
  user: {'*': 'deny'},
};

/** Writes one job's settings, skills and plugin. `logFile` is where the plugin reports. */
export async function prepareOpenCode(
  launch: Launch,
  mcp?: McpWatch,
): Promise<{env: Environment; logFile: string}> {
  refuseSubscriptionToken(launch);
  warnOfFilesAbove(launch, PROJECT_FILES);
  await installSkills(launch.skills, path.join(launch.homeDir, '.config/opencode/skills'));
  const dir = await mkdtemp(path.join(launch.scratchDir, 'opencode-'));
  const logFile = path.join(dir, 'parts.jsonl');
  const plugin = path.join(dir, 'plugin.mjs');
  const serversFile = path.join(dir, 'servers.json');
  const given = JSON.stringify([logFile, launch.env.npm_config_offline].filter(Boolean));
  await Promise.all([
    writeFile(logFile, ''),
    writeFile(path.join(dir, 'observe.cjs'), pluginSource),
    writeFile(
      plugin,
      `import observer from './observe.cjs';\nexport default async ({client}) => observer.observe(client, ...${given});\n`,
    ),
    writeFile(serversFile, serialise({mcp: mcp && mapValues(mcp.servers, serverSettings)})),
  ]);

  const {provider, model} = chooseRoute(launch.entry);
  const settings = {
    autoupdate: false,
    share: 'disabled',
    snapshot: false,
    plugin: [pathToFileURL(plugin).href],
    // Otherwise a denied call ends the run at once, with exit code 0.
    experimental: {continue_loop_on_deny: true},
    permission: PERMISSIONS[launch.role],
    model: model && `${provider}/${model}`,
    ...gatewaySettings(launch, model),
  };
  const env: Environment = {
    ...NO_DOWNLOADS,
    // OpenCode uses this in place of its real working directory.
    PWD: launch.workDir,
    OPENCODE_CONFIG: serversFile,
    // Unlike a file, this outranks the project's own settings.
    OPENCODE_CONFIG_CONTENT: serialise(settings),
  };
  const ripgrep = launch.executable?.companion;
  if (ripgrep) env.PATH = [launch.env.PATH, path.dirname(ripgrep.command)].join(path.delimiter);
  if (launch.role !== 'agent') {
    env.OPENCODE_DISABLE_PROJECT_CONFIG = '1';
    env.OPENCODE_DISABLE_CLAUDE_CODE = '1';
  }
  return {env, logFile};
}

function gatewaySettings({gateway}: Launch, model: string | undefined): JsonObject {
  if (!gateway) return {};
  const baseURL = `${gateway.url}/${gateway.provider === 'google' ? 'v1beta' : 'v1'}`;
  // OpenCode accepts a model that is newer than its built-in catalogue only if it is named here.
  const models = model === undefined ? undefined : {[model]: {}};
  return {
    enabled_providers: [gateway.provider],
    disabled_providers: [],
    provider: {[gateway.provider]: {options: {baseURL, apiKey: gateway.token}, models}},
  };
}

function serverSettings(server: McpServer): JsonObject {
  return server.type === 'stdio'
    ? {type: 'local', command: [server.command, ...(server.args ?? [])]}
    : {type: 'remote', url: server.url, headers: server.headers, oauth: false};
}

/** OpenCode expands `{env:…}` and `{file:…}` in the text before it parses it. */
function serialise(settings: JsonObject): string {
  return JSON.stringify(settings).replace(/\{(?=env:|file:)/g, '\\u007b');
}
