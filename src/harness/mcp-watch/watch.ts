import {existsSync, readFileSync} from 'node:fs';
import {mkdtemp, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {JsonObject} from '../../lib/json.js';
import {mapValues} from '../../lib/record.js';
import type {ToolCall} from '../../core/tool-call.js';
import {kindOfName} from '../calls/tool-names.js';
import relaySource from './mcp-relay.child.generated.js';

export type ServerStatus = {readyAt?: number; tools: string[]; problem?: string};

/** A job's MCP servers, checked for agents that do not report a server's failure to start. */
export class McpWatch {
  /** What to give the agent in place of the declared servers. */
  readonly servers: Launch['mcpServers'] = {};
  private readonly statusFiles = new Map<string, string>();

  static async open(launch: Launch): Promise<McpWatch> {
    const watch = new McpWatch();
    const declared = Object.entries(launch.mcpServers);
    if (declared.length === 0) return watch;
    const dir = await mkdtemp(path.join(launch.scratchDir, 'mcp-'));
    const relay = path.join(dir, 'relay.cjs');
    await writeFile(relay, relaySource);
    for (const [index, [name, server]] of declared.entries()) {
      // Values in a file are not expanded by a CLI's own `$VAR` or `!command` syntax.
      const [serverFile, statusFile] = [`${dir}/${index}.json`, `${dir}/${index}.status`];
      // Agents withhold variables from a server. Capturing its requests needs the proxy's and CA's.
      const inherited = server.type === 'stdio' && {env: {...launch.env, ...server.env}};
      await writeFile(serverFile, JSON.stringify({...server, ...inherited}), {mode: 0o600});
      const program = {command: process.execPath, args: [relay, serverFile, statusFile]};
      const {preApproved} = server;
      watch.servers[name] =
        server.type === 'stdio' ? {type: 'stdio', ...program, preApproved} : server;
      // A mock checks for itself that the agent connected, and would count our ping as the agent.
      if (server.type === 'http' && preApproved) continue;
      watch.statusFiles.set(name, statusFile);
      if (server.type === 'stdio') continue;
      const {workDir: cwd, env, signal} = launch;
      await launch.processes.run({...program, cwd, env, signal});
      watch.requireStarted(Infinity, [name]);
    }
    return watch;
  }

  /** The servers in the shape that several CLIs share, but for the name of the URL's field. */
  settings(urlField: string, escapeHeader?: (value: string) => string): Record<string, JsonObject> {
    return mapValues(this.servers, (server) => {
      if (server.type === 'stdio') return {command: server.command, args: server.args};
      const headers = escapeHeader ? mapValues(server.headers ?? {}, escapeHeader) : server.headers;
      return {[urlField]: server.url, headers};
    });
  }

  /** Throws unless each server was ready by the time `by`. */
  requireStarted(by = Infinity, names: Iterable<string> = this.statusFiles.keys()): void {
    for (const name of names) {
      const {readyAt, problem = 'the agent never launched it'} = this.readStatus(name);
      if (readyAt !== undefined && readyAt <= by) continue;
      const why =
        readyAt === undefined ? problem : 'it was too slow, and the agent went on without it';
      throw new Error(`The MCP server "${name}" did not start: ${why}`);
    }
  }

  /** The server and tool behind a name that joins the two, with or without `mcp` in front. */
  identify(name: string, otherServers: readonly string[] = []): ToolCall['mcp'] {
    const servers = [...Object.keys(this.servers), ...otherServers];
    for (const server of servers.sort((a, b) => b.length - a.length)) {
      const spelt = server.replace(/[^a-z\d]/gi, '[\\W_]');
      const rest = new RegExp(`^(?:mcp[_-]+)?${spelt}(?:__|[\\W_])(.+)$`, 'i').exec(name)?.[1];
      if (rest === undefined) continue;
      // CLIs replace the characters that model APIs refuse.
      const {tools} = this.readStatus(server);
      const listed = tools.includes(rest)
        ? rest
        : tools.find((t) => sanitise(t) === sanitise(rest));
      const builtIn = !['mcp', 'unknown'].includes(kindOfName(name));
      if (listed !== undefined || !builtIn) return {server, tool: listed ?? rest};
    }
    return undefined;
  }

  private readStatus(name: string): ServerStatus {
    const file = this.statusFiles.get(name);
    if (file === undefined || !existsSync(file)) return {tools: []};
    return JSON.parse(readFileSync(file, 'utf8')) as ServerStatus;
  }
}

function sanitise(name: string): string {
  return name.replace(/\W/g, '_');
}
