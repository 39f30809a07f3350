import path from 'node:path';
import type {JobDirectories} from '../../core/observation.js';
import {SHELL_NAME, type ProgramRun} from '../../core/programs.js';
import type {CommandCheck} from '../../core/scenario/assertion.js';
import {argumentsMatch, type Invocation} from '../matching/arguments.js';
import {sourceMatches} from '../matching/matchers.js';
import type {Command} from '../shell/script.js';
import {textOf, type Word} from '../shell/word.js';
import {commandLine, type AgentCommand} from './history.js';
import {invocationsOf, ownInvocations} from './names.js';

export function commandMatches(
  check: CommandCheck,
  command: AgentCommand,
  dirs: JobDirectories,
): boolean {
  const matcher = check.command ?? {};
  // `bash missing.sh` tries the script, but does not call it.
  const isOnlyTried = check.type === 'command.called' && command.lacks === 'script';
  const spellings = spellingsOf(command, isOnlyTried ? ownInvocations : invocationsOf);
  const cwd = command.program?.cwd ?? dirs.workDir;
  return (
    spellings.some(
      (call) => call.name === check.executable && argumentsMatch(matcher, call, {...dirs, cwd}),
    ) &&
    sourceMatches(matcher, sourceOf(command)) &&
    (!matcher.direct || command.isDirect())
  );
}

/** As `commandMatches`, while the agent is still running and its text is not yet known. */
export function programMatches(
  check: CommandCheck,
  program: ProgramRun,
  dirs: JobDirectories,
): boolean {
  const matcher = {...check.command, direct: false};
  const command = {
    program,
    start: 0,
    end: 0,
    step: 0,
    outcome: 'ran',
    isDirect: () => false,
  } as const;
  return commandMatches({...check, command: matcher}, command, dirs);
}

/** The command as the agent wrote it, or else as it ran. */
export function sourceOf({typed, program}: AgentCommand): string {
  return typed?.source ?? (program ? commandLine(program) : '');
}

/** Every name and list of arguments that a check may know the command by. */
export function spellingsOf({typed, program}: AgentCommand, namesOf = invocationsOf): Invocation[] {
  return [...(program ? [program] : []), ...(typed ? typedSpellings(typed) : [])].flatMap((call) =>
    namesOf(call),
  );
}

function typedSpellings({executable: name, args, inputFile, stdin}: Command): Invocation[] {
  // The parser's own names for unknown words are not the agent's text.
  const spell = (textFor: (word: Word) => string): Invocation => ({
    name,
    args: args.map(textFor).filter((text) => text !== '' && !text.startsWith('$__')),
  });
  const piped = inputFile ? textOf(inputFile) : /^cat +(\S+)$/.exec(stdin?.written ?? '')?.[1];
  const script = piped && SHELL_NAME.test(name) ? [{name: path.basename(piped), args: []}] : [];
  return [spell(textOf), spell((word) => word.written), ...script];
}
