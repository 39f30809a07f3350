import type {Launch, Turn} from '../../core/harness.js';
import {asArray, asNumber, asObject, type JsonObject} from '../../lib/json.js';
import type {Usage} from '../../core/observation.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import type {CallFacts} from '../calls/tool-names.js';
import {reportUnobserved} from '../output/unobserved.js';
import {MessageBuffer} from '../output/message-buffer.js';
import {describeAcpCall, readOutcome, readOutput} from './calls.js';

const GAVE_UP_REASONS = new Map([
  ['cancelled', 'The agent cancelled its turn.'],
  ['max_tokens', 'The agent reached its own token limit.'],
  ['max_turn_requests', 'The agent reached its own limit on model requests.'],
  ['refusal', 'The agent refused to continue.'],
]);

type KnownCall = {key: string; merged: JsonObject; ended?: true; denied?: true; missing?: string};

/** Turns a session's updates into calls and messages. */
export class SessionReader {
  readonly text: MessageBuffer;
  private readonly calls: KnownCall[] = [];
  private readonly byId = new Map<unknown, KnownCall>();
  private madeCall = false;
  private changedFiles = false;
  private contextTokens: number | undefined;
  private cost: {total?: number; recorded: number} = {recorded: 0};

  constructor(
    private readonly launch: Launch,
    private readonly mcp: McpWatch,
  ) {
    this.text = new MessageBuffer(launch.recorder);
  }

  onUpdate(update: JsonObject): void {
    const type = update.sessionUpdate;
    if (type === 'agent_message_chunk') this.text.addPiece(asObject(update.content).text);
    else if (type === 'plan') this.text.flush();
    else if (type === 'tool_call' || type === 'tool_call_update') this.onCall(update);
    else if (type === 'usage_update') {
      this.contextTokens = asNumber(update.used);
      this.cost.total = asNumber(asObject(update.cost).amount) ?? this.cost.total;
    }
  }

  /** Merges a partial update into its call. A request for permission counts as an update. */
  onCall(update: JsonObject): CallFacts {
    let call = this.byId.get(update.toolCallId);
    // Some providers number their calls afresh in each reply.
    if (!call || (call.ended && update.sessionUpdate === 'tool_call')) {
      this.text.flush();
      this.madeCall = true;
      call = {key: String(this.calls.length), merged: {firstTitle: update.title}};
      this.calls.push(call);
      this.byId.set(update.toolCallId, call);
    }
    const {rawOutput, content, ...fields} = update;
    const given = Object.entries(fields).filter(([, value]) => (value ?? null) !== null);
    const diffs = asArray(content)
      .map(asObject)
      .filter(({type}) => type === 'diff');
    // Output is not kept here. Of a diff, keep only the file's path and whether the file was new.
    if (diffs.length > 0) {
      call.merged.content = diffs.map(({path, oldText}) => ({path, oldText: !!oldText}));
    }
    Object.assign(call.merged, Object.fromEntries(given));

    const {facts, missing} = describeAcpCall(call.merged, this.mcp);
    const outcome = readOutcome({status: update.status, rawOutput});
    call.missing = missing;
    if (outcome) call.ended = true;
    this.changedFiles ||=
      outcome === 'ok' && !call.denied && /^(write|edit)_file$/.test(facts.kind);
    this.launch.recorder.call(call.key, {
      ...facts,
      outcome: call.denied ? 'denied' : outcome,
      output: outcome && readOutput(update),
    });
    return facts;
  }

  onDenied(toolCallId: string): void {
    const call = this.byId.get(toolCallId);
    if (!call) return;
    call.denied = true;
    this.launch.recorder.call(call.key, {outcome: 'denied'});
  }

  /** Ends the turn. Returns `undefined` if the agent said and did nothing. */
  conclude(reply: JsonObject, ownUsage: Usage | undefined): Turn | undefined {
    this.recordUsage(ownUsage ?? readUsage(reply));
    const finalMessage = this.text.lastMessage;
    const acted = this.madeCall || finalMessage !== undefined;
    this.text.lastMessage = undefined;
    this.madeCall = false;
    const {stopReason} = reply;
    const gaveUp = this.launch.whyCutShort?.() ?? GAVE_UP_REASONS.get(String(stopReason));
    if (gaveUp) return {finalMessage, gaveUp};
    if (stopReason === 'end_turn') return acted ? {finalMessage} : undefined;
    throw new Error(
      `${this.launch.entry.id} ended its turn for an unknown reason: ${String(stopReason)}`,
    );
  }

  requireTrustworthy(): void {
    const {role, entry} = this.launch;
    // We can only refuse what an agent asks us about.
    if (role === 'judge' && this.changedFiles) {
      throw new Error(`The judge ${entry.id} changed a file without asking. Use another judge.`);
    }
    const missing = this.calls.find((call) => call.missing)?.missing;
    if (missing) reportUnobserved(this.launch, `${entry.id} did not show ${missing}.`);
  }

  private recordUsage(usage: Usage | undefined): void {
    const {total, recorded} = this.cost;
    if (!usage && this.contextTokens === undefined && total === undefined) return;
    this.cost.recorded = total ?? recorded;
    this.launch.recorder.usage({
      ...(usage ?? {inputTokens: this.contextTokens ?? 0, cachedTokens: 0, outputTokens: 0}),
      costUsd: total ? total - recorded : undefined,
    });
  }
}

function readUsage(reply: JsonObject): Usage | undefined {
  const usage = asObject(reply.usage);
  const quota = asObject(asObject(asObject(reply._meta).quota).token_count);
  const input = asNumber(usage.inputTokens) ?? asNumber(quota.input_tokens);
  if (input === undefined) return undefined;
  const outputTokens = asNumber(usage.outputTokens) ?? asNumber(quota.output_tokens) ?? 0;
  const cachedTokens = asNumber(usage.cachedReadTokens) ?? 0;
  // Agents disagree on whether the input includes cached tokens. The total tells.
  const included =
    usage.totalTokens === input + outputTokens + (asNumber(usage.thoughtTokens) ?? 0);
  const inputTokens = included
    ? input - cachedTokens
    : input + (asNumber(usage.cachedWriteTokens) ?? 0);
  return {inputTokens, cachedTokens, outputTokens};
}
