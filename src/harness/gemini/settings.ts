import {existsSync} from 'node:fs';
import {mkdir, mkdtemp, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {stringify} from 'smol-toml';
import type {Launch} from '../../core/harness.js';
import type {JsonObject} from '../../lib/json.js';
import type {Environment} from '../../core/processes.js';
import {flagArguments} from '../launch/flags.js';
import {gatewayVariables} from '../launch/gateway-variables.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {addSettings, preApprovedServers} from '../launch/settings.js';
import {installSkills} from '../launch/skills.js';
import {hideProjectAuth} from './project-auth.js';

const DOLLAR_VARIABLE = 'DYNOBOX_DOLLAR';
const READ_TOOLS = ['read_file', 'glob', 'grep_search', 'list_directory'];

/** Writes one job's settings, policy and skills, and says how to start the CLI. */
export async function prepareGemini(
  launch: Launch,
  mcp?: McpWatch,
): Promise<{args: string[]; env: Environment; cwd: string}> {
  const {role, entry, workDir, homeDir} = launch;
  const dir = path.join(homeDir, '.gemini');
  const authType = launch.gateway?.cloud ? 'vertex-ai' : 'gemini-api-key';
  await installSkills(launch.skills, path.join(dir, 'skills'));
  await addSettings(path.join(dir, 'settings.json'), {
    // Should anything still select another type, the CLI refuses to start.
    security: {auth: {selectedType: authType, enforcedType: authType}},
    privacy: {usageStatisticsEnabled: false},
    telemetry: {enabled: false},
    general: {enableAutoUpdate: false, enableAutoUpdateNotification: false},
    mcpServers: mcp?.settings('httpUrl', escapeHeader) ?? {},
    ...boundarySettings(launch),
    ...(role !== 'agent' && {skills: {enabled: false}}),
  });
  await mkdir(path.join(dir, 'policies'), {recursive: true});
  await writeFile(path.join(dir, 'policies/dynobox.toml'), stringify({rule: policyRules(launch)}));
  await keepGitDefaults(launch);

  const env = {
    ...providerVariables(launch),
    ...(await hideProjectAuth(launch)),
    // The project's `.env` may name a proxy, which cannot reach the gateway.
    NO_PROXY: launch.env.NO_PROXY ?? 'localhost,127.0.0.1',
    GEMINI_CLI_HOME: homeDir,
    // In an untrusted folder the CLI ignores skills, instructions and the approval mode.
    GEMINI_CLI_TRUST_WORKSPACE: 'true',
    GEMINI_CLI_NO_RELAUNCH: 'true',
    [DOLLAR_VARIABLE]: '\\$',
    // If either is set, commands and servers lose nearly every variable, the proxy's included.
    GITHUB_SHA: '',
    SURFACE: '',
  };
  if (launch.env.GITHUB_SHA && role === 'agent') {
    launch.recorder.warn(
      'Gemini CLI is not given GITHUB_SHA, which would make its commands bypass the proxy. Pass the value under another name.',
    );
  }
  const args = entry.model ? ['--model', entry.model] : [];
  if (role === 'agent') return {args: [...args, ...agentArguments(launch)], env, cwd: workDir};
  if (!existsSync(path.join(workDir, '.gemini'))) return {args, env, cwd: workDir};
  // The project's settings cannot be turned off, and their hooks could change files.
  await writeFile(path.join(dir, 'GEMINI.md'), `The work directory is ${workDir}.\n`);
  const cwd = await mkdtemp(path.join(launch.scratchDir, 'gemini-'));
  return {args: [...args, '--include-directories', workDir], env, cwd};
}

function providerVariables(launch: Launch): Environment {
  const {gateway} = launch;
  if (!gateway?.cloud) return {...gateway?.cliVariables, ...gatewayVariables(launch)};
  return {
    ...gateway.cliVariables,
    GOOGLE_GENAI_USE_VERTEXAI: 'true',
    GOOGLE_VERTEX_BASE_URL: gateway.url,
    GOOGLE_API_KEY: gateway.token,
  };
}

/** Gemini's shell turns off git's system level, which holds the job's identity. This file is the next lowest. */
async function keepGitDefaults({env, homeDir}: Launch): Promise<void> {
  const file = path.join(homeDir, '.config/git/config');
  // A setup's own file is left alone, since it may be a link to the user's.
  if (!env.GIT_CONFIG_SYSTEM || existsSync(file)) return;
  await mkdir(path.dirname(file), {recursive: true});
  await writeFile(file, `[include]\n\tpath = ${JSON.stringify(env.GIT_CONFIG_SYSTEM)}\n`);
}

/** By default Gemini loads the nearest `.env` above, and each `GEMINI.md` up to a `.git`. */
function boundarySettings({role, workDir}: Launch): JsonObject {
  const has = (name: string): boolean => existsSync(path.join(workDir, name));
  return {
    ...(!has('.git') && {context: {memoryBoundaryMarkers: []}}),
    ...((role !== 'agent' || !has('.env')) && {advanced: {ignoreLocalEnv: true}}),
  };
}

function agentArguments({entry: {flags = {}}, permissionMode}: Launch): string[] {
  // The CLI refuses to be given two approval modes.
  const choosesMode = 'approval-mode' in flags || 'yolo' in flags;
  return [
    ...(permissionMode === 'default' || choosesMode ? [] : ['--approval-mode', 'yolo']),
    ...flagArguments(flags, ['output-format', 'acp', 'experimental-acp']),
  ];
}

function policyRules(launch: Launch): JsonObject[] {
  const {role, permissionMode} = launch;
  const allow = {decision: 'allow', priority: 901};
  const deny = {decision: 'deny', priority: 900};
  const denyAll = {toolName: '*', ...deny};
  if (role === 'user') return [denyAll];
  if (role === 'judge') return [denyAll, {toolName: READ_TOOLS, ...allow}];
  return [
    // Loading a skill only reads it, yet needs an approval that nobody is there to give.
    {toolName: 'activate_skill', ...allow},
    ...preApprovedServers(launch).map((mcpName) => ({toolName: '*', mcpName, ...allow})),
    // When the CLI has no user to ask, leaving plan mode approves every later call.
    ...(permissionMode === 'default' ? [{toolName: 'enter_plan_mode', ...deny}] : []),
  ];
}

/** Variables in a header are expanded twice, and only the second pass knows an escape. */
function escapeHeader(value: string): string {
  return value.split('$').join(`\${${DOLLAR_VARIABLE}}`);
}
