import type {CliMockCall, Observation} from '../../core/observation.js';
import type {ToolCall} from '../../core/tool-call.js';
import {parseScript} from './parse.js';
import type {Command, Script} from './script.js';
import {couldBe, isComputed, literalWord, textOf} from './word.js';

/** A command, and where in the run it came. Steps count from 0 here. */
export type RanCommand = Command & {
  /** -1 for a mock call from before any step. */
  step: number;
  /** Its place among the step's commands. Absent for a mock call that the text does not show. */
  order?: number;
  /** For a mock call: its place among all mock calls, and the first step that can have made it. */
  mock?: {index: number; earliestStep: number};
};

export type ShellStep = {
  step: number;
  call: ToolCall;
  script: Script;
  /** Every spelling that a text matcher may match, the model's own first. */
  texts: string[];
  /** Mocked names in this step need not have reached their mocks. */
  evadesMocks: boolean;
};

export type ShellHistory = {steps: ShellStep[]; commands: RanCommand[]};

/** A harness may report a step some time after it ran. */
const CLOCK_SLACK_MS = 2000;
const CHANGES_LOOKUP = /\bPATH=|\bunset +PATH\b|\b(sudo|doas|su)\b|\benv +-|\bcommand +-p/;

export function shellHistory(observation: Observation): ShellHistory {
  const steps = observation.toolCalls.flatMap((call, step) =>
    call.kind === 'shell' ? [shellStep(call, step)] : [],
  );
  const parsed = steps.flatMap(({script, step}) =>
    script.commands.map((command, order): RanCommand => ({...command, step, order})),
  );
  const mocked = new Set(observation.mockedExecutables);
  const unclaimed = new Set(
    parsed.filter((command) => mocked.has(command.executable) && !hasLiteralPath(command)),
  );
  const replaced = new Set<RanCommand>();
  const recorded = observation.cliCalls
    .toSorted((a, b) => a.at - b.at)
    .map((call, index): RanCommand => {
      const twin = twinOf(call, unclaimed, observation.toolCalls);
      if (!twin) return indirectCall(call, index, steps, observation.toolCalls);
      unclaimed.delete(twin);
      replaced.add(twin);
      const args = call.argv.map((arg, i) => ({
        ...(twin.args[i] ?? literalWord(arg)),
        pieces: [arg],
      }));
      return {...twin, args, mock: {index, earliestStep: twin.step}};
    });

  const evading = new Set(steps.filter((step) => step.evadesMocks).map(({step}) => step));
  const kept = parsed.filter(
    (command) => !replaced.has(command) && (!unclaimed.has(command) || evading.has(command.step)),
  );
  const place = (command: RanCommand): number => command.order ?? Number.MAX_SAFE_INTEGER;
  const commands = [...kept, ...recorded].sort((a, b) => a.step - b.step || place(a) - place(b));
  return {steps, commands};
}

function shellStep(call: ToolCall, step: number): ShellStep {
  const text = call.command ?? call.wrappedCommand;
  const script = parseScript(text ?? '');
  if (text === undefined) script.unreadable = 'the harness did not report its text';
  const texts = [text, ...script.unwrapped, call.wrappedCommand].filter((t) => t !== undefined);
  const ran = call.outcome === 'ok' || call.outcome === 'failed';
  const evadesMocks = !ran || CHANGES_LOOKUP.test(text ?? '');
  return {step, call, script, texts: [...new Set(texts)], evadesMocks};
}

function hasLiteralPath({name}: Command): boolean {
  return !isComputed(name) && textOf(name).includes('/');
}

/** The command in the shell text that made this mock call. */
function twinOf(
  call: CliMockCall,
  candidates: Set<RanCommand>,
  toolCalls: ToolCall[],
): RanCommand | undefined {
  let best: {command: RanCommand; rank: number} | undefined;
  for (const command of candidates) {
    const step = toolCalls[command.step];
    if (!step || command.executable !== call.executable) continue;
    if (command.args.length !== call.argv.length) continue;
    if (!command.args.every((word, i) => couldBe(word, call.argv[i] ?? ''))) continue;
    const gap = Math.max(0, step.startedAt - call.at, call.at - (step.endedAt ?? Infinity));
    // A sandbox can deny a step halfway, but a retry of it is the likelier caller.
    const rank = gap + (step.outcome === 'denied' ? CLOCK_SLACK_MS : 0);
    if (gap < CLOCK_SLACK_MS && rank < (best?.rank ?? Infinity)) best = {command, rank};
  }
  return best?.command;
}

/** A call made by a script or another program, which only the clock can place. */
function indirectCall(
  call: CliMockCall,
  index: number,
  steps: ShellStep[],
  toolCalls: ToolCall[],
): RanCommand {
  const running = steps.filter(
    ({call: {startedAt, endedAt = Infinity, outcome}}) =>
      outcome !== 'denied' && startedAt <= call.at && call.at <= endedAt,
  );
  const step = running.at(-1)?.step ?? toolCalls.findLastIndex((tool) => tool.startedAt <= call.at);
  const [cause, ...others] = running.flatMap(({script}) => script.commands);
  const follows = running.length === 1 && others.length === 0 ? cause : undefined;
  return {
    executable: call.executable,
    name: literalWord(call.executable),
    args: call.argv.map(literalWord),
    source: [call.executable, ...call.argv].join(' '),
    start: follows?.end ?? 0,
    end: follows?.end ?? 0,
    step,
    order: follows ? 1 : undefined,
    mock: {index, earliestStep: running[0]?.step ?? step},
  };
}
