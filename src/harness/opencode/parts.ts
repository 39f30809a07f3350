import type {Launch} from '../../core/harness.js';
import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {ToolCall} from '../../core/tool-call.js';
import {readJsonLines} from '../output/json-lines.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {callsOf} from '../calls/tool-names.js';
import {reportUnobserved} from '../output/unobserved.js';
import {toUsage} from '../output/usage.js';

const DENIED = /^The user (rejected permission|has specified a rule)/;

/** Records OpenCode's message parts, from its output and from our plugin's log. */
export class PartLog {
  private offset = 0;
  /** Every configured MCP server, the project's own included. Known once the plugin has run. */
  private servers: string[] | undefined;
  /** The servers' statuses in the first turn. The agent itself may have added a later server. */
  private statuses: JsonObject | undefined;
  private lacksRipgrep = false;

  constructor(
    private readonly launch: Launch,
    private readonly mcp: McpWatch,
    private readonly logFile: string,
  ) {}

  recordCall(part: JsonObject, bySubagent?: true): void {
    const state = asObject(part.state);
    const input = asObject(state.input);
    // OpenCode turns a call that it cannot run into one of its `invalid` tool.
    const name = asString(part.tool === 'invalid' ? input.tool : part.tool) ?? '';
    const mcp = this.mcp.identify(name, this.servers);
    const {start, end} = asObject(state.time);
    const error = asString(state.error);
    this.lacksRipgrep ||= !mcp && /^(failed to download )?ripgrep|\/ripgrep\//i.test(error ?? '');
    for (const [index, facts] of callsOf(name, input, mcp && 'mcp').entries()) {
      this.launch.recorder.call(`${asString(part.id)} ${index}`, {
        ...facts,
        mcp,
        outcome: part.tool === 'invalid' ? 'failed' : readOutcome(state),
        output: error ?? asString(state.output),
        bySubagent,
        startedAt: asNumber(start),
        endedAt: asNumber(end),
      });
    }
  }

  recordUsage(part: JsonObject): void {
    const {input, output, reasoning, cache} = asObject(part.tokens);
    const {read, write} = asObject(cache);
    this.launch.recorder.usage({
      ...toUsage({input: [input, write], cached: read, output: [output, reasoning]}),
      // A model that OpenCode has no price for costs 0.
      costUsd: asNumber(part.cost) || undefined,
    });
  }

  async readNewRecords(): Promise<void> {
    const {recorder} = this.launch;
    this.offset = await readJsonLines(this.logFile, this.offset, (record) => {
      const part = asObject(record.part);
      const bySubagent = record.bySubagent === true || undefined;
      if (record.servers) this.servers = asArray(record.servers).map(String);
      if (record.statuses) this.statuses ??= asObject(record.statuses);
      if (typeof record.model === 'string') recorder.model(record.model);
      if (bySubagent) recorder.raw(`${JSON.stringify(record)}\n`);
      if (part.type === 'tool') this.recordCall(part, bySubagent);
      else if (bySubagent) this.recordUsage(part);
    });
  }

  requireTrustworthy(): void {
    if (this.lacksRipgrep) {
      throw new Error(
        "OpenCode's skill, grep and glob tools need ripgrep, which it could not run or download. " +
          'Put `rg` on PATH, for example with `sudo apt-get install ripgrep`.',
      );
    }
    for (const [name, server] of Object.entries(this.statuses ?? {})) {
      const {status, error} = asObject(server);
      if (status === 'connected') this.launch.recorder.mcpServer(name);
      if (status === 'connected' || status === 'disabled') continue;
      throw new Error(
        `The MCP server "${name}" did not start: ${asString(error) ?? String(status)}. Check its command or URL.`,
      );
    }
    if (this.servers) return;
    reportUnobserved(this.launch, "OpenCode did not load the plugin that shows sub-agents' calls.");
  }
}

function readOutcome({status, error, metadata}: JsonObject): ToolCall['outcome'] {
  // A command that was killed has the exit code `null`.
  const {exit = 0} = asObject(metadata);
  if (status === 'completed') return exit === 0 ? 'ok' : 'failed';
  if (status !== 'error') return 'unfinished';
  return DENIED.test(asString(error) ?? '') ? 'denied' : 'failed';
}
