import {GAVE_UP, type Launch, type Turn} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {TurnReader} from '../output/stream-conversation.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import type {PartLog} from './parts.js';

const GAVE_UP_REASONS = new Map([
  ['length', GAVE_UP.outputLimit],
  ['content-filter', GAVE_UP.contentFilter],
]);

/** Reads one `opencode run`. With no closing event, the last step's reason says how it ended. */
export class OpenCodeReader extends TurnReader {
  /** Those of the last step that had any. */
  private finalTexts: string[] = [];
  private stepHasText = false;
  private finishReason: string | undefined;
  private error: string | undefined;

  constructor(
    launch: Launch,
    mcp: McpWatch,
    turn: number,
    private readonly parts: PartLog,
  ) {
    super(launch, mcp, turn);
  }

  onEvent(event: JsonObject): void {
    const part = asObject(event.part);
    if (event.type === 'step_start') {
      this.stepHasText = false;
      this.finishReason = undefined;
    } else if (event.type === 'text' && typeof part.text === 'string' && part.text.trim()) {
      if (!this.stepHasText) this.finalTexts = [];
      this.stepHasText = true;
      this.finalTexts.push(part.text);
      this.text.record(part.text);
    } else if (event.type === 'tool_use') {
      this.madeCall = true;
      this.parts.recordCall(part);
    } else if (event.type === 'step_finish') {
      this.finishReason = asString(part.reason);
      this.parts.recordUsage(part);
    } else if (event.type === 'error') {
      const {name, data} = asObject(event.error);
      this.error ??= asString(asObject(data).message) ?? asString(name) ?? 'unknown error';
    }
  }

  override finish(): Promise<void> {
    return this.parts.readNewRecords();
  }

  conclude(end: JsonStreamEnd): Turn {
    const gaveUp = this.launch.whyCutShort?.() ?? GAVE_UP_REASONS.get(this.finishReason ?? '');
    if (!gaveUp) this.requireSuccess(end);
    this.mcp.requireStarted();
    this.parts.requireTrustworthy();
    return {finalMessage: this.finalTexts.join('\n') || undefined, gaveUp};
  }

  private requireSuccess(end: JsonStreamEnd): void {
    if (this.error !== undefined) throw turnError(`OpenCode failed: ${this.error}`, end);
    if (end.failed || this.finishReason !== 'stop') {
      throw turnError('OpenCode ended before its turn was complete', end);
    }
    this.requireActivity('OpenCode', end);
  }
}
