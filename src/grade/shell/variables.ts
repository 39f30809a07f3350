import type * as Ast from 'unbash';
import {expand, type Variables} from './expand.js';
import {literalWord, textOf, unknownWord, type Word} from './word.js';

/** `x=$x$x` doubles a value each time, so long ones are given up. */
const MAX_VALUE_LENGTH = 4096;
const SETTERS = new Set(['read', 'readarray', 'mapfile', 'getopts', 'unset', 'printf']);

/** A second value given on a branch that may not have run leaves the variable unknown. */
export function assign(node: Ast.Assignment, variables: Variables, conditional: boolean): void {
  const value =
    node.value.type === 'ArrayValue'
      ? node.value.elements.flatMap((element) => expand(element, variables))
      : expand(node.value, variables, true);
  const before = variables.get(node.name);
  const unknown = node.append || node.index || (conditional && before);
  if (unknown || value.map(textOf).join(' ').length > MAX_VALUE_LENGTH) {
    variables.set(node.name, [unknownWord(`$${node.name}`)]);
  } else variables.set(node.name, value);
}

/** Forgets what a loop of unknown length changes, since its body also sees the later values. */
export function forgetAssignedIn(loop: string, variables: Variables): void {
  for (const [, name = ''] of loop.matchAll(/\b(\w+)\+?=/g)) forget(name, variables);
  if (/\bshift\b/.test(loop)) forgetPositionals(variables);
}

/** Forgets what a builtin such as `read` or `shift` changes. */
export function forgetSetBy(executable: string, args: Word[], variables: Variables): void {
  const texts = args.map(textOf);
  if (SETTERS.has(executable) && (executable !== 'printf' || texts[0] === '-v')) {
    for (const name of texts) forget(name, variables);
  }
  if (executable === 'shift' || (executable === 'set' && texts.includes('--'))) {
    forgetPositionals(variables);
  }
}

/** Sets `$@`, `$1` and so on. */
export function setPositionals(args: Word[] | undefined, variables: Variables): void {
  forgetPositionals(variables);
  if (!args) return;
  variables.set('@', args);
  for (let n = 1; n <= 9; n++) variables.set(String(n), [args[n - 1] ?? literalWord('')]);
}

function forgetPositionals(variables: Variables): void {
  for (const name of '@123456789') variables.delete(name);
}

function forget(name: string, variables: Variables): void {
  if (variables.has(name)) variables.set(name, [unknownWord(`$${name}`)]);
}
