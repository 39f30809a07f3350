import {GAVE_UP, type Turn} from '../../core/harness.js';
import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import {contentText} from '../output/content-text.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {asMcpTool, splitMcpName} from '../calls/mcp-names.js';
import {callFacts} from '../calls/tool-names.js';
import {TurnReader} from '../output/stream-conversation.js';
import {toUsage} from '../output/usage.js';

/** Reads one `pi --mode json`, which exits 0 even when the model could not be reached. */
export class PiReader extends TurnReader {
  /** The recorder's key for each call id. Some providers use an id more than once. */
  private readonly keys = new Map<unknown, string>();
  private calls = 0;
  private lastReply: JsonObject | undefined;
  private firstReplyAt: number | undefined;
  private ended = false;

  onEvent(event: JsonObject): boolean {
    if (event.type === 'agent_start') this.ended = false;
    else if (event.type === 'agent_end') this.ended = event.willRetry !== true;
    else if (event.type === 'turn_start') this.firstReplyAt ??= Date.now();
    else if (event.type === 'message_end') this.onMessage(asObject(event.message));
    else if (event.type === 'tool_execution_start') this.onCall(event);
    else if (event.type === 'tool_execution_end') this.onResult(event);
    return event.type === 'agent_settled';
  }

  conclude(end: JsonStreamEnd): Turn {
    const {stopReason, errorMessage} = this.lastReply ?? {};
    const gaveUp =
      this.launch.whyCutShort?.() ?? (stopReason === 'length' ? GAVE_UP.outputLimit : undefined);
    if (!gaveUp && (stopReason === 'error' || stopReason === 'aborted')) {
      throw turnError(`Pi failed: ${asString(errorMessage) ?? stopReason}`, end);
    }
    if (!this.ended || end.failed) {
      throw turnError('Pi ended before its turn was complete', end);
    }
    this.mcp.requireStarted(this.firstReplyAt);
    const finalMessage = this.text.lastMessage;
    if (gaveUp) return {finalMessage, gaveUp};
    this.requireActivity('Pi', end);
    return {finalMessage};
  }

  private onMessage(message: JsonObject): void {
    const {recorder} = this.launch;
    const text = contentText(message.content);
    if (message.role === 'user') {
      // Pi replaces a prompt's `/skill:name` with the skill itself.
      const skill = /^<skill name="([^"]+)" location="/.exec(text)?.[1];
      if (skill) recorder.promptedSkill(skill);
    }
    if (message.role !== 'assistant') return;
    this.lastReply = message;
    this.text.record(text);
    for (const {thinking} of asArray(message.content).map(asObject)) {
      if (typeof thinking === 'string') recorder.aside(thinking);
    }
    if (typeof message.model === 'string') recorder.model(message.model);
    const {input, cacheWrite, cacheRead, output, cost} = asObject(message.usage);
    recorder.usage({
      ...toUsage({input: [input, cacheWrite], cached: cacheRead, output}),
      costUsd: asNumber(asObject(cost).total) || undefined,
    });
  }

  private onCall({toolCallId, toolName, args}: JsonObject): void {
    const key = `${this.turn} ${++this.calls}`;
    this.madeCall = true;
    this.keys.set(toolCallId, key);
    const facts = callFacts(asString(toolName) ?? '', asObject(args));
    const mcp =
      facts.kind === 'mcp'
        ? (this.mcp.identify(facts.name) ?? splitMcpName(facts.name, [], String))
        : undefined;
    this.launch.recorder.call(key, {...facts, mcp});
  }

  private onResult(event: JsonObject): void {
    if (!this.keys.has(event.toolCallId)) this.onCall(event);
    const {content, details} = asObject(event.result);
    // Here the names are the server's own, without the replacements that Pi makes for the model.
    const {server, tool} = asObject(details);
    this.launch.recorder.call(this.keys.get(event.toolCallId) ?? '', {
      outcome: event.isError ? 'failed' : 'ok',
      output: contentText(content),
      mcp: asMcpTool(server, tool),
    });
  }
}
