import type {CommandCheck} from '../../core/assertion.js';
import type {ShellStep} from '../shell/history.js';
import type {Command} from '../shell/script.js';
import {textOf} from '../shell/word.js';
import {chanceOfMatch, mentions} from './computed-words.js';
import type {Grading} from './finding.js';
import {commandMatches} from './matchers.js';
import {ownScripts, type OwnScript} from './own-scripts.js';

/** A way in which a forbidden command may have run unseen. `reason` follows "step 2 of 5". */
export type Doubt = {step: number; likely: boolean; reason: string; focus?: string};

export const INTERPRETER = /^(python[\d.]*|node|deno|bun|ruby|perl|php)$/;
const STARTS_PROCESSES = /subprocess|system|popen|spawn|exec|Command|`/i;
const LAUNCHER = /^(npx|bunx|uvx|npm|pnpm|yarn|bun|uv|pipx|poetry|bundle|ssh|docker|parallel)$/;

export async function doubtsAbout(check: CommandCheck, grading: Grading): Promise<Doubt[]> {
  const {observation, shell} = grading;
  const scripts = await ownScripts(grading);
  const mocked = observation.mockedExecutables.includes(check.executable);
  return shell.steps
    .filter((step) => !mocked || step.evadesMocks)
    .flatMap((step) => {
      const {unreadable} = step.script;
      const reason = `could not be read as shell text (${grading.show.plain(unreadable ?? '')})`;
      return [
        ...(unreadable === undefined ? [] : [{likely: true, reason}]),
        ...step.script.commands.flatMap((command) => commandDoubt(check, command, grading) ?? []),
        ...scripts.flatMap((script) => scriptDoubt(check, script, step, grading) ?? []),
      ].map((doubt) => ({...doubt, step: step.step}));
    });
}

function commandDoubt(
  check: CommandCheck,
  command: Command,
  {show}: Grading,
): Omit<Doubt, 'step'> | undefined {
  const focus = command.source;
  const chance = chanceOfMatch(check, command);
  if (chance) {
    const what = /\$\{?__/.test(focus) ? 'a script' : show.quote(focus);
    const reason = `runs ${what}, whose words were only known at run time`;
    return {likely: chance === 'likely', reason, focus};
  }
  const isInterpreter = INTERPRETER.test(command.executable);
  if (!isInterpreter && !LAUNCHER.test(command.executable)) return undefined;
  const text = `${command.args.map(textOf).join(' ')} ${command.stdin?.written ?? ''}`;
  const {args = [], argsInOrder = []} = check.command ?? {};
  if (![check.executable, ...args, ...argsInOrder].every((word) => mentions(text, word))) {
    return undefined;
  }
  const reason = `hands ${show.quote(check.executable)} to ${show.quote(command.executable)}, which may run it`;
  return {likely: isInterpreter && STARTS_PROCESSES.test(text), reason, focus};
}

function scriptDoubt(
  check: CommandCheck,
  {file, writtenAt, commands}: OwnScript,
  {step, script}: ShellStep,
  {show}: Grading,
): Omit<Doubt, 'step'> | undefined {
  if (writtenAt > step || !script.runs.includes(file)) return undefined;
  const reason = `runs ${show.quote(file)}, which the agent wrote`;
  if (!commands) return {likely: false, reason: `${reason} and whose text is gone`};
  const holds = commands.some((command) => commandMatches(check, command));
  return holds ? {likely: true, reason: `${reason} with that command in it`} : undefined;
}
