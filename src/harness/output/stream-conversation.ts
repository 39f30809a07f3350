import type {Conversation, Launch, Turn} from '../../core/harness.js';
import {asString, type JsonObject} from '../../lib/json.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {
  runJsonStream,
  turnError,
  type JsonStreamEnd,
  type JsonStreamRequest,
} from './json-stream.js';
import {MessageBuffer} from './message-buffer.js';

/** Records the events of one turn, and decides how the turn ended. */
export abstract class TurnReader {
  protected readonly text: MessageBuffer;
  protected madeCall = false;

  constructor(
    protected readonly launch: Launch,
    protected readonly mcp: McpWatch,
    /** Counts from 1. It keeps calls apart when a later turn uses an id again. */
    protected readonly turn: number,
  ) {
    this.text = new MessageBuffer(launch.recorder);
  }

  /** Returns true for the CLI's last event. */
  abstract onEvent(event: JsonObject): boolean | void;

  /** Throws if the turn cannot be trusted to show what the agent did. */
  abstract conclude(end: JsonStreamEnd): Turn;

  /** Records what is left once the CLI has ended, even if it failed or was aborted. */
  finish(): Promise<void> | void {
    this.text.flush();
  }

  protected requireActivity(cliName: string, end: JsonStreamEnd): void {
    if (this.madeCall || this.text.lastMessage) return;
    throw turnError(`${cliName} said and did nothing`, end);
  }
}

type StreamingCli = Pick<JsonStreamRequest, 'env' | 'cwd'> & {
  /** `sessionId` is absent until an earlier turn has reported one. */
  args(sessionId: string | undefined): string[];
  sessionIdOf?(event: JsonObject): unknown;
  createReader(turn: number): TurnReader;
};

/** A conversation with a CLI that is started once for each turn and prints JSON lines. */
export function streamConversation(launch: Launch, cli: StreamingCli): Conversation {
  let sessionId: string | undefined;
  let turn = 0;
  return {
    async send(prompt) {
      const reader = cli.createReader(++turn);
      const end = await runJsonStream(launch, {
        args: cli.args(sessionId),
        env: cli.env,
        cwd: cli.cwd,
        stdin: prompt,
        onEvent(event) {
          sessionId ??= asString(cli.sessionIdOf?.(event));
          return reader.onEvent(event);
        },
      }).finally(() => reader.finish());
      launch.signal.throwIfAborted();
      return reader.conclude(end);
    },
  };
}
