import {existsSync, readFileSync} from 'node:fs';
import {mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {asObject} from '../../lib/json.js';
import {clip} from '../../lib/text.js';
import {readProjectServers} from '../arrival/project-servers.js';

const PROJECT_FILE = '.gemini/settings.json';
const FAILURE =
  /\[MCP error\] Error (?:during discovery for MCP server '(.+?)'|discovering tools from (.+?)): (.*?)(?: \w*Error: .*)?$/gm;
const NOTHING_OFFERED = 'No prompts, tools, or resources found';

/** The CLI's debug log: the only place where it names an MCP server that failed. */
export class ServerLog {
  private constructor(
    private readonly launch: Launch,
    private readonly file: string,
  ) {}

  static async open(launch: Launch): Promise<ServerLog> {
    const servers = await readProjectServers(launch, PROJECT_FILE, {comments: true});
    for (const [name, server] of Object.entries(servers)) {
      const {command, url, httpUrl, tcp, enabled} = asObject(server);
      const hasAddress = [command, url, httpUrl, tcp].some(Boolean);
      if (hasAddress && enabled !== false) launch.recorder.mcpServer(name);
      if (hasAddress || enabled === false || Object.hasOwn(launch.mcpServers, name)) continue;
      throw new Error(
        `The MCP server "${name}" in ${PROJECT_FILE} would not start. Give it a "command" or a "url".`,
      );
    }
    const dir = await mkdtemp(path.join(launch.scratchDir, 'gemini-'));
    return new ServerLog(launch, path.join(dir, 'debug.log'));
  }

  get env(): Environment {
    return {GEMINI_DEBUG_LOG_FILE: this.file};
  }

  /** Throws if a server failed to start or to list its tools. */
  requireStarted(stderr: string): void {
    const {role, recorder} = this.launch;
    if (role !== 'agent') return;
    const log = existsSync(this.file) ? readFileSync(this.file, 'utf8') : '';
    const failures = [...log.matchAll(FAILURE)];
    for (const [, server, listing, reason = ''] of failures) {
      const name = server ?? listing;
      if (reason.startsWith(NOTHING_OFFERED)) {
        recorder.warn(`The MCP server "${name}" started, but gave the agent no tools.`);
        continue;
      }
      const why = reason.length > 1 ? clip(reason, 500) : 'its answer is malformed';
      throw new Error(
        listing
          ? `The MCP server "${name}" did not list its tools: ${why}. Check its answer to tools/list.`
          : `The MCP server "${name}" did not start: ${why}. Check its command or URL.`,
      );
    }
    if (failures.length === 0 && stderr.includes('MCP issues detected')) {
      recorder.warn('Gemini CLI reported a problem with an MCP server.');
    }
  }
}
