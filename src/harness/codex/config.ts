import {existsSync} from 'node:fs';
import {readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {parse, stringify} from 'smol-toml';
import {glob} from 'tinyglobby';
import type {Launch} from '../../core/harness.js';
import {CLI_MOCKS_DIR} from '../../core/job.js';
import {asArray, asObject, type JsonObject} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import {mapValues} from '../../lib/record.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {pinnedModel} from '../arrival/model.js';
import {reportIgnoredServers} from '../arrival/project-servers.js';
import {mergeSettings} from '../launch/settings.js';
import {preparePlugins} from './plugins.js';
import {refuseBlockedMocks} from './sandbox.js';

const TOKEN_VARIABLE = 'DYNOBOX_GATEWAY_TOKEN';
const BEDROCK_TOKEN_VARIABLE = 'AWS_BEARER_TOKEN_BEDROCK';
export const TRACE_VARIABLE = 'CODEX_ROLLOUT_TRACE_ROOT';

const PROJECT_CONFIG = '.codex/config.toml';
const DAY_MS = 24 * 60 * 60_000;

/** With its regional hosts, such as `eu.api.openai.com`. */
const OPENAI_HOST = /^(\w+\.)?api\.openai\.com$/;

const BASE_SETTINGS = {
  check_for_update_on_startup: false,
  analytics: {enabled: false},
  feedback: {enabled: false},
  // A login shell, or a snapshot of one, can replace `PATH` and with it the stand-in CLIs.
  allow_login_shell: false,
  features: {
    apps: false,
    plugins: false,
    hooks: true,
    // Connection sharing keeps Codex alive for two seconds after its turn.
    mcp_connection_sharing: false,
    shell_snapshot: false,
    unbounded_connection_retries: false,
  },
  shell_environment_policy: {exclude: [TOKEN_VARIABLE, TRACE_VARIABLE]},
};

/** Writes `config.toml`, keeping what a setup command has put there. */
export async function writeConfig(
  launch: Launch,
  {codexHome, mode, hooks}: {codexHome: string; mode: PermissionMode; hooks: JsonObject},
): Promise<void> {
  const file = path.join(codexHome, 'config.toml');
  const existing = await readConfig(file);
  if (mode === 'default') refuseBlockedMocks(launch, existing);
  if (
    launch.upstreamHost &&
    launch.role === 'agent' &&
    (existing.model_provider ?? 'openai') !== 'openai'
  ) {
    launch.recorder.warn(
      `The model_provider in setup's config.toml is not used: Codex asked ${launch.upstreamHost}. Choose the provider with OPENAI_BASE_URL.`,
    );
  }
  const layers: JsonObject[] = [
    {...existing, mcp_servers: await existingServerSettings(launch, existing)},
    BASE_SETTINGS,
    providerSettings(launch),
    permissionSettings(launch, mode),
    {hooks, mcp_servers: mcpSettings(launch, mode)},
    await preparePlugins(launch, (server) => pluginServerSettings(launch, mode, server)),
    launch.role === 'agent' ? {} : await helperAgentSettings(launch),
  ];
  await writeFile(file, stringify(layers.reduce(mergeSettings)), {mode: 0o600});
}

async function readConfig(file: string): Promise<JsonObject> {
  if (!existsSync(file)) return {};
  try {
    return parse(await readFile(file, 'utf8'));
  } catch (error) {
    throw new Error(`Setup left a Codex config.toml that cannot be read: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** The built-in provider ignores a base URL in the environment, and tries a WebSocket first. */
function providerSettings(launch: Launch): JsonObject {
  const {gateway, upstreamHost = ''} = launch;
  if (!gateway) return {};
  if (usesBedrock(launch)) return bedrockSettings(gateway);
  const isAzure = gateway.cloud === 'azure';
  const provider = {
    // Codex knows Azure by this name or by its host, and fits its requests to it.
    name: isAzure ? 'Azure' : 'dynobox',
    base_url: `${gateway.url}/v1`,
    env_key: TOKEN_VARIABLE,
    wire_api: 'responses',
    // As with the built-in provider. Without it, current models have no web tool at all.
    supports_standalone_web_search: !isAzure,
    // The gateway retries.
    request_max_retries: 0,
    stream_max_retries: 0,
    // It also holds a reply until it is complete, and watches for silence itself.
    stream_idle_timeout_ms: DAY_MS,
    // As with the built-in provider. Other services may not know the request.
    ...(OPENAI_HOST.test(upstreamHost) && {capabilities: {remote_compaction: 'v2'}}),
  };
  return {model_provider: 'dynobox', model_providers: {dynobox: provider}};
}

/** A replay has no upstream, yet must offer a Bedrock model the tools that it was recorded with. */
function usesBedrock({gateway, upstreamHost, entry}: Launch): boolean {
  if (upstreamHost) return gateway?.cloud === 'bedrock';
  return pinnedModel(entry)?.startsWith('openai.') ?? false;
}

/** Only the built-in provider knows Bedrock's models, and which tools they take. Its time limits are fixed. */
function bedrockSettings({url, cliVariables}: NonNullable<Launch['gateway']>): JsonObject {
  const provider = {base_url: `${url}/v1`, aws: {region: cliVariables?.AWS_REGION ?? 'us-east-1'}};
  return {
    model_provider: 'amazon-bedrock',
    model_providers: {'amazon-bedrock': provider},
    shell_environment_policy: {exclude: [BEDROCK_TOKEN_VARIABLE]},
  };
}

/** The variable from which Codex reads the job's token. */
export function tokenVariables(launch: Launch): Environment {
  const {gateway} = launch;
  if (!gateway) return {};
  return {[usesBedrock(launch) ? BEDROCK_TOKEN_VARIABLE : TOKEN_VARIABLE]: gateway.token};
}

function permissionSettings(
  {workDir, homeDir, scratchDir, isSandboxed}: Launch,
  mode: PermissionMode,
): JsonObject {
  if (mode === 'default') return {};
  if (mode === 'dangerous') return {sandbox_mode: 'danger-full-access', approval_policy: 'never'};
  return {
    sandbox_mode: 'workspace-write',
    sandbox_workspace_write: {
      network_access: true,
      // Otherwise `git commit` fails, and so does any tool that keeps a cache in the home directory.
      // On macOS a stand-in CLI also needs leave to write to its pipe. Our sandbox keeps
      // that directory read-only, and Codex would then fail to start.
      writable_roots: [
        path.join(workDir, '.git'),
        homeDir,
        ...(isSandboxed ? [] : [path.join(scratchDir, CLI_MOCKS_DIR)]),
      ].filter(existsSync),
    },
  };
}

/** Codex passes on only listed variables. A server needs the proxy's, the CA's and our marker. */
function inheritedVariables({env}: Launch): string[] {
  return [...Object.keys(env), 'DYNOBOX_PROCESS'];
}

/** The servers in setup's config, and in a trusted project's, get the same settings as ours. */
async function existingServerSettings(launch: Launch, existing: JsonObject): Promise<JsonObject> {
  const {role, entry, workDir} = launch;
  const level = asObject(asObject(existing.projects)[workDir]).trust_level;
  const trusted = role === 'agent' && (level ? level === 'trusted' : entry.flags?.trust === true);
  const projectFile = path.join(workDir, PROJECT_CONFIG);
  const project = trusted ? await readConfig(projectFile) : {};
  if (role === 'agent' && !level && entry.flags?.trust === undefined) {
    const ignored = await readConfig(projectFile).catch((): JsonObject => ({}));
    reportIgnoredServers(launch, asObject(ignored.mcp_servers), {
      file: PROJECT_CONFIG,
      advice: 'Set `flags: {trust: true}` to load it, or `trust: false` to run without it.',
    });
  }
  const servers = asObject(mergeSettings(existing, project).mcp_servers);
  // Write each server whole, because Codex refuses a config layer that holds part of a server.
  return mapValues(servers, (value, name) => {
    const server: JsonObject = {required: true, ...asObject(value)};
    if (server.required && server.enabled !== false) launch.recorder.mcpServer(name);
    if (server.command === undefined) return server;
    // A project's own `env_vars` replaces ours, whereas `env` tables are joined.
    const replaced = asObject(asObject(project.mcp_servers)[name]).env_vars !== undefined;
    const env = {...(replaced ? launch.env : {}), ...asObject(server.env)};
    const names = [...asArray(server.env_vars), ...inheritedVariables(launch)];
    return {...server, env, env_vars: names};
  });
}

function mcpSettings(launch: Launch, mode: PermissionMode): JsonObject {
  const inherited = inheritedVariables(launch);
  return mapValues(launch.mcpServers, (server) => ({
    ...(server.type === 'http'
      ? {url: server.url, http_headers: server.headers}
      : {command: server.command, args: server.args, env: server.env, env_vars: inherited}),
    ...startSettings(server.preApproved === true || mode !== 'default'),
  }));
}

function pluginServerSettings(
  launch: Launch,
  mode: PermissionMode,
  server: JsonObject,
): JsonObject {
  const names = [...asArray(server.env_vars), ...inheritedVariables(launch)];
  return {
    ...server,
    ...(server.command !== undefined && {env_vars: names}),
    ...startSettings(mode !== 'default'),
  };
}

function startSettings(isApproved: boolean): JsonObject {
  return {
    // Without this, a server that fails to start is skipped with no error.
    required: true,
    startup_timeout_sec: 60,
    ...(isApproved && {default_tools_approval_mode: 'approve'}),
  };
}

/** A judge or a simulated user takes no instructions from the directory that the agent has written. */
async function helperAgentSettings({role, workDir, homeDir}: Launch): Promise<JsonObject> {
  const roots = [`${workDir}/.agents`, `${workDir}/.codex`, `${homeDir}/.agents`].filter(
    existsSync,
  );
  const skills = await Promise.all(
    roots.map((cwd) => glob('skills/**/SKILL.md', {cwd, absolute: true, dot: true, deep: 8})),
  );
  return {
    sandbox_mode: 'read-only',
    approval_policy: 'never',
    web_search: 'disabled',
    project_doc_max_bytes: 0,
    projects: {[workDir]: {trust_level: 'untrusted'}},
    agents: {enabled: false},
    features: {shell_tool: role === 'judge'},
    // Hiding the list is not enough: a `$name` quoted from the transcript would load that skill.
    skills: {
      include_instructions: false,
      config: skills.flat().map((file) => ({path: file, enabled: false})),
    },
  };
}
