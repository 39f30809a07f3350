import path from 'node:path';
import {glob} from 'tinyglobby';
import type {Launch} from '../../core/harness.js';
import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import {clip} from '../../lib/text.js';
import {findPlugins} from '../arrival/plugins.js';
import {readProjectServers} from '../arrival/project-servers.js';
import {readJsonFile} from '../launch/settings.js';
import {readJsonLines} from '../output/json-lines.js';
import {spellMcpServer} from './calls.js';
import {namePluginServers} from './plugins.js';
import {flagSettings, skillsDir} from './settings.js';

const PROJECT_FILE = '.mcp.json';
const FETCH_FAILED = 'Failed to fetch tools: ';

/** Checks what Claude Code announces at its start against the plugins and MCP servers that it was given. */
export class Inventory {
  /** Later, a server that is not ours may be one that the agent itself has added. */
  private atStart = true;
  /** Connected at the start, but with no tool. */
  private withoutTools: string[] = [];

  private constructor(
    private readonly launch: Launch,
    private readonly projectServers: JsonObject,
    private readonly pluginDirs: string[],
    private readonly pluginServers: string[],
  ) {}

  static async open(launch: Launch): Promise<Inventory> {
    const pluginDirs = (await findPlugins(launch)).map(({dir}) => dir);
    const pluginServers = await Promise.all((launch.plugins ?? []).map(namePluginServers));
    return new Inventory(
      launch,
      await enabledProjectServers(launch),
      pluginDirs,
      pluginServers.flat(),
    );
  }

  /** Why the job cannot go on, given an `init` event. */
  check(init: JsonObject): string | undefined {
    const fault = (this.atStart ? this.checkPlugins(init) : undefined) ?? this.checkServers(init);
    this.atStart = false;
    return fault;
  }

  /** A server whose `tools/list` failed is announced as connected. Only its log tells it from one with no tools. */
  async findToolListFault(): Promise<string | undefined> {
    const {env, homeDir, recorder} = this.launch;
    const caches = [env.XDG_CACHE_HOME ?? `${homeDir}/.cache`, `${homeDir}/Library/Caches`];
    for (const name of this.withoutTools.splice(0)) {
      const pattern = `claude-cli-nodejs/*/mcp-logs-${name.replace(/[^a-z\d]/gi, '-')}/*.jsonl`;
      const logs = await Promise.all(caches.map((cwd) => glob(pattern, {cwd, absolute: true})));
      let failure: string | undefined;
      for (const file of logs.flat()) {
        await readJsonLines(file, 0, ({error}) => {
          if (asString(error)?.startsWith(FETCH_FAILED))
            failure = String(error).slice(FETCH_FAILED.length);
        });
      }
      if (failure !== undefined) {
        return `The MCP server "${name}" did not list its tools: ${clip(failure, 500)}. Check its answer to tools/list.`;
      }
      recorder.warn(`The MCP server "${name}" started, but gave the agent no tools.`);
    }
    return undefined;
  }

  private checkPlugins(init: JsonObject): string | undefined {
    const {plugins, plugin_errors: errors, plugin_warnings: warnings} = init;
    const isOurs = (id: unknown): boolean => /@inline$|^inline\[/.test(String(id));
    for (const {plugin, message} of asArray(errors).map(asObject)) {
      const why = clip(String(message), 700);
      if (isOurs(plugin))
        return `A plugin did not load: ${why}\nCheck it with \`claude plugin validate\`.`;
      this.launch.recorder.warn(`The project's plugin "${String(plugin)}" did not load: ${why}`);
    }
    for (const {message} of asArray(warnings).map(asObject)) {
      this.launch.recorder.warn(`Claude Code, of a plugin: ${clip(String(message), 700)}`);
    }
    const loaded = asArray(plugins)
      .map(asObject)
      .filter(({source}) => isOurs(source));
    const lost = this.launch.plugins?.find(({dir}) => !loaded.some((each) => each.path === dir));
    if (lost) {
      return `Claude Code did not load the plugin "${lost.name}". Check it with \`claude plugin validate\`, and that no flag or setting turns it off.`;
    }
    const dir = this.pluginDirs.at(-1);
    if (dir === undefined || loaded.length >= this.pluginDirs.length) return undefined;
    return `Claude Code found no plugin in ${dir}. Name the directory that holds .claude-plugin/plugin.json.`;
  }

  private checkServers(init: JsonObject): string | undefined {
    const {mcpServers, recorder} = this.launch;
    const [skipped] = asArray(init.mcp_server_errors).map(asObject);
    if (skipped && this.atStart) {
      return `The MCP server "${String(skipped.name)}" was not loaded: ${String(skipped.message)}`;
    }
    const statuses = new Map(
      asArray(init.mcp_servers)
        .map(asObject)
        .map(({name, status}) => [String(name), asString(status)]),
    );
    const expected = Object.keys({...mcpServers, ...(this.atStart && this.projectServers)});
    if (this.atStart) expected.push(...this.pluginServers);
    const tools = asArray(init.tools).map(String);
    for (const name of new Set([...expected, ...statuses.keys()])) {
      const status = statuses.get(name);
      const declared = Object.hasOwn(mcpServers, name) || this.pluginServers.includes(name);
      const prefix = `mcp__${spellMcpServer(name)}__`;
      const own = tools.flatMap((tool) =>
        tool.startsWith(prefix) ? tool.slice(prefix.length) : [],
      );
      if (status === 'connected') recorder.mcpServer(name, own);
      if (status === 'connected' && this.atStart && own.length === 0) this.withoutTools.push(name);
      if (status === 'connected' || (status === 'disabled' && !declared)) continue;
      const message =
        status === undefined && !declared
          ? describeSkipped(name, asObject(this.projectServers[name]))
          : `The MCP server "${name}" did not start (${status ?? 'not loaded'}). Check its command or URL.`;
      if (declared || this.atStart) return message;
      recorder.warn(message);
    }
    return undefined;
  }
}

function describeSkipped(name: string, {url, type}: JsonObject): string {
  const advice =
    url && !type ? 'It has a "url" but no "type": add "type": "http".' : 'Check its entry.';
  return `Claude Code skipped the MCP server "${name}" in ${PROJECT_FILE}. ${advice}`;
}

/** Leaves out those that a flag or a setting turns off on purpose. */
async function enabledProjectServers(launch: Launch): Promise<JsonObject> {
  const {flags = {}} = launch.entry;
  const sources = flags['setting-sources'];
  const skipsProject = typeof sources === 'string' && !sources.includes('project');
  if (flags['strict-mcp-config'] || flags.bare || skipsProject) return {};
  const servers = Object.entries(await readProjectServers(launch, PROJECT_FILE));
  if (servers.length === 0) return {};
  const files = [
    path.join(launch.workDir, '.claude/settings.json'),
    path.join(launch.workDir, '.claude/settings.local.json'),
    path.join(skillsDir(launch), '../settings.json'),
  ];
  const settings = await Promise.all([flagSettings(launch), ...files.map(readJsonFile)]);
  const disabled = settings.flatMap((each) => asArray(asObject(each).disabledMcpjsonServers));
  return Object.fromEntries(servers.filter(([name]) => !disabled.includes(name)));
}
