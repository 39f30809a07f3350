import {EventEmitter, once} from 'node:events';
import {setTimeout as sleep} from 'node:timers/promises';
import {sumUsage} from '../../core/observation.js';
import {count} from '../../lib/text.js';
import {Fault, isSearch, sendJson, type Exchange} from '../exchange.js';
import type {ModelRequest} from '../wire/wire.js';
import type {CassetteStep, Track} from './cassette.js';
import {missingToolIn} from './code-mode.js';
import type {JobPaths} from './placeholders.js';
import {faultAt, finishTask, replyFor} from './step-reply.js';
import {claimTask, type Task} from './tasks.js';

/** How long a reply waits for an earlier step: of an agent that runs, and of one yet to start. */
const TURN_WAIT_MS = 240_000;
const START_WAIT_MS = 30_000;

/** Lets the CLI take in a background sub-agent's result before its parent goes on. */
const HANDOVER_MS = 300;

/** Housekeeping that has no bearing on what the agent does. */
const STOCK_REPLIES: Record<string, string> = {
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
  /** The sub-agents that portable steps start. */
  private readonly delegates: Set<string | undefined>;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private handedOverAt = 0;
  private replies = 0;

  constructor(
    private readonly track: Track,
    private readonly paths: JobPaths,
  ) {
    this.pending = [...track];
    const calls = track.flatMap((step) => step.calls ?? [step]);
    this.delegates = new Set(
      calls.map((call) => ('delegate' in call ? call.delegate?.to : undefined)),
    );
  }

  async play(exchange: Exchange): Promise<void> {
    const {request, response, wire} = exchange;
    if (!request) return this.playEndpoint(exchange);
    const step = request.side
      ? this.sideStep(request.side)
      : await this.agentStep(request, exchange.signal);
    const {reply, tasks} = replyFor(step, request, this.paths);
    this.tasks.push(...tasks);
    if (step.by && reply.calls.length === 0) this.handedOverAt = Date.now();
    const isDelegatesLast =
      step.by && this.delegates.has(step.by) && !this.pending.some(({by}) => by === step.by);
    const context = {id: `replay${++this.replies}`, request, usage: sumUsage([])};
    const {contentType, chunks} = wire.encode(
      isDelegatesLast ? finishTask(reply, request) : reply,
      context,
    );
    response.writeHead(200, {'content-type': contentType}).end(chunks.join(''));
  }

  /** A check that something never happens would pass on a step that was never played. */
  unplayed(): Fault | undefined {
    const left = this.pending.filter(({by, side}) => !by && !side);
    if (!left[0]) return undefined;
    const message = `The CLI ended with ${count(left.length, 'step')} still to play. A step with only "say" ends the turn: remove what follows, or record the cassette again.`;
    return faultAt(left[0], message);
  }

  private playEndpoint(exchange: Exchange): void {
    const {url, body, response, wire} = exchange;
    if (isSearch(exchange)) return sendJson(response, 200, this.sideStep('search').raw?.[0] ?? {});
    if (!/count_?tokens$/i.test(url.pathname)) {
      return sendJson(
        response,
        404,
        wire.errorBody(404, `A cassette cannot answer ${url.pathname}.`),
      );
    }
    const estimate = Math.ceil(body.length / 4);
    sendJson(response, 200, {input_tokens: estimate, totalTokens: estimate});
  }

  private sideStep(kind: string): CassetteStep {
    const step = this.pending.find(({side}) => side === kind);
    if (step) return this.take(step);
    const say = STOCK_REPLIES[kind];
    if (say) return {say};
    const message = `The CLI asked the model a question of its own, such as for a page's summary. Add a step with "side: ${kind}", or record the cassette again.`;
    throw faultAt(this.lastPlayed.get(undefined), message);
  }

  private async agentStep(request: ModelRequest, signal: AbortSignal): Promise<CassetteStep> {
    const by = this.nameOf(request);
    const previous = this.lastPlayed.get(by);
    if (previous) refuseMissingTool(previous, request);
    const step = this.pending.find((candidate) => candidate.by === by && !candidate.side);
    if (!step) return this.pastTheEnd(previous, request);
    if (step.unanswered) await once(this.events, 'never', {signal});
    await this.waitForEarlierSteps(step, signal);
    const handover = this.handedOverAt + HANDOVER_MS - Date.now();
    if (!by && handover > 0) await sleep(handover, undefined, {signal});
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

  /** Agents that run side by side are kept to the track's order, so every replay is alike. */
  private async waitForEarlierSteps(step: CassetteStep, signal: AbortSignal): Promise<void> {
    for (;;) {
      const next = this.pending.find(({side, unanswered}) => !side && !unanswered);
      if (!next || next === step || !this.pending.includes(step)) return;
      const isRunning = !next.by || [...this.subagents.values()].includes(next.by);
      const retryPolicy = new AbortController();
      const timer = setTimeout(() => retryPolicy.abort(), isRunning ? TURN_WAIT_MS : START_WAIT_MS);
      const hangUp = (): void => retryPolicy.abort();
      signal.addEventListener('abort', hangUp);
      try {
        await once(this.events, 'played', {signal: retryPolicy.signal});
      } catch {
        const who = next.by ? `the sub-agent "${next.by}"` : 'the main agent';
        throw faultAt(
          next,
          `This step is next, but ${who} never asked for it. Check the order of the steps.`,
        );
      } finally {
        clearTimeout(timer);
        signal.removeEventListener('abort', hangUp);
      }
    }
  }

  private nameOf(request: ModelRequest): string | undefined {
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

  private pastTheEnd(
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

/** Where a request does not list an MCP server's tools, only the call's result shows one missing. */
function refuseMissingTool(step: CassetteStep, {history}: ModelRequest): void {
  if (!step.mcp && !step.calls?.some((call) => 'mcp' in call)) return;
  const results = history.slice(history.findLastIndex(({role}) => role === 'model') + 1);
  const missing = results.map(({text}) => missingToolIn(text)).find(Boolean);
  if (missing)
    throw faultAt(step, `The CLI does not offer this MCP tool (${missing}). Check its name.`);
}
