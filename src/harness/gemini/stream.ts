import type {Launch, Turn} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {TurnReader} from '../output/stream-conversation.js';
import {toUsageWithCachedInput} from '../output/usage.js';
import {describeGeminiCall, classifyError} from './calls.js';
import type {ChatLogs} from './chat-logs.js';
import type {ServerLog} from './server-log.js';

/** Reads one `gemini --output-format stream-json`. */
export class GeminiReader extends TurnReader {
  private subagentsRun = 0;
  private readonly delegations = new Set<string>();
  private result: JsonObject | undefined;
  private error: string | undefined;
  private gaveUp: string | undefined;

  constructor(
    launch: Launch,
    mcp: McpWatch,
    turn: number,
    private readonly logs: ChatLogs,
    private readonly servers: ServerLog,
  ) {
    super(launch, mcp, turn);
  }

  onEvent(event: JsonObject): boolean {
    if (event.type === 'message' && event.role === 'assistant') this.text.addPiece(event.content);
    else if (event.type === 'tool_use') this.onCall(event);
    else if (event.type === 'tool_result') this.onResult(event);
    else if (event.type === 'error') this.onError(event);
    else if (event.type === 'result') this.onEnd(event);
    return this.result !== undefined;
  }

  override finish(): Promise<void> {
    this.text.flush();
    return this.logs.readNewRecords();
  }

  conclude(end: JsonStreamEnd): Turn {
    const {result} = this;
    const gaveUp = this.gaveUp ?? this.launch.whyCutShort?.();
    if (!result) throw turnError('Gemini CLI ended before its turn was complete', end);
    if (!gaveUp) this.requireSuccess(result, end);
    this.mcp.requireStarted();
    if (this.turn === 1) this.servers.requireStarted(end.stderr);
    this.logs.requireSubagents(this.subagentsRun);
    return {finalMessage: this.text.lastMessage, gaveUp};
  }

  private requireSuccess(result: JsonObject, end: JsonStreamEnd): void {
    const error = asString(asObject(result.error).message) ?? this.error;
    if (error !== undefined || result.status !== 'success' || end.failed) {
      throw turnError(`Gemini CLI failed: ${error ?? 'it gave no reason'}`, end);
    }
    this.requireActivity('Gemini CLI', end);
  }

  private onCall({tool_id, tool_name, parameters, timestamp}: JsonObject): void {
    this.text.flush();
    this.madeCall = true;
    const call = describeGeminiCall(tool_name, parameters, this.mcp);
    if (call.kind === 'task') this.delegations.add(String(tool_id));
    // The CLI's clock, which also orders its sub-agents' calls.
    const startedAt = Date.parse(String(timestamp)) || undefined;
    this.launch.recorder.call(String(tool_id), {...call, startedAt});
  }

  private onResult({tool_id, status, output, error}: JsonObject): void {
    const message = asString(asObject(error).message) ?? '';
    if (status === 'success' && this.delegations.has(String(tool_id))) this.subagentsRun++;
    this.launch.recorder.call(String(tool_id), {
      outcome: status === 'success' ? 'ok' : classifyError(message, this.launch),
      output: asString(output) ?? message,
    });
  }

  private onError({severity, message}: JsonObject): void {
    const text = asString(message) ?? 'unknown error';
    if (/^(Loop detected|Maximum session turns)/.test(text)) this.gaveUp = `Gemini CLI: ${text}`;
    else if (severity === 'warning') this.launch.recorder.warn(`Gemini CLI: ${text}`);
    else this.error = text;
  }

  private onEnd(result: JsonObject): void {
    this.result = result;
    const {input_tokens: input, cached, output_tokens: output} = asObject(result.stats);
    this.launch.recorder.usage(toUsageWithCachedInput({input, cached, output}));
  }
}
