import {mkdirSync, readdirSync, readFileSync, rmSync, statSync} from 'node:fs';
import path from 'node:path';
import {isObject, parseJson, type JsonObject} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import {shellWord} from '../../lib/text.js';
import {MAX_LINE_BYTES} from '../../process/lines.js';

export const POLL_MS = 200;

type HookListener = (event: JsonObject, at: number) => void;

/**
 * Receives what a CLI passes to its hooks, which see calls that its stream leaves out.
 * Each event gets its own file, because parallel hooks would interleave in a shared log.
 */
export class HookInbox {
  private fault: string | undefined;

  /** `dir` is directly in the scratch directory, where a sandboxed agent cannot replace it with a link. */
  constructor(private readonly dir: string) {
    mkdirSync(dir, {recursive: true});
  }

  /**
   * The `hooks` setting, in the shape that Claude Code and Codex share. List `events` in the order
   * in which they happen to one call: that order breaks ties between files of the same age.
   */
  settings(events: readonly string[]): JsonObject {
    const hook = (rank: number): JsonObject => {
      const script = [
        // The system's programs come first, because a scenario may have a stand-in for `cat`.
        'PATH=/usr/bin:/bin:"$PATH"',
        // Every call waits for its hooks, so the hook is one process.
        `file=${shellWord(path.join(this.dir, `${rank}-`))}$$`,
        'while [ -e "$file" ]; do file=${file}x; done',
        'exec cat > "$file"',
      ].join(' && ');
      return {type: 'command', command: `exec /bin/sh -c ${shellWord(script)}`};
    };
    return Object.fromEntries(events.map((event, rank) => [event, [{hooks: [hook(rank)]}]]));
  }

  /** Delivers events, oldest first, until `work` has settled and none is left. */
  async during<Result>(listener: HookListener, work: () => Promise<Result>): Promise<Result> {
    const timer = setInterval(() => this.drain(listener), POLL_MS);
    const result = await work().finally(() => {
      clearInterval(timer);
      this.drain(listener);
    });
    if (this.fault) throw new Error(`The record of the agent's calls is incomplete: ${this.fault}`);
    return result;
  }

  private drain(listener: HookListener): void {
    try {
      for (const {file, size, at} of this.listEventFiles()) {
        if (size > MAX_LINE_BYTES) throw new Error('one call is too large to read.');
        const event = parseJson(readFileSync(file, 'utf8'));
        // Half an event is still being written, or its hook was stopped along with the agent.
        if (!isObject(event)) continue;
        rmSync(file);
        listener(event, at);
      }
    } catch (error) {
      this.fault ??= messageOf(error);
    }
  }

  private listEventFiles(): {file: string; size: number; at: number}[] {
    return readdirSync(this.dir, {withFileTypes: true})
      .filter((entry) => entry.isFile())
      .map(({name}) => {
        const file = path.join(this.dir, name);
        const {size, mtimeMs} = statSync(file);
        return {file, size, at: Math.floor(mtimeMs)};
      })
      .sort((a, b) => a.at - b.at || a.file.localeCompare(b.file));
  }
}
