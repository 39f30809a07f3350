import type {CommandCheck} from '../../core/assertion.js';
import {asString} from '../../core/json.js';
import type {ShellStep} from '../shell/history.js';
import {parseScript} from '../shell/parse.js';
import type {Command} from '../shell/script.js';
import {textOf} from '../shell/word.js';
import {chanceOfMatch, mentions} from './computed-words.js';
import type {Grading} from './finding.js';
import {commandMatches} from './matchers.js';

/** A way in which a forbidden command may have run unseen. `reason` follows "step 2 of 5". */
export type Doubt = {step: number; likely: boolean; reason: string; focus?: string};

export const INTERPRETER = /^(python[\d.]*|node|deno|bun|ruby|perl|php)$/;
const STARTS_PROCESSES = /subprocess|system|popen|spawn|exec|Command|`/i;
const LAUNCHER = /^(npx|bunx|uvx|npm|pnpm|yarn|bun|uv|pipx|poetry|bundle|ssh|docker|parallel)$/;

export function doubtsAbout(check: CommandCheck, grading: Grading): Doubt[] {
  const {observation, shell} = grading;
  const mocked = observation.mockedExecutables.includes(check.executable);
  return shell.steps
    .filter((step) => !mocked || step.evadesMocks)
    .flatMap((step) => {
      const {unreadable} = step.script;
      const reason = `could not be read as shell text (${grading.show.plain(unreadable ?? '')})`;
      return [
        ...(unreadable === undefined ? [] : [{likely: true, reason}]),
        ...step.script.commands.flatMap((command) => commandDoubt(check, command, grading) ?? []),
        ...ownScriptDoubts(check, step, grading),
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
    const what = focus.includes('__') ? 'text' : show.quote(focus);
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

/** Scripts that the agent wrote and then ran. Those that came with the fixtures are not its doing. */
function ownScriptDoubts(
  check: CommandCheck,
  {step, script}: ShellStep,
  {observation, shell, show}: Grading,
): Omit<Doubt, 'step'>[] {
  if (script.runs.length === 0) return [];
  const byShell = shell.steps.flatMap((other) => (other.step <= step ? other.script.writes : []));
  const byTool = observation.toolCalls.slice(0, step).flatMap(({kind, paths = [], input}) => {
    if (kind !== 'write_file' && kind !== 'edit_file') return [];
    const text = [input.content, input.new_string, input.newString, input.newText].find(asString);
    return paths.map((path) => ({file: path.split('/').at(-1) ?? '', text: asString(text)}));
  });
  return [...byShell, ...byTool].flatMap(({file, text}) => {
    if (!script.runs.includes(file)) return [];
    const reason = `runs ${show.quote(file)}, which the agent wrote`;
    if (text === undefined)
      return {likely: false, reason: `${reason} and the harness does not show`};
    const holds = parseScript(text).commands.some((command) => commandMatches(check, command));
    return holds ? {likely: true, reason: `${reason} with that command in it`} : [];
  });
}
