import type {Turn} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import type {ToolCall} from '../../core/tool-call.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {callFacts, type CallFacts} from '../calls/tool-names.js';
import {reportUnobserved} from '../output/unobserved.js';
import {TurnReader} from '../output/stream-conversation.js';
import {asMcpTool} from '../calls/mcp-names.js';
import {toUsage} from '../output/usage.js';

/** Reads one `agy --output-format stream-json`, whose exit code says nothing about success. */
export class AntigravityReader extends TurnReader {
  private result: JsonObject | undefined;
  private delegated = false;

  onEvent(event: JsonObject): boolean {
    const {model} = asObject(event.init);
    if (typeof model === 'string') this.launch.recorder.model(model);
    if (event.event === 'step_update') this.onStep(asObject(event.step_update));
    if (event.event === 'result') this.onResult(asObject(event.result));
    return this.result !== undefined;
  }

  conclude(end: JsonStreamEnd): Turn {
    if (!this.result) throw turnError('Antigravity ended before its turn was complete', end);
    const {status, error, response} = this.result;
    const finalMessage = asString(response) || undefined;
    if (status !== 'SUCCESS') {
      const reason = asString(error) || (finalMessage ?? 'it gave no reason');
      throw turnError(`Antigravity ended with status ${String(status)}: ${reason}`, end);
    }
    if (!finalMessage) this.requireActivity('Antigravity', end);
    if (this.delegated) {
      reportUnobserved(this.launch, "Antigravity does not show a sub-agent's calls.");
    }
    this.mcp.requireStarted();
    return {finalMessage};
  }

  private onStep(step: JsonObject): void {
    if (step.step_type === 'agent_response') {
      this.text.addPiece(step.text_delta);
      if (step.state === 'DONE') this.text.flush();
    }
    const info = asObject(step.tool_info);
    const delegation = step.step_type === 'subagent' ? 'invoke_subagent' : undefined;
    const name = asString(info.name) ?? asString(step.tool_name) ?? delegation;
    if (name === undefined) return;
    this.text.flush();
    this.madeCall = true;
    this.delegated ||= /^(invoke|browser)_subagent$/.test(name);
    const facts: Partial<CallFacts> = describeCall(name, asObject(info.parameters));
    // A later update need not repeat the parameters.
    if (info.parameters === undefined) delete facts.input;
    const error = asString(info.error) ?? asString(asObject(info.error).message);
    const key = JSON.stringify([this.turn, step.conversation_id, step.step_index]);
    this.launch.recorder.call(key, {
      ...facts,
      outcome: readOutcome(step.state, error),
      output: error ?? asString(info.output),
    });
  }

  private onResult(result: JsonObject): void {
    this.result = result;
    if (!result.usage) return;
    const {input_tokens, cache_read_tokens: cached, output_tokens} = asObject(result.usage);
    this.launch.recorder.usage(toUsage({input: input_tokens, cached, output: output_tokens}));
  }
}

function describeCall(name: string, parameters: JsonObject): CallFacts {
  const mcp = asMcpTool(parameters.ServerName, parameters.ToolName);
  if (!mcp) return callFacts(name, parameters);
  return {kind: 'mcp', name, input: asObject(parameters.Arguments), mcp};
}

function readOutcome(state: unknown, error: string | undefined): ToolCall['outcome'] {
  if (/permission check failed|denied permission|soft-denied/.test(error ?? '')) return 'denied';
  if (error !== undefined || state === 'ERROR') return 'failed';
  return state === 'DONE' ? 'ok' : 'unfinished';
}
