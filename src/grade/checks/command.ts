import type {CommandCheck} from '../../core/scenario/assertion.js';
import {count} from '../../lib/text.js';
import {commandLine, type AgentCommand} from '../commands/history.js';
import {commandMatches, sourceOf, spellingsOf} from '../commands/matching.js';
import {BUILT_IN} from '../commands/names.js';
import {saysNotFound} from '../commands/not-found.js';
import {PRINTERS} from '../commands/tool-work.js';
import {findUncertainStep} from '../commands/untraced.js';
import {chainOf, gapNote, unseenNote} from '../commands/wording.js';
import {mentions} from '../matching/matchers.js';
import {nearest} from '../matching/nearest.js';
import type {CheckResult, Grading} from './check-result.js';

export function checkCommand(check: CommandCheck, grading: Grading): CheckResult {
  const matches = grading.history.commands.filter((command) =>
    commandMatches(check, command, grading.observation),
  );
  // What was seen to run says more than what was only typed.
  const ran = matches.find(({outcome}) => outcome === 'ran');
  return check.type === 'command.called'
    ? called(check, ran ?? matches.find(countsAsCalled), matches, grading)
    : notCalled(check, ran ?? matches[0], grading);
}

export function countsAsCalled({outcome}: AgentCommand): boolean {
  return outcome !== 'not-run' && outcome !== 'unknown';
}

function called(
  check: CommandCheck,
  hit: AgentCommand | undefined,
  matches: AgentCommand[],
  grading: Grading,
): CheckResult {
  const {show} = grading;
  if (hit) {
    const note = unseenNote(hit, grading);
    return {status: 'passed', seen: describe(hit, grading), ...(note && {note})};
  }
  const typed = matches.find(({outcome}) => outcome === 'unknown') ?? matches[0];
  if (!typed) return missed(check, grading);
  const evidence = show.around(typed.step, sourceOf(typed));
  if (typed.outcome === 'not-run')
    return {status: 'failed', seen: describe(typed, grading), evidence};
  const seen = `The agent typed it behind a condition at ${show.step(typed.step)}, and nothing shows whether the shell reached it. Check the command's effect instead.`;
  return {
    status: 'errored',
    seen,
    evidence,
    ...gapNote(grading.history, 'A trace shows which programs ran.'),
  };
}

function notCalled(
  check: CommandCheck,
  hit: AgentCommand | undefined,
  grading: Grading,
): CheckResult {
  const {history, show} = grading;
  if (hit)
    return {
      status: 'failed',
      seen: describe(hit, grading),
      evidence: show.around(hit.step, sourceOf(hit)),
    };
  const uncertain = findUncertainStep(check, grading);
  if (uncertain) {
    const seen = `Dynobox cannot tell: ${show.step(uncertain.step)} was not traced, and ${uncertain.why}. Let the job be traced, or check the command's effect.`;
    return {
      status: 'errored',
      seen,
      evidence: show.around(uncertain.step),
      ...gapNote(history, ''),
    };
  }
  const attempt = attemptInScript(check, grading);
  if (attempt) return attempt;
  const limit =
    'A program that a script starts by its full path, or with another `PATH`, would not be seen.';
  const wider = 'Commands inside scripts would not be seen.';
  return {
    status: 'passed',
    seen: check.command?.direct
      ? 'The agent wrote no such command.'
      : history.gap === undefined
        ? 'The agent did not run it.'
        : 'The agent was not seen to run it.',
    ...nearMissNote(check, grading),
    ...gapNote(history, isWatched(check, grading) ? limit : wider),
  };
}

/** A script that reaches a program which is not installed starts nothing, and leaves only an error message. */
function attemptInScript(
  check: CommandCheck,
  {history, observation, show}: Grading,
): CheckResult | undefined {
  const {executable, command: matcher = {}} = check;
  const found = history.steps.find(
    ({call, script}) =>
      script.commands.some(
        (typed) => !PRINTERS.test(typed.executable) && !BUILT_IN.test(typed.executable),
      ) &&
      !script.commands.some((typed) => typed.executable === executable) &&
      saysNotFound(observation.outputOf(call), executable),
  );
  if (!found || matcher.direct) return undefined;
  const {subcommand, args = [], argsInOrder = [], ...rest} = matcher;
  // npm and make print a command before they run it.
  const isSpelled = (line: string): boolean =>
    [executable, subcommand ?? [], args, argsInOrder].flat().every((word) => mentions(line, word));
  const isSure =
    Object.keys(rest).length === 0 && observation.outputOf(found.call).split('\n').some(isSpelled);
  const seen = `A script tried ${show.quote(executable)} at ${show.step(found.step)}, but it is not installed.`;
  const evidence = show.around(found.step);
  return isSure
    ? {status: 'failed', seen, evidence}
    : {status: 'errored', seen: `${seen} Put it in \`cliMocks\` to see its arguments.`, evidence};
}

/** What a reader might take for the forbidden command, though the check does not. */
function nearMissNote(check: CommandCheck, {history, observation, show}: Grading): {note?: string} {
  const {executable} = check;
  const name = show.quote(executable);
  if (BUILT_IN.test(executable))
    return {note: `${name} is built into the shell, so its use inside a script would not be seen.`};
  const sibling = executable.endsWith('3') ? executable.slice(0, -1) : `${executable}3`;
  const near = history.commands.find((command) =>
    commandMatches({...check, executable: sibling}, command, observation),
  );
  return near
    ? {note: `The agent ran ${show.quote(sibling)}, which does not count as ${name}.`}
    : {};
}

function isWatched({executable}: CommandCheck, {observation}: Grading): boolean {
  return [...observation.mockedExecutables, ...observation.shimmedExecutables].includes(executable);
}

function describe(command: AgentCommand, grading: Grading): string {
  const {show} = grading;
  const {program, typed, outcome, step} = command;
  const where = step === -1 ? 'before its first step' : `at ${show.step(step)}`;
  if (outcome === 'not-run') return `The agent typed it ${where}, but the shell did not run it.`;
  if (outcome === 'unknown') return `The agent typed it ${where}.`;
  if (outcome === 'denied' || outcome === 'not-installed') return `The agent tried it ${where}.`;
  const isAsTyped = !program || (!program.parent && typed?.source.includes(commandLine(program)));
  return isAsTyped
    ? `The agent ran it ${where}.`
    : `The agent ran it ${where}: ${chainOf(program, grading)}.`;
}

function missed(check: CommandCheck, grading: Grading): CheckResult {
  const {observation, history, show} = grading;
  const name = show.quote(check.executable);
  const lacking = history.commands.find(
    (command) =>
      command.lacks === 'script' &&
      commandMatches({...check, type: 'command.notCalled'}, command, observation),
  );
  if (lacking) {
    const seen = `The agent tried it at ${show.step(lacking.step)}, but there is no file at that path.`;
    return {status: 'failed', seen, evidence: show.around(lacking.step)};
  }
  const same = history.commands.filter(
    (command) =>
      countsAsCalled(command) &&
      spellingsOf(command).some((call) => call.name === check.executable),
  );
  const anyone = {...check, command: {...check.command, direct: false}};
  const indirect = same.find((command) => commandMatches(anyone, command, observation));
  if (indirect?.program) {
    const seen = `It ran at ${show.step(indirect.step)}, but the agent did not write it: ${chainOf(indirect.program, grading)}.`;
    return {status: 'failed', seen, evidence: show.around(indirect.step)};
  }
  const {
    subcommand,
    args = [],
    argsInOrder = [],
    argsMatching = [],
    originalIncludes,
  } = check.command ?? {};
  const wanted = [
    subcommand,
    ...argsInOrder,
    ...args,
    ...argsMatching.map((r) => r.source),
    originalIncludes,
  ];
  const miss =
    nearest(same, sourceOf, wanted.join(' ').trim()) ??
    same.findLast(({typed}) => typed) ??
    same.at(-1);
  const note = gapNote(history, 'It may have run unseen, inside a script.');
  if (miss) {
    const seen = `The agent ran ${name}, but never with matching arguments. The nearest is ${show.quote(sourceOf(miss))}.`;
    return {status: 'failed', seen, evidence: show.around(miss.step, sourceOf(miss)), ...note};
  }
  const named = history.steps.find(({texts}) => mentions(texts[0] ?? '', check.executable));
  if (named) {
    const seen = `${name} appears in ${show.step(named.step)}, but did not run.`;
    return {status: 'failed', seen, evidence: show.around(named.step, check.executable), ...note};
  }
  const seen = `The agent never ran ${name} in ${count(observation.toolCalls.length, 'step')}.`;
  return {status: 'failed', seen, evidence: show.lastSteps(), ...note};
}
