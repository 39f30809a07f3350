import type {JsonObject} from '../../core/json.js';
import {isSearch, type Exchange} from '../exchange.js';
import type {ModelRequest, Reply} from '../wire/wire.js';
import type {NativeCall, Step, Track} from './cassette.js';
import {abstract, idValues, pathValues, type JobPaths} from './placeholders.js';
import {claimTask, taskTextOf, type Task} from './tasks.js';

/** Collects a live session's replies as a track. */
export class Recording {
  private readonly steps: Step[] = [];
  private readonly tasks: Task<NativeCall>[] = [];
  /** By the CLI's id, which differs from run to run. */
  private readonly subagents = new Map<string, string>();
  private readonly waiting = new Set<string>();

  constructor(private readonly paths: JobPaths) {}

  /** Returns what to call with the reply, or `undefined` for a request that replay does without. */
  begin(exchange: Exchange): ((reply: Reply) => void) | undefined {
    const {request} = exchange;
    if (!request)
      return isSearch(exchange) ? (reply) => this.add({side: 'search'}, reply) : undefined;
    const {side} = request;
    // Replay reports no tokens, so a CLI never compacts there.
    if (side === 'title' || side === 'compaction') return undefined;
    if (side) return (reply) => this.add({side}, reply);
    const by = this.nameOf(request);
    if (by) this.waiting.add(by);
    return (reply) => {
      if (by) this.waiting.delete(by);
      this.add({by}, reply, request);
    };
  }

  track(): Track {
    return [...this.steps, ...[...this.waiting].map((by): Step => ({by, unanswered: true}))];
  }

  private nameOf(request: ModelRequest): string | undefined {
    if (request.subagent === undefined) return undefined;
    let name = this.subagents.get(request.subagent);
    if (!name) {
      name = `subagent-${this.subagents.size + 1}`;
      this.subagents.set(request.subagent, name);
      const call = claimTask(this.tasks, request);
      if (call) call.starts = name;
    }
    return name;
  }

  private add(head: Step, reply: Reply, request?: ModelRequest): void {
    const values = {...pathValues(this.paths), ...idValues(request?.history ?? [])};
    const {text, thinking, raw, stop} = abstract(reply, values);
    const calls = reply.calls.map((call) => {
      const {name, namespace, input} = abstract(call, values);
      const stored: NativeCall = {name, ...(namespace && {namespace}), input};
      const task = taskTextOf(call);
      if (task) this.tasks.push({text: task, owner: stored});
      return stored;
    });
    const isEmpty = calls.length === 0 && raw.length === 0;
    this.steps.push({
      ...(head.by && {by: head.by}),
      ...(head.side && {side: head.side}),
      ...(thinking && {thinking}),
      ...(raw.length > 0 && {raw: head.side === 'search' ? raw : withoutCiphertext(raw)}),
      ...((text || isEmpty) && {say: text ?? ''}),
      ...(calls.length > 0 && {calls}),
      ...(stop && {stop}),
    });
  }
}

/** Only the provider can read these fields, and they run to many kilobytes. */
function withoutCiphertext(blocks: JsonObject[]): JsonObject[] {
  const json = JSON.stringify(blocks, (key, value: unknown) =>
    key.startsWith('encrypted_') ? '' : value,
  );
  return JSON.parse(json) as JsonObject[];
}
