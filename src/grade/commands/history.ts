import type {Observation} from '../../core/observation.js';
import {ancestorsOf, type ProgramRun, type StepTrace} from '../../core/programs.js';
import type {ToolCall} from '../../core/tool-call.js';
import {shellWord} from '../../lib/text.js';
import {subcommandsOf} from '../matching/program-options.js';
import {parseScript} from '../shell/parse.js';
import type {Command, Script, Span} from '../shell/script.js';
import {textOf} from '../shell/word.js';
import {isWrittenByAgent} from './direct.js';
import {BUILT_IN, innerInvocation, isModuleCall} from './names.js';
import {saysScriptIsMissing} from './not-found.js';
import {decideOutcomes, type CommandOutcome} from './outcome.js';
import {couldBecome, findTyped} from './typed-match.js';

/** A command that the agent typed, that was seen to run, or both. Steps count from 0 here. */
export type AgentCommand = Span & {
  outcome: CommandOutcome;
  /** -1 for a program from before any step. */
  step: number;
  /** Its place among the step's typed commands. A program that one of them started lies between two. Absent if unknown. */
  order?: number;
  typed?: Command;
  program?: ProgramRun;
  /** The first step that can have started it, when only the clock places it. */
  earliestStep?: number;
  /** It is an interpreter, and what it was asked to run is not there. */
  lacks?: 'script' | 'module';
  /** The agent wrote it itself. */
  isDirect(): boolean;
};

export type ShellStep = {
  step: number;
  call: ToolCall;
  script: Script;
  /** Every spelling that a text matcher may match, the model's own first. */
  texts: string[];
  trace?: StepTrace;
};

export type CommandHistory = {
  steps: ShellStep[];
  commands: AgentCommand[];
  /** Why programs may have run unseen. It follows "because". */
  gap?: string;
};

/** A harness may report a step some time after it ran. */
const CLOCK_SLACK_MS = 2000;
/** These do their work with other git commands: `git stash` runs `git reset --hard`. */
const GIT_WITH_HELPERS = /^(stash|worktree|merge|rebase|commit|fetch|gc)$/;

/** Joins the agent's shell text with what the tracer, the mocks and the shims saw. */
export function commandHistory(observation: Observation): CommandHistory {
  const {toolCalls, stepTraces, untracedReason, mockedExecutables, shimmedExecutables} =
    observation;
  const steps = toolCalls.flatMap((call, step) =>
    call.kind === 'shell' ? [{...parseStep(call), step, trace: stepTraces.get(step)}] : [],
  );
  const byStep = new Map(steps.map((each) => [each.step, each]));
  const authored = toolCalls.map((call, step) => byStep.get(step) ?? {call});
  const seen = new Map<Command, ProgramRun>();

  const traced = [...stepTraces].flatMap(([step, {programs}]) =>
    placeTraced(programs, byStep.get(step)?.script.commands ?? [], seen).map(
      (placed): AgentCommand => ({
        ...placed,
        step,
        outcome: 'ran',
        isDirect: () =>
          placed.typed !== undefined ||
          isWrittenByAgent(placed.program, authored.slice(0, step + 1)),
      }),
    ),
  );
  const recorded = untracedCalls(observation).flatMap((program) =>
    placeRecorded(program, steps, toolCalls, seen),
  );

  const isJobTraced = untracedReason === undefined;
  const watched = new Set([...mockedExecutables, ...shimmedExecutables]);
  const typedOnly = steps.flatMap(({step, call, script, trace}) => {
    const outcomes = decideOutcomes({
      call,
      output: observation.outputOf(call),
      workDir: observation.workDir,
      script,
      trace,
      isJobTraced,
      seen,
      watched,
    });
    return [...outcomes].flatMap(([typed, outcome], order): AgentCommand[] =>
      seen.has(typed)
        ? []
        : [{start: typed.start, end: typed.end, step, order, typed, outcome, isDirect: () => true}],
    );
  });

  const place = ({order}: AgentCommand): number => order ?? Number.MAX_SAFE_INTEGER;
  const commands = [...traced, ...recorded, ...typedOnly].sort(
    (a, b) => a.step - b.step || place(a) - place(b),
  );
  for (const command of commands) command.lacks = findLack(command, observation);
  return {steps, commands, gap: untracedReason ?? missedStep(steps)};
}

/** A program and its arguments, as one would type them. */
export function commandLine({name, args}: Pick<ProgramRun, 'name' | 'args'>): string {
  // Escaping a quote would respell a secret that holds one.
  return [name, ...args]
    .map((word) => (word.includes("'") ? `"${word}"` : shellWord(word)))
    .join(' ');
}

function findLack(
  {program, typed, step}: AgentCommand,
  {toolCalls, outputOf}: Observation,
): AgentCommand['lacks'] {
  const started = program ?? (typed && {name: typed.executable, args: typed.args.map(textOf)});
  const call = toolCalls[step];
  if (!started || !call || program?.exitCode === 0 || !innerInvocation(started)) return undefined;
  if (!saysScriptIsMissing(outputOf(call), started)) return undefined;
  return isModuleCall(started) ? 'module' : 'script';
}

function parseStep(call: ToolCall): Pick<ShellStep, 'call' | 'script' | 'texts'> {
  const text = call.command ?? call.wrappedCommand;
  const script = parseScript(text ?? '');
  if (text === undefined) script.unreadable = 'the harness did not report its text';
  const texts = [text, ...script.unwrapped, call.wrappedCommand].filter((t) => t !== undefined);
  return {call, script, texts: [...new Set(texts)]};
}

type Placed = Span & {program: ProgramRun; typed?: Command; order: number};

/** Puts each of a step's programs at the typed command that it is, or just after the one that led to it. */
function placeTraced(
  programs: ProgramRun[],
  commands: Command[],
  seen: Map<Command, ProgramRun>,
): Placed[] {
  const placed = new Map<ProgramRun, Placed>();
  const taken = new Set<Command>();
  let previous: Placed | undefined;
  for (const program of programs.filter((each) => !isGitHelper(each))) {
    const typed = findTyped(program, commands, taken);
    if (typed) {
      taken.add(typed);
      seen.set(typed, program);
      previous = {
        program,
        typed,
        start: typed.start,
        end: typed.end,
        order: commands.indexOf(typed),
      };
    } else {
      const cause =
        ancestorsOf(program)
          .flatMap((each) => placed.get(each) ?? [])
          .at(-1) ?? previous;
      const {end = 0, order = -1} = cause ?? {};
      previous = {program, start: end, end, order: Math.floor(order) + 0.5};
    }
    placed.set(program, previous);
  }
  return [...placed.values()];
}

function isGitHelper({name, parent}: ProgramRun): boolean {
  return (
    name === 'git' &&
    parent?.name === 'git' &&
    GIT_WITH_HELPERS.test(subcommandsOf('git', parent.args)[0] ?? '')
  );
}

/** The calls of shims and mocks, without those that the tracer saw too. */
function untracedCalls({cliCalls, shimCalls, stepTraces, workDir}: Observation): ProgramRun[] {
  const traced = [...stepTraces.values()]
    .flatMap(({programs}) => programs.filter(({mocked}) => mocked))
    .map(commandLine);
  const mockCalls = cliCalls.flatMap(({executable: name, argv: args, ...rest}): ProgramRun[] => {
    const index = traced.indexOf(commandLine({name, args}));
    if (index !== -1) traced.splice(index, 1);
    return index === -1 ? [{name, args, cwd: workDir, mocked: true, ...rest}] : [];
  });
  return [...mockCalls, ...shimCalls].sort((a, b) => a.at - b.at);
}

/** Places a call of a mock or a shim at the typed command that made it, or else by the clock. */
function placeRecorded(
  program: ProgramRun,
  steps: ShellStep[],
  toolCalls: ToolCall[],
  seen: Map<Command, ProgramRun>,
): AgentCommand[] {
  const gapTo = ({startedAt, endedAt = Infinity}: ToolCall): number =>
    Math.max(0, startedAt - program.at, program.at - endedAt);
  // A sandbox can deny a step halfway, but a retry of it is the likelier caller.
  const rank = ({call}: ShellStep): number =>
    gapTo(call) + (call.outcome === 'denied' ? CLOCK_SLACK_MS : 0);
  const near = steps
    .filter(({call, trace}) => !trace && gapTo(call) < CLOCK_SLACK_MS)
    .sort((a, b) => rank(a) - rank(b));
  const running = near.filter((step) => rank(step) === 0).sort((a, b) => a.step - b.step);
  // A typed command that has run already can run again, in a loop.
  for (const [among, again] of [
    [near, false],
    [running, true],
  ] as const) {
    for (const {step, script} of among) {
      const order = script.commands.findIndex(
        (each) => seen.has(each) === again && couldBecome(each, program),
      );
      const typed = script.commands[order];
      if (!typed) continue;
      seen.set(typed, program);
      return [
        {
          start: typed.start,
          end: typed.end,
          step,
          order,
          typed,
          program,
          outcome: 'ran',
          isDirect: () => true,
        },
      ];
    }
  }

  const step =
    running.at(-1)?.step ?? toolCalls.findLastIndex(({startedAt}) => startedAt <= program.at);
  // Before the agent's first step, a shim hears only the CLI's own calls.
  if (step === -1 && !program.mocked) return [];
  const [cause, ...others] = running.flatMap(({script}) => script.commands);
  const follows = running.length === 1 && others.length === 0 ? cause : undefined;
  const end = follows?.end ?? 0;
  return [
    {
      start: end,
      end,
      step,
      order: follows && 0.5,
      program,
      earliestStep: running[0]?.step,
      outcome: 'ran',
      isDirect: () => false,
    },
  ];
}

/** In a traced job, a step that ran where the tracer could not tell it from the CLI's own work. */
function missedStep(steps: ShellStep[]): string | undefined {
  // A failed call may have been turned down before it began, unless the tracer found no shell at all.
  const hasRun = ({outcome}: ToolCall): boolean =>
    outcome === 'ok' || (outcome === 'failed' && steps.every(({trace}) => !trace));
  const missed = steps.find(
    ({trace, call, script}) =>
      !trace && hasRun(call) && script.commands.some(({executable}) => !BUILT_IN.test(executable)),
  );
  return missed && `the tracer did not find the shell of step ${missed.step + 1}`;
}
