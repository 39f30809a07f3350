import path from 'node:path';
import {glob} from 'tinyglobby';
import type {Launch} from '../../core/harness.js';
import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {ToolCall} from '../../core/tool-call.js';
import {readJsonLines} from '../output/json-lines.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {reportUnobserved} from '../output/unobserved.js';
import {describeGeminiCall, classifyError} from './calls.js';

/** What the model is told after a command that failed. The stream calls it a success. */
const FAILED_COMMAND = /\n(Exit Code: -?[1-9]\d*|Signal: \w+)\n(?:.*\n){0,2}?Process Group PGID: /;

/** The CLI's own chat logs: the only record of sub-agents' calls and of what each tool returned. */
export class ChatLogs {
  private readonly subagentOffsets = new Map<string, number>();
  private subagentsExpected = 0;

  constructor(
    private readonly launch: Launch,
    private readonly mcp: McpWatch,
  ) {}

  async readNewRecords(): Promise<void> {
    const cwd = path.join(this.launch.homeDir, '.gemini/tmp');
    for (const file of await glob('*/chats/**/*.jsonl', {cwd, absolute: true})) {
      if (path.basename(path.dirname(file)) === 'chats') await this.read(file, 0, false);
      else {
        const offset = this.subagentOffsets.get(file) ?? 0;
        this.subagentOffsets.set(file, await this.read(file, offset, true));
      }
    }
  }

  /** Checks that each of `count` more sub-agents left a log. */
  requireSubagents(count: number): void {
    this.subagentsExpected += count;
    if (this.subagentOffsets.size >= this.subagentsExpected) return;
    reportUnobserved(this.launch, "Gemini CLI kept no record of a sub-agent's calls.");
  }

  private read(file: string, offset: number, bySubagent: boolean): Promise<number> {
    const {recorder} = this.launch;
    const callKey = (id: unknown): string => (bySubagent ? `${file} ` : '') + String(id);
    const seen = new Set<unknown>();
    return readJsonLines(file, offset, (record) => {
      if (typeof record.model === 'string' && !bySubagent) recorder.model(record.model);
      if (bySubagent && record.type) recorder.raw(`${JSON.stringify(record)}\n`);
      for (const {id, name, args, timestamp} of asArray(record.toolCalls).map(asObject)) {
        if (seen.has(id)) continue;
        seen.add(id);
        if (!bySubagent || name === 'complete_task') continue;
        const startedAt = Date.parse(String(timestamp)) || undefined;
        recorder.call(callKey(id), {
          ...describeGeminiCall(name, args, this.mcp),
          startedAt,
          bySubagent,
        });
      }
      for (const part of asArray(record.content).map(asObject)) {
        const {id, name, response} = asObject(part.functionResponse);
        if (!seen.has(id) || name === 'complete_task') continue;
        const endedAt = Date.parse(String(record.timestamp)) || undefined;
        recorder.call(callKey(id), {...readResult(name, asObject(response), this.launch), endedAt});
      }
    });
  }
}

function readResult(
  name: unknown,
  response: JsonObject,
  launch: Launch,
): Pick<ToolCall, 'outcome' | 'output'> {
  const error = asString(response.error);
  if (error !== undefined) return {outcome: classifyError(error, launch), output: error};
  const output = asString(response.output)?.replace(
    /^<untrusted_context[^>]*>\n|\n<\/untrusted_context>$/g,
    '',
  );
  const failed = name === 'run_shell_command' && FAILED_COMMAND.test(output ?? '');
  return {outcome: failed ? 'failed' : 'ok', output};
}
