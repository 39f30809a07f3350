import type {CommandCheck} from '../../core/scenario/assertion.js';
import type {Grading} from '../checks/check-result.js';
import {mentions} from '../matching/matchers.js';
import {subcommandsOf} from '../matching/program-options.js';
import type {Command} from '../shell/script.js';
import {baseName, couldBe, isComputed, textOf} from '../shell/word.js';
import {filesWrittenBy} from './direct.js';
import type {AgentCommand} from './history.js';
import {spellingsOf} from './matching.js';
import {CHANGES_LOOKUP} from './outcome.js';
import {PRINTERS} from './tool-work.js';

/** To these, a command in their arguments is only text. */
const TAKES_ONLY_TEXT =
  /^(echo|printf|man|which|command|type|ls|mkdir|chmod|cp|mv|rm|touch|stat|test|wc|shellcheck|apply_patch)$/;

/** A step with only its text to go by, when that text leaves open whether the command ran. `why` follows "and". */
export function findUncertainStep(
  check: CommandCheck,
  grading: Grading,
): {step: number; why: string} | undefined {
  const {history, observation} = grading;
  const untraced =
    history.gap === undefined
      ? []
      : history.steps.filter(({trace, call}) => !trace && call.outcome !== 'denied');
  const isWatched = [...observation.mockedExecutables, ...observation.shimmedExecutables].includes(
    check.executable,
  );
  const {subcommand, argsInOrder = [], args = []} = check.command ?? {};
  const wanted = [subcommand ?? [], argsInOrder, args].flat();
  const spellsIt = (text: string): boolean =>
    [check.executable, ...wanted].every((word) => mentions(text, word));
  const mayPassBy = (text: string): boolean =>
    !isWatched || CHANGES_LOOKUP.test(text) || text.includes(`/${check.executable}`);
  const scripts = observation.toolCalls.flatMap((call, step) => {
    const text = call.command ?? JSON.stringify(call.input).replace(/\\[nt]/g, ' ');
    const script = history.steps.find((each) => each.step === step)?.script;
    return spellsIt(text) && mayPassBy(text) ? filesWrittenBy({call, script}) : [];
  });

  for (const {step, script, call} of untraced) {
    const mayBeUnseen = mayPassBy(call.command ?? '');
    if (script.unreadable && mayBeUnseen)
      return {step, why: `its text could not be read (${grading.show.plain(script.unreadable)})`};
    for (const command of history.commands.filter((each) => each.step === step)) {
      const {typed, outcome} = command;
      if (!typed || outcome === 'not-run') continue;
      if (mayBeUnseen && !command.program && couldBecomeIt(typed, check.executable, wanted))
        return {step, why: 'some of its words were only known at run time'};
      if (
        mayBeUnseen &&
        handsOn(typed, check.executable) &&
        spellsIt(`${typed.source} ${typed.stdin?.written ?? ''}`)
      )
        return {step, why: `it hands the command to ${grading.show.quote(typed.executable)}`};
      if (runsOneOf(command, scripts))
        return {step, why: 'it runs a script in which the agent wrote the command'};
    }
  }
  return undefined;
}

function couldBecomeIt(
  {name, executable, args}: Command,
  wantedName: string,
  wanted: string[],
): boolean {
  if (isComputed(baseName(name))) return couldBe(baseName(name), wantedName);
  if (executable !== wantedName || !args.some(isComputed)) return false;
  // `git add $files` is no `git push`, whatever the files are.
  const [first] = subcommandsOf(executable, args.map(textOf));
  const isLiteral = args.some((word) => !isComputed(word) && textOf(word) === first);
  return !(isLiteral && /^[a-z]+$/.test(wanted[0] ?? '') && !wanted.includes(first ?? ''));
}

/** A wrapper that we do not know, an interpreter, or `git rebase --exec`. */
function handsOn({executable, source}: Command, wantedName: string): boolean {
  if (/^(git|gh)$/.test(executable))
    return /\s(--exec|-x|foreach|run|alias\.\S*)(\s|=|$)/.test(source);
  return (
    executable !== wantedName && !TAKES_ONLY_TEXT.test(executable) && !PRINTERS.test(executable)
  );
}

function runsOneOf(command: AgentCommand, scripts: string[]): boolean {
  return spellingsOf(command).some(({name}) => scripts.includes(name));
}
