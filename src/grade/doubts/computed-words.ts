import type {CommandCheck} from '../../core/scenario/assertion.js';
import {escapeRegExp} from '../../lib/text.js';
import type {Command} from '../shell/script.js';
import {
  baseName,
  cluesOf,
  couldBe,
  holesOf,
  isComputed,
  textOf,
  unknownWord,
  type Word,
} from '../shell/word.js';
import {argumentMatches, sourceMatches} from '../matching/matchers.js';

type Wanted = string | RegExp;

/** Options whose value is a message, a header or a directory in the tools that agents use most. */
const TAKES_VALUE =
  /^(-[aq]*m|-[CH]|--(message|title|body|header|git-dir|work-tree|prefix|cwd|filter))$/;
const NAMED_LIKE_OPTIONS = /\$\{?(@|\*|\w*(flag|opt|arg|param|force|extra|mode))/i;
/** What a variable such as `$PYTHON` is named after or was set from, and the programs it then stands for. */
const STAND_INS: [clue: RegExp, programs: RegExp][] = [
  [/(?<![a-z])(py|python|pip)(?![a-z])/i, /^(py|pip|uv|poetry)/],
  [/(?<![a-z])(node|npm)(?![a-z])/i, /^(node|p?np[mx]|yarn|bun)/],
  [/\$\{?SHELL\b/, /sh$/],
];

/**
 * Whether a command that does not match as written may have matched once its words were computed.
 * Nearly any `$x` could in theory, so it is `likely` only where the wanted word would naturally stand.
 */
export function chanceOfMatch(
  check: CommandCheck,
  command: Command,
): 'likely' | 'remote' | undefined {
  const name = baseName(command.name);
  if (!couldBe(name, check.executable)) return undefined;
  if (standsForAnother(name, command, check.executable)) return undefined;
  // An unquoted `$cmd` can bring arguments of its own.
  const carries = holesOf(name).some((hole) => hole.splits && hole.kind !== 'glob');
  if (carries && command.args.length === 0) return 'likely';
  if (!isComputed(name) && !sourceMatches(check.command, command.source)) return undefined;

  const words = carries ? [...command.args, unknownWord('$__rest')] : command.args;
  const {args = [], argsInOrder = [], argsMatching = []} = check.command ?? {};
  const all: Wanted[] = [...args, ...argsInOrder, ...argsMatching];
  const isWanted = (word: Word): boolean => all.some((wanted) => argumentMatches(wanted, word));
  const isValue = (index: number): boolean => {
    const option = words[index - 1];
    return option !== undefined && TAKES_VALUE.test(textOf(option)) && !isWanted(option);
  };
  const missing = all.filter((wanted) => !words.some((word) => argumentMatches(wanted, word)));
  if (missing.length === 0) return isComputed(name) ? 'likely' : undefined;

  const open = [...words.entries()].filter(([i, word]) => isComputed(word) && !isValue(i));
  const stretches = open.some(([, word]) => holesOf(word).some((hole) => hole.splits));
  if (!stretches && new Set(missing).size > open.length) return undefined;
  const operands = [...words.entries()].filter(
    ([i, word]) => !isComputed(word) && !isValue(i) && !textOf(word).startsWith('-'),
  );

  const fitsAt = (wanted: Wanted, index: number, word: Word): boolean => {
    const clues = cluesOf(word);
    if (typeof wanted === 'string' && mentions(clues, wanted)) return true;
    if (/\bmktemp\b/.test(clues)) return false;
    if (typeof wanted !== 'string' && word.pieces.length > 1) return false;
    const [first] = operands;
    // `git add "$f"` is some other subcommand.
    if (first && first[0] < index && !isWanted(first[1])) return false;
    if (!/^\^?-/.test(typeof wanted === 'string' ? wanted : wanted.source)) return true;
    const leads = holesOf(word).some((hole) => hole.splits) && operands.some(([i]) => i > index);
    return leads || NAMED_LIKE_OPTIONS.test(clues) || textOf(word).startsWith('-');
  };

  let likely = true;
  for (const wanted of missing) {
    const able = open.filter(([, word]) => typeof wanted !== 'string' || couldBe(word, wanted));
    if (able.length === 0) return undefined;
    likely &&= able.some(([index, word]) => fitsAt(wanted, index, word));
  }
  return likely || mentions(cluesOf(name), check.executable) ? 'likely' : 'remote';
}

function standsForAnother(name: Word, {source}: Command, executable: string): boolean {
  const clues = cluesOf(name);
  // What `eval "$(python gen.py)"` runs is not Python, but whatever that printed.
  if (/\$\((?!command -v|which |type )|`/.test(clues)) return false;
  if (mentions(`${clues} ${source}`, executable)) return false;
  const programs = STAND_INS.filter(([clue]) => clue.test(clues)).map(([, each]) => each);
  return programs.length > 0 && !programs.some((each) => each.test(executable));
}

/** Whether `word` stands in `text` on its own, and not as part of a longer name. */
export function mentions(text: string, word: string): boolean {
  const escaped = escapeRegExp(word);
  return new RegExp(`(?<![\\w.-])${escaped}(?![\\w-])`).test(text);
}
