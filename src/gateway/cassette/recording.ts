import type {Redactor} from '../../core/redact.js';
import type {ToolCall} from '../../core/tool-call.js';
import type {JsonObject} from '../../lib/json.js';
import {isSearch, type Exchange} from '../exchange.js';
import type {ModelRequest, Reply} from '../wire/wire.js';
import {Annotations} from './annotations.js';
import type {NativeCall, CassetteStep, Track} from './cassette.js';
import {insertPlaceholders, pathValues, type JobPaths} from './placeholders.js';
import {claimTask, taskTextOf, type Task} from './tasks.js';

/** Collects a live session's replies as a track. */
export class Recording {
  private readonly steps: CassetteStep[] = [];
  private readonly tasks: Task<NativeCall>[] = [];
  /** The cassette's name for each of the CLI's sub-agent ids, which differ from run to run. */
  private readonly subagents = new Map<string, string>();
  private readonly waiting = new Set<string>();
  private readonly annotations: Annotations;

  constructor(
    private readonly paths: JobPaths,
    redactor: Redactor,
  ) {
    this.annotations = new Annotations(paths, redactor);
  }

  /** Returns a callback that records the reply, or `undefined` if replay does not need it. */
  begin(exchange: Exchange): ((reply: Reply) => void) | undefined {
    const {request} = exchange;
    if (!request) return isSearch(exchange) ? this.recordSideReply('search') : undefined;
    const {side} = request;
    // After a compaction, the conversation no longer holds these results.
    if (side === 'compaction') {
      const by = request.subagent && this.subagents.get(request.subagent);
      if (by || request.subagent === undefined) this.annotations.addResults(by, request);
    }
    // Replay reports no tokens, so a CLI never compacts there.
    if (side === 'title' || side === 'compaction') return undefined;
    if (side) return this.recordSideReply(side);
    const by = this.nameSubagent(request);
    if (by) this.waiting.add(by);
    const annotate = this.annotations.begin(by, request);
    return (reply) => {
      if (by) this.waiting.delete(by);
      const step = this.buildStep({by}, reply);
      annotate(step, reply.calls);
      this.steps.push(step);
    };
  }

  /** `observed` is what the harness saw of the calls. */
  track(observed: ToolCall[]): Track {
    this.annotations.write(observed);
    return [
      ...this.steps,
      ...[...this.waiting].map((by): CassetteStep => ({by, unanswered: true})),
    ];
  }

  private recordSideReply(side: CassetteStep['side']): (reply: Reply) => void {
    return (reply) => this.steps.push(this.buildStep({side}, reply));
  }

  private nameSubagent(request: ModelRequest): string | undefined {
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

  private buildStep(head: CassetteStep, reply: Reply): CassetteStep {
    const values = pathValues(this.paths);
    const {text, thinking, raw, stop, safeguards} = insertPlaceholders(reply, values);
    const calls = reply.calls.map((call) => {
      const {name, namespace, input} = insertPlaceholders(call, values);
      const stored: NativeCall = {name, ...(namespace && {namespace}), input};
      const task = taskTextOf(call);
      if (task) this.tasks.push({text: task, owner: stored});
      return stored;
    });
    const isEmpty = calls.length === 0 && raw.length === 0;
    return {
      ...(head.by && {by: head.by}),
      ...(head.side && {side: head.side}),
      ...(thinking && {thinking}),
      ...(raw.length > 0 && {raw: head.side === 'search' ? raw : withoutCiphertext(raw)}),
      ...((text || isEmpty) && {say: text ?? ''}),
      ...(calls.length > 0 && {calls}),
      ...(stop && {stop}),
      ...(safeguards && {safeguards}),
    };
  }
}

/** Only the provider can read these fields, and they run to many kilobytes. */
function withoutCiphertext(blocks: JsonObject[]): JsonObject[] {
  const json = JSON.stringify(blocks, (key, value: unknown) =>
    key.startsWith('encrypted_') ? '' : value,
  );
  return JSON.parse(json) as JsonObject[];
}
