import {EventEmitter, once} from 'node:events';
import {setTimeout as sleep} from 'node:timers/promises';
import {sumUsage} from '../../core/observation.js';
import type {Redactor} from '../../core/redact.js';
import type {ToolCall} from '../../core/tool-call.js';
import {count} from '../../lib/text.js';
import {Fault, isSearch, sendError, sendJson, type Exchange} from '../exchange.js';
import {FILTERED} from '../wire/stops.js';
import type {ModelRequest, Reply} from '../wire/wire.js';
import type {CassetteStep, Track} from './cassette.js';
import {missingToolIn} from './code-mode.js';
import {Comparison} from './endings/comparison.js';
import type {JobPaths} from './placeholders.js';
import {buildReply, faultAt, withCompleteTask} from './step-reply.js';
import {claimTask, type Task} from './tasks.js';

/** How long a reply waits for another agent to ask for an earlier step. */
const RUNNING_AGENT_WAIT_MS = 240_000;
const UNSTARTED_AGENT_WAIT_MS = 30_000;

/** Time for the CLI to receive a background sub-agent's result before the parent continues. */
const SUBAGENT_RESULT_MS = 300;

/** Anthropic's own words. After any others, Claude Code changes its request and asks again. */
const FILTER_MESSAGE = 'Output blocked by content filtering policy';

/** Replies to side requests that do not affect what the agent does. */
const DEFAULT_SIDE_REPLIES: Record<string, string> = {
  title: 'Replay',
  compaction: 'The conversation goes on.',
  router: '{"complexity_reasoning": "Replayed.", "complexity_score": 1}',
};

/** Answers one session's requests from a track. */
export class Player {
  private readonly pending: CassetteStep[];
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly lastPlayed = new Map<string | undefined, CassetteStep>();
  /** The cassette's name for each of the CLI's sub-agent ids. */
  private readonly subagents = new Map<string, string>();
  private readonly tasks: Task<string>[] = [];
  /** The sub-agents that `delegate` actions start. */
  private readonly delegates: Set<string | undefined>;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly comparison: Comparison;
  private subagentFinishedAt = 0;
  private replies = 0;

  constructor(
    private readonly track: Track,
    private readonly paths: JobPaths,
    redactor: Redactor,
  ) {
    this.pending = [...track];
    this.comparison = new Comparison(track, paths, redactor);
    const calls = track.flatMap((step) => step.calls ?? [step]);
    this.delegates = new Set(
      calls.map((call) => ('delegate' in call ? call.delegate?.to : undefined)),
    );
  }

  async play(exchange: Exchange): Promise<void> {
    const {request, response, wire} = exchange;
    if (!request) return this.playEndpoint(exchange);
    const reply = request.side
      ? buildReply(this.takeSideStep(request.side), request, this.paths).reply
      : await this.answerAgent(request, exchange.signal);
    exchange.onStop?.(reply.stop);
    if (reply.stop === FILTERED) return sendError(exchange, 400, FILTER_MESSAGE);
    const context = {id: `replay${++this.replies}`, request, usage: sumUsage([])};
    const {contentType, chunks} = wire.encode(reply, context);
    response.writeHead(200, {'content-type': contentType}).end(chunks.join(''));
  }

  /** The fault that is certain only once the CLI has ended. `observed` is what its harness saw. */
  finalFault(observed: ToolCall[]): Fault | undefined {
    return this.comparison.findLateFault(observed) ?? this.unplayedFault();
  }

  /** An unplayed step is a fault: a check that something never happens could pass wrongly. */
  private unplayedFault(): Fault | undefined {
    const left = this.pending.filter(({by, side}) => !by && !side);
    if (!left[0]) return undefined;
    const message = `The CLI ended with ${count(left.length, 'step')} still to play. A step with only "say" ends the turn: remove what follows, or record the cassette again.`;
    return faultAt(left[0], message);
  }

  private playEndpoint(exchange: Exchange): void {
    const {url, body, response} = exchange;
    if (isSearch(exchange)) {
      const {raw, stop} = this.takeSideStep('search');
      if (stop === FILTERED) return sendError(exchange, 400, FILTER_MESSAGE);
      return sendJson(response, 200, raw?.[0] ?? {});
    }
    if (!/count_?tokens$/i.test(url.pathname)) {
      return sendError(exchange, 404, `A cassette cannot answer ${url.pathname}.`);
    }
    const estimate = Math.ceil(body.length / 4);
    sendJson(response, 200, {input_tokens: estimate, totalTokens: estimate});
  }

  private takeSideStep(kind: string): CassetteStep {
    const step = this.pending.find(({side}) => side === kind);
    if (step) return this.take(step);
    const say = DEFAULT_SIDE_REPLIES[kind];
    if (say) return {say};
    const message = `The CLI asked the model a question of its own, such as for a page's summary. Add a step with "side: ${kind}", or record the cassette again.`;
    throw faultAt(this.lastPlayed.get(undefined), message);
  }

  private async answerAgent(request: ModelRequest, signal: AbortSignal): Promise<Reply> {
    const by = this.nameSubagent(request);
    const waits = this.comparison.checkResults(by, request);
    if (waits.length > 0) return {calls: waits, raw: []};
    const step = await this.takeAgentStep(by, request, signal);
    const {reply, tasks} = buildReply(this.comparison.adapt(step, request), request, this.paths);
    this.comparison.expectResults(step, reply.calls);
    this.tasks.push(...tasks);
    if (by && reply.calls.length === 0) this.subagentFinishedAt = Date.now();
    const endsDelegate = by && this.delegates.has(by) && !this.pending.some((s) => s.by === by);
    return endsDelegate ? withCompleteTask(reply, request) : reply;
  }

  private async takeAgentStep(
    by: string | undefined,
    request: ModelRequest,
    signal: AbortSignal,
  ): Promise<CassetteStep> {
    const previous = this.lastPlayed.get(by);
    if (previous) throwIfToolMissing(previous, request);
    const step = this.pending.find((candidate) => candidate.by === by && !candidate.side);
    if (!step) return this.stepAfterLast(previous, request);
    if (step.unanswered) await once(this.events, 'never', {signal});
    if (step.delayMs) await sleep(step.delayMs, undefined, {signal});
    await this.waitForEarlierSteps(step, signal);
    const delayMs = this.subagentFinishedAt + SUBAGENT_RESULT_MS - Date.now();
    if (!by && delayMs > 0) await sleep(delayMs, undefined, {signal});
    this.lastPlayed.set(by, step);
    return this.take(step);
  }

  private take(step: CassetteStep): CassetteStep {
    if (!this.pending.includes(step))
      throw faultAt(step, 'The CLI asked for this step twice at once.');
    this.pending.splice(this.pending.indexOf(step), 1);
    this.events.emit('played');
    return step;
  }

  /** Makes concurrent agents follow the track's order, so that every replay is the same. */
  private async waitForEarlierSteps(step: CassetteStep, signal: AbortSignal): Promise<void> {
    for (;;) {
      // A signal that has already aborted never calls its listeners.
      signal.throwIfAborted();
      const next = this.pending.find(({side, unanswered}) => !side && !unanswered);
      if (!next || next === step || !this.pending.includes(step)) return;
      const isRunning = !next.by || [...this.subagents.values()].includes(next.by);
      const timeoutMs = isRunning ? RUNNING_AGENT_WAIT_MS : UNSTARTED_AGENT_WAIT_MS;
      const wait = new AbortController();
      const stopWaiting = (): void => wait.abort();
      const timer = setTimeout(stopWaiting, timeoutMs);
      signal.addEventListener('abort', stopWaiting);
      try {
        await once(this.events, 'played', {signal: wait.signal});
      } catch {
        signal.throwIfAborted();
        const who = next.by ? `the sub-agent "${next.by}"` : 'the main agent';
        throw faultAt(
          next,
          `This step is next, but ${who} never asked for it. Check the order of the steps.`,
        );
      } finally {
        clearTimeout(timer);
        signal.removeEventListener('abort', stopWaiting);
      }
    }
  }

  private nameSubagent(request: ModelRequest): string | undefined {
    if (request.subagent === undefined) return undefined;
    const taken = [...this.subagents.values(), ...this.tasks.map(({owner}) => owner)];
    const name =
      this.subagents.get(request.subagent) ??
      claimTask(this.tasks, request) ??
      this.pending.find(({by}) => by && !taken.includes(by))?.by ??
      this.tasks.shift()?.owner;
    if (!name) {
      const message =
        'The CLI started a sub-agent that has no steps. Add steps with "by", or record the cassette again.';
      throw faultAt(this.lastPlayed.get(undefined), message);
    }
    this.subagents.set(request.subagent, name);
    return name;
  }

  private stepAfterLast(
    previous: CassetteStep | undefined,
    {history, subagent}: ModelRequest,
  ): CassetteStep {
    // Whether a background task's notice gets a turn of its own is a race inside Claude Code.
    const isNotice = history.at(-1)?.text.includes('<task-notification>');
    if (isNotice && history.at(-2)?.role === 'model' && previous?.say)
      return {by: previous.by, say: previous.say};
    const who = subagent === undefined ? 'The CLI' : 'A sub-agent';
    const message =
      this.track.length === 0
        ? 'The cassette has no steps for this role. Add its track, or record the cassette again.'
        : `${who} asked for another reply, but its steps end here. End each turn with a "say" step, or record the cassette again.`;
    throw faultAt(previous ?? this.track.at(-1), message);
  }
}

/** Some requests do not list MCP tools. Then only a call's result shows that a tool is missing. */
function throwIfToolMissing(step: CassetteStep, {history}: ModelRequest): void {
  if (!step.mcp && !step.calls?.some((call) => 'mcp' in call)) return;
  const results = history.slice(history.findLastIndex(({role}) => role === 'model') + 1);
  const missing = results.map(({text}) => missingToolIn(text)).find(Boolean);
  if (missing)
    throw faultAt(step, `The CLI does not offer this MCP tool (${missing}). Check its name.`);
}
