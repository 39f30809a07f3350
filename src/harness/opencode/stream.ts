import type {Launch, Turn} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import {turnError, type JsonStreamEnd} from '../output/json-stream.js';
import type {PartLog} from './parts.js';

const CUT_SHORT = new Map([
  ['length', 'The model reached its output limit.'],
  ['content-filter', 'The model refused to continue.'],
]);

/** Reads one `opencode run`, which has no closing event: the last step's reason stands for one. */
export class TurnReader {
  private finalTexts: string[] = [];
  private finishReason: string | undefined;
  private error: string | undefined;
  private acted = false;

  constructor(
    private readonly launch: Launch,
    private readonly parts: PartLog,
  ) {}

  onEvent(event: JsonObject): void {
    const part = asObject(event.part);
    if (event.type === 'step_start') {
      this.finalTexts = [];
      this.finishReason = undefined;
    } else if (event.type === 'text' && typeof part.text === 'string' && part.text.trim()) {
      this.acted = true;
      this.finalTexts.push(part.text);
      this.launch.recorder.message('assistant', part.text);
    } else if (event.type === 'tool_use') {
      this.acted = true;
      this.parts.recordCall(part);
    } else if (event.type === 'step_finish') {
      this.finishReason = asString(part.reason);
      this.parts.recordUsage(part);
    } else if (event.type === 'error') {
      const {name, data} = asObject(event.error);
      this.error ??= asString(asObject(data).message) ?? asString(name) ?? 'unknown error';
    }
  }

  conclude(end: JsonStreamEnd): Turn {
    if (this.error !== undefined) throw turnError(`OpenCode failed: ${this.error}`, end);
    const gaveUp = CUT_SHORT.get(this.finishReason ?? '');
    if (end.code !== 0 || (this.finishReason !== 'stop' && !gaveUp)) {
      throw turnError('OpenCode ended before its turn was complete', end);
    }
    if (!this.acted && !gaveUp) throw turnError('OpenCode said and did nothing', end);
    return {finalMessage: this.finalTexts.join('\n') || undefined, gaveUp};
  }
}
