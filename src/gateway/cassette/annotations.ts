import type {Redactor} from '../../core/redact.js';
import type {ToolCall} from '../../core/tool-call.js';
import {asObject, asString} from '../../lib/json.js';
import {withoutAbsent} from '../../lib/record.js';
import type {Call, ModelRequest} from '../wire/wire.js';
import type {CassetteStep, NativeCall} from './cassette.js';
import {isWait, scriptOf} from './code-mode.js';
import {readEnding} from './endings/ending.js';
import {impliedFailures, listFailures, type SentCall} from './endings/failures.js';
import {insertPlaceholders, pathValues, type JobPaths} from './placeholders.js';
import {latestMessages, latestResults, type CallResult} from './request-texts.js';
import {findValues, type Shown} from './values/find-values.js';

/** For this long after a command goes to the background, replay keeps the model's own pace. */
const PACED_MS = 30_000;
const DELAY_UNIT_MS = 100;

/** A single `&` that is neither a redirection nor inside a word, such as a URL. */
const BACKGROUND_COMMAND = /(?<![&>|])&(?=[\s)"'`]|\\n|$)|\b(nohup|setsid)\b|\bdocker\b.* -d\b/;

const NAME_MAKER = /mk[ds]?temp|tempfile|urandom/i;

type RecordedCall = SentCall & {stored: NativeCall; result?: CallResult; resultAt?: number};

/** `askedAt` and `answeredAt` are places in the order of the session's events. */
type RecordedStep = {
  step: CassetteStep;
  calls: RecordedCall[];
  told: string;
  askedAt: number;
  answeredAt: number;
};

/** What a recording needs besides the replies, so that a replay can be compared with it. */
export class Annotations {
  private readonly steps: RecordedStep[] = [];
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly latest = new Map<string | undefined, RecordedStep>();
  private readonly systemTexts = new Set<string>();
  private events = 0;
  private pacedUntil = 0;

  constructor(
    private readonly paths: JobPaths,
    private readonly redactor: Redactor,
  ) {}

  /** A request to compact may lack the latest results, so those of a later request replace its. */
  addResults(by: string | undefined, request: ModelRequest): void {
    const {calls = []} = this.latest.get(by) ?? {};
    const results = latestResults(request, calls.length) ?? [];
    for (const [index, recorded] of calls.entries()) {
      const result = results[index];
      if (!result) continue;
      recorded.result = result;
      recorded.resultAt ??= ++this.events;
      if (leavesWorkRunning(recorded.call, result)) this.pacedUntil = Date.now() + PACED_MS;
    }
  }

  /** Returns a callback for the step that answers the request, with its calls as they were sent. */
  begin(by: string | undefined, request: ModelRequest): (step: CassetteStep, sent: Call[]) => void {
    this.addResults(by, request);
    const [askedAt, startedMs, {pacedUntil}] = [++this.events, Date.now(), this];
    return (step, sent) => {
      const system = this.systemTexts.has(request.system) ? '' : request.system;
      this.systemTexts.add(request.system);
      const calls = sent.map((call, index) => ({
        call,
        by,
        stored: step.calls?.[index] as NativeCall,
      }));
      const told = `${system}\n${latestMessages(request)}`;
      const recorded = {step, calls, told, askedAt, answeredAt: ++this.events};
      this.steps.push(recorded);
      this.latest.set(by, recorded);
      const units = Math.floor((Math.min(Date.now(), pacedUntil) - startedMs) / DELAY_UNIT_MS);
      if (units > 0) step.delayMs = units * DELAY_UNIT_MS;
    };
  }

  /** Adds the endings and the run-time values to the steps. */
  write(observed: ToolCall[]): void {
    const calls = this.steps.flatMap((each) => each.calls);
    const failures = listFailures(calls, observed);
    const lastWait = calls.findLastIndex(({call}) => isWait(call));
    for (const [index, recorded] of calls.entries()) {
      const {call, result, stored} = recorded;
      const ended = result && readEnding(call, result);
      // Whether a command that nobody waits for ends before the agent does is a race.
      const isAbandoned = ended === 'running' && index > lastWait;
      const count = isAbandoned ? undefined : failures.get(recorded)?.length;
      const stated = count === impliedFailures(ended) ? undefined : count;
      Object.assign(stored, withoutAbsent({ended, failures: stated}));
    }
    this.writeValues();
  }

  /** Secrets are taken out first, because the redactor would not know one word of a secret. */
  private writeValues(): void {
    const paths = pathValues(this.paths);
    const portable = (text: string): string => this.redactor.text(insertPlaceholders(text, paths));
    const sources = new Map<Shown, CassetteStep | NativeCall>();
    for (const {step, calls, told, askedAt} of this.steps) {
      sources.set({at: askedAt, text: portable(told), isResult: false}, step);
      for (const {call, result, resultAt: at = 0, stored} of calls) {
        const makesNames = NAME_MAKER.test(JSON.stringify(call.input));
        if (result)
          sources.set({at, text: portable(result.text), isResult: true, makesNames}, stored);
      }
    }
    const written = this.steps.map(({step, calls, answeredAt}) => ({
      at: answeredAt,
      content: [step.say, calls.map(({stored}) => stored.input)],
    }));
    for (const [source, values] of findValues([...sources.keys()], written))
      Object.assign(sources.get(source) ?? {}, {[source.isResult ? 'printed' : 'told']: values});
  }
}

function leavesWorkRunning(call: Call, result: CallResult): boolean {
  const {command, cmd} = asObject(call.input);
  return (
    readEnding(call, result) === 'running' ||
    result.session !== undefined ||
    BACKGROUND_COMMAND.test(asString(command ?? cmd) ?? scriptOf(call) ?? '')
  );
}
