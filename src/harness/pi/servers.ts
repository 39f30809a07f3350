import {mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {asArray, asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import {clip} from '../../lib/text.js';
import {readProjectServers, reportIgnoredServers} from '../arrival/project-servers.js';
import {addSettings, readJsonFile} from '../launch/settings.js';

const PROJECT_FILE = '.pi/mcp.json';
const MAX_LIST_BYTES = 4 * 1024 * 1024;

/**
 * A session of Pi's says nothing of a server that fails, so `pi mcp list` tries those that our relay
 * does not watch: the project's, the setup's in `agentDir`, and the HTTP ones among `ours`.
 */
export async function requireServers(
  launch: Launch,
  agentDir: string,
  ours: Record<string, JsonObject>,
  env: Environment,
): Promise<void> {
  const {executable, permissionMode, entry, workDir, signal, recorder} = launch;
  let project = entry.flags?.['no-approve'] ? {} : await readProjectServers(launch, PROJECT_FILE);
  if (permissionMode === 'default' && !entry.flags?.approve) {
    const advice =
      'Use the `unattended` permission mode, or set `flags: {no-approve: true}` to run without it.';
    reportIgnoredServers(launch, project, {file: PROJECT_FILE, advice});
    project = {};
  }
  // A mock checks for itself that the agent connected, and would count this as the agent.
  const remote = Object.entries(ours).filter(
    ([name, {url}]) => url && !launch.mcpServers[name]?.preApproved,
  );
  const ofSetup = asObject(
    asObject(await readJsonFile(path.join(agentDir, 'mcp.json'))).mcpServers,
  );
  const mcpServers = {...ofSetup, ...Object.fromEntries(remote)};
  for (const [name, server] of Object.entries(project)) {
    // An entry with no command or URL only adjusts the user's server of that name.
    const {command, url} = asObject(server);
    if (command ?? url) mcpServers[name] = server;
    else if (!Object.hasOwn(ours, name))
      mcpServers[name] = {...asObject(mcpServers[name]), ...asObject(server)};
  }
  if (!executable || Object.keys(mcpServers).length === 0) return;

  const dir = await mkdtemp(path.join(launch.scratchDir, 'pi-'));
  await addSettings(path.join(dir, 'mcp.json'), {mcpServers});
  const {stdout} = await launch.processes.run({
    command: executable.command,
    args: [...executable.args, 'mcp', 'list', '--json'],
    cwd: workDir,
    env: {...launch.env, ...env, PI_CODING_AGENT_DIR: dir},
    signal,
    keepBytes: MAX_LIST_BYTES,
  });
  const {servers, errors} = asObject(parseJson(stdout));
  if (!servers)
    return recorder.warn('This version of Pi cannot confirm that its MCP servers start.');
  const [invalid] = asArray(errors).map(String);
  if (invalid) {
    const why = invalid.replace(`${path.join(dir, 'mcp.json')}: `, '');
    throw new Error(`Pi skipped an MCP server: ${why}. Check its entry.`);
  }
  for (const {name, enabled, state, error} of asArray(servers).map(asObject)) {
    if (state === 'connected') recorder.mcpServer(String(name));
    if (!enabled || state === 'connected') continue;
    const why = clip(asString(error) ?? String(state), 500);
    throw new Error(
      `The MCP server "${String(name)}" did not start: ${why}. Check its command or URL.`,
    );
  }
}
