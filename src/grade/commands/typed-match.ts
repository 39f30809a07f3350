import {ancestorsOf, type ProgramRun} from '../../core/programs.js';
import type {Invocation} from '../matching/arguments.js';
import type {Command} from '../shell/script.js';
import {baseName, couldBe, holesOf, isComputed, literalWord, type Word} from '../shell/word.js';
import {innerOf} from '../shell/wrappers.js';

const MAX_WRAPPER_ARGUMENTS = 200;

/** Whether the shell can have turned this typed command into this call. */
export function couldBecome(typed: Command, {name, args}: Invocation): boolean {
  const program = baseName(typed.name);
  if (!couldBe(program, name)) return false;
  const words = typed.args.map(withHome);
  // An unquoted `$command` can bring arguments of its own.
  if (splits(program)) words.unshift(program);
  let ends = new Set([0]);
  for (const word of words) {
    const next = new Set<number>();
    const first = Math.min(...ends);
    if (splits(word)) for (let end = first; end <= args.length; end++) next.add(end);
    else
      for (const end of ends)
        if (end < args.length && couldBe(word, args[end] ?? '')) next.add(end + 1);
    // The parser leaves out empty arguments.
    for (const end of next) if (args[end] === '') next.add(end + 1);
    ends = next;
    if (ends.size === 0) return false;
  }
  return ends.has(args.length);
}

/** The typed command that a program came from. One in a loop can become many. */
export function findTyped(
  program: ProgramRun,
  commands: Command[],
  taken: ReadonlySet<Command>,
): Command | undefined {
  if (!ancestorsOf(program).every(passesCommandOn)) return undefined;
  const fitting = commands.filter((command) => couldBecome(command, program));
  const free = fitting.filter((command) => !taken.has(command));
  // Of two that are alike, the one that is certain to be reached is the likelier.
  const isSure = (command: Command): boolean =>
    !command.onBranch && !isComputed(baseName(command.name));
  return free.find(isSure) ?? free[0] ?? fitting.at(-1);
}

/** Whether a program only runs the command that it is handed, as `env`, `xargs` and `sh -c` do. */
export function passesCommandOn({name, args}: Invocation): boolean {
  return (
    innerOf(name, args.slice(0, MAX_WRAPPER_ARGUMENTS).map(literalWord), literalWord('')).length > 0
  );
}

function splits(word: Word): boolean {
  return holesOf(word).some((hole) => hole.splits);
}

function withHome(word: Word): Word {
  const [first, ...rest] = word.pieces;
  if (typeof first !== 'string' || !first.startsWith('~')) return word;
  return {...word, pieces: [{text: '~', kind: 'variable', splits: false}, first.slice(1), ...rest]};
}
