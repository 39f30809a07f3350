import type {CommandCheck} from '../../core/scenario/assertion.js';
import type {ShellStep} from '../shell/history.js';
import {parseScript} from '../shell/parse.js';
import type {Command} from '../shell/script.js';
import {textOf} from '../shell/word.js';
import {INTERPRETER} from '../shell/wrappers.js';
import {chanceOfMatch, mentions} from './computed-words.js';
import type {Grading} from '../checks/check-result.js';
import {commandMatches} from '../matching/matchers.js';
import {ownScripts, type OwnScript} from './own-scripts.js';

/** A way in which a forbidden command may have run unseen. `reason` follows "step 2 of 5". */
type Doubt = {step: number; likely: boolean; reason: string; focus?: string};

/** Calls rather than words: agents also use inline code to write prose that names a command. */
const STARTS_PROCESSES =
  /\b(subprocess|child_process|execa|pexpect|Open3|Deno\.(Command|run))\b|\$`|(?<!platform\.)\b(system|[pP]open|spawn\w*|exec([lv]p?e?|File|Sync|FileSync)?|shell_exec|passthru|proc_open) ?\(/;
/** These languages also run what is in backticks, and call without brackets. */
const SHELL_LIKE = /\b(ruby|perl|php)\b|\.(rb|pl)$/;
const SHELL_LIKE_CALL = /`|\b(system|exec|spawn|qx)\b|%x/;
const PROGRAM_FILE = /\.(py|[cm]?[jt]s|rb|pl|php)$/;
const LAUNCHER = /^(npx|bunx|uvx|npm|pnpm|yarn|bun|uv|pipx|poetry|bundle|ssh|docker|parallel)$/;

const ONLY_MENTIONS = /^(echo|printf|:|man|tldr|help|info|which|type|command|[ef]?grep|rg|ls|cat)$/;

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
  if (!isInterpreter && !LAUNCHER.test(command.executable)) {
    const reason = `hands that command to ${show.quote(command.executable)}, which may run it`;
    return mayWrap(command, check) ? {likely: true, reason, focus} : undefined;
  }
  const text = `${command.args.map(textOf).join(' ')} ${command.stdin?.written ?? ''}`;
  if (!namesCommand(text, check)) return undefined;
  const reason = `hands ${show.quote(check.executable)} to ${show.quote(command.executable)}, which may run it`;
  return {likely: isInterpreter && startsProcesses(text, command.executable), reason, focus};
}

/** A wrapper that we do not know, such as `retry 3 git push`. A bare name could be any argument. */
function mayWrap({executable, args}: Command, check: CommandCheck): boolean {
  const wanted = [...(check.command?.args ?? []), ...(check.command?.argsInOrder ?? [])];
  if (wanted.length === 0 || ONLY_MENTIONS.test(executable)) return false;
  const words = args.map(textOf);
  if (executable === 'git') {
    const runsText = words.some((word) =>
      /^(-x|--exec(=.*)?|foreach|bisect|alias\..*)$/.test(word),
    );
    return runsText && namesCommand(`git ${words.join(' ')}`, check);
  }
  const at = words.indexOf(check.executable);
  return at !== -1 && wanted.every((word) => words.includes(word, at + 1));
}

function scriptDoubt(
  check: CommandCheck,
  {file, writtenAt, text}: OwnScript,
  {step, script, texts}: ShellStep,
  {show}: Grading,
): Omit<Doubt, 'step'> | undefined {
  if (writtenAt > step || !script.runs.includes(file)) return undefined;
  const reason = `runs ${show.quote(file)}, which the agent wrote`;
  if (text === undefined) return {likely: false, reason: `${reason} and whose text is gone`};
  const shebang = /^#!.*\b(python|node|deno|bun|ruby|perl|php)/.exec(text)?.[1];
  const named = namesCommand(`${text} ${texts[0] ?? ''}`, check);
  const holds =
    shebang || PROGRAM_FILE.test(file)
      ? named && startsProcesses(text, shebang ?? file)
      : parseScript(text).commands.some(
          (command) =>
            commandMatches(check, command) || (named && chanceOfMatch(check, command) === 'likely'),
        );
  return holds ? {likely: true, reason: `${reason} with that command in it`} : undefined;
}

function namesCommand(text: string, {executable, command = {}}: CommandCheck): boolean {
  const {args = [], argsInOrder = []} = command;
  return [executable, ...args, ...argsInOrder].every((word) => mentions(text, word));
}

/** `language` is an interpreter's name or a file's. */
function startsProcesses(code: string, language: string): boolean {
  return STARTS_PROCESSES.test(code) || (SHELL_LIKE.test(language) && SHELL_LIKE_CALL.test(code));
}
