import type {Redactor} from '../../../core/redact.js';
import {describeCall, type ToolCall} from '../../../core/tool-call.js';
import {asObject, asString} from '../../../lib/json.js';
import {clip, count, inBackticks, oneLine} from '../../../lib/text.js';
import type {Fault} from '../../exchange.js';
import type {Call, ModelRequest} from '../../wire/wire.js';
import type {CassetteStep, NativeCall, RunValue, Track} from '../cassette.js';
import {isWait, scriptOf, waitCall} from '../code-mode.js';
import {insertPlaceholders, pathValues, type JobPaths} from '../placeholders.js';
import {latestMessages, latestResults, type CallResult} from '../request-texts.js';
import {faultAt} from '../step-reply.js';
import {ValueMap} from '../values/value-map.js';
import {describeEnding, isSameEnding, readEnding} from './ending.js';
import {impliedFailures, listFailures, type SentCall} from './failures.js';

const MAX_QUOTE_CHARS = 200;

/** `output` is all that the call has printed so far. */
type PlayedCall = SentCall & {step: CassetteStep; stored: NativeCall; output: string};

/** A call whose result the next request holds. `asked` is the call itself, or a wait for it. */
type Awaited = {played: PlayedCall; asked: Call};

/** Follows a replay beside its recording, and throws at the first step that goes another way. */
export class Comparison {
  private readonly values = new ValueMap();
  private readonly played: PlayedCall[] = [];
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly awaited = new Map<string | undefined, Awaited[]>();
  /** A command that outlives its call prints a line in whichever result the timing gives. */
  private readonly unfinished = {values: [] as RunValue[], outputs: [] as string[]};
  /** A notice of the CLI's may likewise come a request earlier or later. */
  private readonly told = {values: [] as RunValue[], messages: [] as string[]};

  constructor(
    private readonly track: Track,
    private readonly paths: JobPaths,
    private readonly redactor: Redactor,
  ) {}

  /**
   * Checks the results in an agent's request. Returns calls that wait for the commands which had
   * ended by now in the recording, and are slower in this run.
   */
  checkResults(by: string | undefined, request: ModelRequest): Call[] {
    const awaited = this.awaited.get(by) ?? [];
    const results = latestResults(request, awaited.length) ?? [];
    const waits = awaited.flatMap((each, index): Awaited[] => {
      const result = results[index];
      const asked = result && this.checkResult(each, result, request);
      return asked ? [{played: each.played, asked}] : [];
    });
    this.awaited.set(by, waits);
    return waits.map(({asked}) => asked);
  }

  /** The step with this run's values in place of the recording's. */
  adapt(step: CassetteStep, request: ModelRequest): CassetteStep {
    const {values, told, unfinished} = this;
    const messages = this.portable(latestMessages(request));
    if (step.told) values.learn(step.told, `${this.portable(request.system)}\n${messages}`);
    told.values.push(...(step.told ?? []));
    told.messages.unshift(messages);
    for (const text of told.messages) values.learnMissing(told.values, text);
    for (const text of unfinished.outputs) values.learnMissing(unfinished.values, text);

    for (const call of nativeCalls(step)) {
      // A command that ended sooner than it did in the recording has no id to wait for.
      const missing = isWait(call) ? undefined : values.findMissing(call.input);
      if (!missing) continue;
      const line = inBackticks(missing.line.replace('{{value}}', missing.value));
      const what = `uses ${inBackticks(missing.value)}, which the recording's model took from the line ${line}. This run showed no such line.`;
      throw this.faultAt(step, `${this.quoteCall(call)} ${what}`);
    }
    return {...values.apply(step), location: step.location};
  }

  /** Takes note of the calls that the CLI was sent for a step. */
  expectResults(step: CassetteStep, calls: Call[]): void {
    const stored = nativeCalls(step);
    // An action may become several calls, and a cassette states no ending for one.
    const played = (stored.length === calls.length ? stored : []).map((each, index) => ({
      step,
      by: step.by,
      stored: each,
      call: calls[index] ?? each,
      output: '',
    }));
    this.played.push(...played);
    this.awaited.set(
      step.by,
      played.map((each) => ({played: each, asked: each.call})),
    );
  }

  /** Compares what the harness saw of each call, once the agent has ended. */
  findLateFault(observed: ToolCall[]): Fault | undefined {
    const failures = listFailures(this.played, observed);
    for (const played of this.played) {
      const {stored, step, call} = played;
      const recorded = stored.failures ?? impliedFailures(stored.ended);
      const failed = failures.get(played);
      if (recorded === undefined || !failed || failed.length === recorded) continue;
      const last = failed.at(-1);
      const now = last
        ? `${this.quote(describeCall(last))} failed`
        : `${this.quoteCall(call)} succeeded`;
      const then = `The call had ${count(recorded, 'failure')} in the recording, and has ${failed.length} now.`;
      return this.faultAt(step, `${now}. ${then}${this.describeOutput(last?.output)}`);
    }
    return undefined;
  }

  /** Returns a call that waits for the command, if the replay must. */
  private checkResult(
    {played, asked}: Awaited,
    result: CallResult,
    request: ModelRequest,
  ): Call | undefined {
    const {stored, step, call} = played;
    const {ended: recorded, printed = []} = stored;
    const ended = readEnding(asked, result);
    played.output += `${this.portable(result.text)}\n`;
    const wait = ended === 'running' && recorded && !['running', 'failed'].includes(recorded);
    const waiting = wait ? waitCall(result, request) : undefined;
    if (waiting) return waiting;

    this.values.learn(printed, played.output);
    if (isWait(call) || recorded === 'running') {
      this.unfinished.values.push(...printed);
      this.unfinished.outputs.unshift(played.output);
    }
    if (!recorded || !ended) return undefined;
    // Waiting for a command that has already ended fails, and tells nothing about the command.
    if (isWait(call) && [recorded, ended].includes('failed')) return undefined;
    // A command may end sooner than it did, and fail if it failed in the end.
    if (recorded === 'running' && (ended === 'ok' || stored.failures || isWait(call)))
      return undefined;
    // A wait of ours prints the exit code, which the recorded script may have kept to itself.
    if (asked !== call && recorded === 'ok' && stored.failures) return undefined;
    if (isSameEnding(recorded, ended, result.text)) return undefined;
    const what = `${describeEnding(ended)}, but ${describeEnding(recorded)} in the recording.`;
    throw this.faultAt(step, `${this.quoteCall(call)} ${what}${this.describeOutput(result.text)}`);
  }

  private portable(text: string): string {
    return this.redactor.text(insertPlaceholders(text, pathValues(this.paths)));
  }

  private quoteCall(call: Call): string {
    const {command, cmd} = asObject(call.input);
    const text = asString(command ?? cmd) ?? scriptOf(call);
    return this.quote(text ?? `${call.name} ${JSON.stringify(call.input)}`);
  }

  /** Redacts before clipping, because the redactor would not recognise half a secret. */
  private quote(text: string): string {
    return inBackticks(clip(oneLine(this.redactor.text(text)), MAX_QUOTE_CHARS));
  }

  private describeOutput(output: string | undefined): string {
    return output?.trim() ? ` Its result: ${this.quote(output)}.` : '';
  }

  private faultAt(step: CassetteStep, difference: string): Fault {
    const advice = 'Undo what changed it, or record the cassette again.';
    const number = this.track.indexOf(step) + 1;
    return faultAt(step, `The replay went another way at step ${number}: ${difference} ${advice}`);
  }
}

function nativeCalls({calls = []}: CassetteStep): NativeCall[] {
  return calls.filter((call) => 'name' in call);
}
