import type {Recorder} from '../../core/harness.js';
import {asString} from '../../lib/json.js';

/** Records the assistant's messages, whether they arrive whole or in pieces. */
export class MessageBuffer {
  lastMessage: string | undefined;
  private pieces = '';

  constructor(private readonly recorder: Recorder) {}

  addPiece(piece: unknown): void {
    this.pieces += asString(piece) ?? '';
  }

  /** Records a whole message, unless it is blank. */
  record(message: string): void {
    if (!message.trim()) return;
    this.lastMessage = message;
    this.recorder.message('assistant', message);
  }

  /** Records the pieces so far as one message. */
  flush(): void {
    this.record(this.pieces);
    this.pieces = '';
  }
}
