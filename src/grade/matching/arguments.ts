import path from 'node:path';
import type {ArgsMatcher} from '../../core/scenario/assertion.js';
import {optionSyntaxOf, subcommandsOf, type OptionSyntax} from './program-options.js';
import {firstMatch} from './regex.js';

/** A program's name and arguments. */
export type Invocation = {name: string; args: string[]};

/** Where the program's relative paths start, and where an assertion's do. */
export type Directories = {cwd: string; workDir: string; homeDir: string};

/** One thing that a person sees in a command line: an option, a value or an operand. */
type Token = {text: string; argument: number};

/** Whether the arguments hold what the matcher asks for, read as a person means them. */
export function argumentsMatch(
  matcher: ArgsMatcher,
  {name, args}: Invocation,
  dirs: Directories,
): boolean {
  const {subcommand, args: anyOrder = [], argsInOrder = [], argsMatching = []} = matcher;
  if (subcommand !== undefined && !subcommandsOf(name, args).includes(subcommand)) return false;
  if (anyOrder.length + argsInOrder.length + argsMatching.length === 0) return true;
  const syntax = optionSyntaxOf(name, args);
  const tokens = tokenize(args, syntax);
  const find = (wanted: string, from: number): number => {
    const isWhole = ({argument}: Token, index: number): boolean =>
      index >= from && args[argument] === wanted && tokens[index - 1]?.argument !== argument;
    const whole = tokens.find(isWhole);
    if (whole) return tokens.findLastIndex(({argument}) => argument === whole.argument);
    const parts = tokenize([wanted], syntax).map(({text}) => text);
    const is = (part: string, index: number): boolean =>
      index >= from && isSameArgument(part, tokens[index]?.text, syntax, dirs);
    // `-rf` is two options, which may stand apart. `--env=prod` is an option and the value right after it.
    const places = parts.every((part) => /^-\w$/.test(part))
      ? parts.map((part) => tokens.findIndex((_, index) => is(part, index)))
      : [
          tokens.findIndex((_, end) =>
            parts.every((part, i) => is(part, end - parts.length + 1 + i)),
          ),
        ];
    return places.includes(-1) ? -1 : Math.max(...places);
  };

  let next = 0;
  for (const wanted of argsInOrder) {
    next = find(wanted, next) + 1;
    if (next === 0) return false;
  }
  const spellings = [...args, ...tokens.map(({text}) => text.replace(/^(\.\/)+/, ''))];
  return (
    anyOrder.every((wanted) => find(wanted, 0) !== -1) &&
    argsMatching.every((pattern) =>
      [...new Set(spellings)].some((text) => firstMatch(pattern, text)),
    )
  );
}

function tokenize(args: string[], syntax: OptionSyntax): Token[] {
  let isValue = false;
  const end = args.indexOf('--');
  return args.flatMap((arg, argument) => {
    const texts = isValue || (end !== -1 && argument > end) ? [arg] : split(arg, syntax);
    isValue = !isValue && [...syntax.valueLetters].some((letter) => texts.at(-1) === `-${letter}`);
    return texts.map((text) => ({text, argument}));
  });
}

function split(arg: string, {joinsLetters, valueLetters}: OptionSyntax): string[] {
  const [, option, value] = /^(--?\w[\w.-]+)=([^]*)$/.exec(arg) ?? [];
  const isLong = arg.startsWith('--') || !joinsLetters;
  if (option && value !== undefined && isLong) return [option, value];
  if (isLong || !/^-[a-zA-Z]/.test(arg)) return [arg];
  const letters: string[] = [];
  for (const [index, letter] of [...arg.slice(1)].entries()) {
    const rest = arg.slice(index + 2);
    if (!/[a-zA-Z]/.test(letter)) break;
    letters.push(`-${letter}`);
    if (rest === '') return letters;
    if (valueLetters.includes(letter) || /^\d+$/.test(rest)) return [...letters, rest];
  }
  return [arg];
}

function isSameArgument(
  wanted: string,
  seen: string | undefined,
  {synonyms}: OptionSyntax,
  dirs: Directories,
): boolean {
  if (seen === undefined || seen === wanted) return seen === wanted;
  if (wanted.startsWith('-'))
    return synonyms.some((same) => same.includes(wanted) && same.includes(seen));
  if (wanted === '' || seen === '' || seen.startsWith('-')) return false;
  // The shell has already put the home directory in place of `~`.
  const [a, b] = [wanted, seen].map((text) =>
    text.replace(/^(~|\$HOME)(?=\/|$)/, () => dirs.homeDir),
  );
  if (!a || !b) return false;
  const plain = (text: string): string => path.posix.normalize(text).replace(/(.)\/$/, '$1');
  return plain(a) === plain(b) || path.resolve(dirs.workDir, a) === path.resolve(dirs.cwd, b);
}
