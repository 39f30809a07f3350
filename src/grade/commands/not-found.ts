import {escapeRegExp} from '../../lib/text.js';
import type {Invocation} from '../matching/arguments.js';
import {innerInvocation} from './names.js';

/** How shells, and wrappers such as `env` and `timeout`, report a program that is not there or cannot be started. */
export function saysNotFound(output: string, name: string): boolean {
  const word = escapeRegExp(name);
  const before = '(sh|env|sudo|xargs|make|\\d):|failed to run command';
  const pattern = `(${before}) ['‘]?${word}['’]?: ((command )?not found|No such file|Permission denied)|command not found: ${word}$`;
  return new RegExp(pattern, 'm').test(output);
}

/** Whether an interpreter reported that the script or module that it was given is not there. */
export function saysScriptIsMissing(output: string, call: Invocation): boolean {
  const inner = innerInvocation(call);
  if (!inner) return false;
  const name = escapeRegExp(inner.name);
  const file = `(\\S*/)?${name}`;
  const phrases = [
    `sh: (line \\d+: |\\d+: )?(\\.: |source: )?(cannot open |Can't open )?${file}(: No such file|: not found|$)`,
    `(can't open file|Cannot find module) '(.*/)?${name}'`,
    `No module named ${name}$`,
    `No such file or directory -- ${file}`,
  ];
  return new RegExp(phrases.join('|'), 'm').test(output);
}
