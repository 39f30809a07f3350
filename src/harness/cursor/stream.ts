import type {Turn} from '../../core/harness.js';
import {asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import type {Usage} from '../../core/observation.js';
import type {ToolCall} from '../../core/tool-call.js';
import {contentText} from '../output/content-text.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {callFacts, type CallFacts} from '../calls/tool-names.js';
import {reportUnobserved} from '../output/unobserved.js';
import {TurnReader} from '../output/stream-conversation.js';
import {toUsage} from '../output/usage.js';

/** Reads one `cursor-agent --output-format stream-json`. */
export class CursorReader extends TurnReader {
  private result: JsonObject | undefined;
  private delegated = false;

  onEvent(event: JsonObject): boolean {
    const {recorder} = this.launch;
    if (event.type === 'system' && typeof event.model === 'string') recorder.model(event.model);
    else if (event.type === 'tool_call') this.onCall(event);
    else if (event.type === 'assistant') {
      this.text.record(contentText(asObject(event.message).content));
    } else if (event.type === 'result') {
      this.result = event;
      if (event.usage) recorder.usage(readUsage(asObject(event.usage)));
    }
    return this.result !== undefined;
  }

  conclude(end: JsonStreamEnd): Turn {
    const {result} = this;
    if (!result) throw turnError('Cursor ended before its turn was complete', end);
    const text = asString(result.result);
    if (result.is_error || result.subtype !== 'success' || end.failed) {
      throw turnError(`Cursor failed: ${text || (asString(result.error) ?? 'no reason')}`, end);
    }
    if (!text) this.requireActivity('Cursor', end);
    this.mcp.requireStarted();
    if (this.delegated) reportUnobserved(this.launch, "Cursor does not show a sub-agent's calls.");
    return {finalMessage: text || this.text.lastMessage};
  }

  private onCall({call_id, subtype, tool_call}: JsonObject): void {
    const entries = Object.entries(asObject(tool_call));
    const [key = '', value] = entries.find(([name]) => /ToolCall$|^function$/.test(name)) ?? [];
    const body = asObject(value);
    const name = asString(body.name) ?? key.replace(/ToolCall$/, '');
    const args = body.args ?? parseJson(asString(body.arguments) ?? '');
    const facts: Partial<CallFacts> = this.describeCall(name, asObject(args));
    // The closing event need not repeat the arguments.
    if (args === undefined) delete facts.input;
    this.madeCall = true;
    this.delegated ||= facts.kind === 'task';
    this.launch.recorder.call(`${this.turn} ${String(call_id)}`, {
      ...facts,
      ...(subtype === 'completed' && readResult(asObject(body.result))),
    });
  }

  private describeCall(name: string, args: JsonObject): CallFacts {
    if (name !== 'mcp') return callFacts(name, args);
    const server = asString(args.providerIdentifier) ?? asString(args.serverIdentifier);
    const tool = asString(args.toolName);
    const mcp = server && tool ? {server, tool} : this.mcp.identify(asString(args.name) ?? '');
    return {kind: 'mcp', name, input: asObject(args.args), mcp};
  }
}

/** A result has a single key, whose name says how the call ended. */
function readResult(result: JsonObject): Pick<ToolCall, 'outcome' | 'output'> {
  const {success, failure, rejected, permissionDenied, writePermissionDenied} = result;
  const {stdout, content, exitCode = 0, isError} = asObject(success ?? failure);
  const output = asString(stdout) ?? asString(content) ?? JSON.stringify(result);
  if (rejected ?? permissionDenied ?? writePermissionDenied) return {outcome: 'denied', output};
  return {outcome: success && exitCode === 0 && !isError ? 'ok' : 'failed', output};
}

function readUsage(usage: JsonObject): Usage {
  const input = [usage.inputTokens, usage.cacheWriteTokens];
  return toUsage({input, cached: usage.cacheReadTokens, output: usage.outputTokens});
}
