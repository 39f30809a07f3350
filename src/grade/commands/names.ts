import path from 'node:path';
import {inlineScript, SHELL_NAME} from '../../core/programs.js';
import type {Invocation} from '../matching/arguments.js';

export const INTERPRETER = /^(python[\d.]*|pypy3?|node|nodejs|deno|bun|tsx|ts-node|ruby|perl|php)$/;

/** What a shell does by itself, and the functions that version managers add to it. No program runs for these. */
export const BUILT_IN =
  /^(\.|:|\[|alias|bg|break|builtin|cd|command|continue|declare|dirs|disown|echo|eval|exec|exit|export|false|fg|getopts|hash|history|jobs|kill|let|local|mapfile|popd|printf|pushd|pwd|read|readarray|readonly|return|set|shift|shopt|source|test|time|trap|true|type|typeset|ulimit|umask|unalias|unset|wait|nvm|sdk|conda|deactivate|apply_patch)$/;

const SHELL_VALUE_OPTIONS = /^([-+][a-z]*[oO]|--rcfile|--init-file)$/;
const INTERPRETER_VALUE_OPTIONS =
  /^(-[WXrIC]|--(require|import|loader|experimental-loader|conditions|env-file|config))$/;

/** Every name that one call goes by: its own, the script after an interpreter, and the module after `python -m`. */
export function invocationsOf(call: Invocation): Invocation[] {
  const inner = innerInvocation(call);
  return inner ? [call, inner] : [call];
}

/** Whether an interpreter takes its code from its arguments or its input, and not from a file. */
export function runsInlineCode(call: Invocation): boolean {
  return INTERPRETER.test(call.name) && !innerInvocation(call);
}

function innerInvocation(call: Invocation): Invocation | undefined {
  const {name, args} = call;
  const at = (index: number): Invocation | undefined => {
    const script = args[index];
    return script ? {name: path.basename(script), args: args.slice(index + 1)} : undefined;
  };
  if (name === 'source' || name === '.') return at(0);
  const isShell = SHELL_NAME.test(name);
  if (isShell ? inlineScript(call) !== undefined : !INTERPRETER.test(name)) return undefined;
  // With these, no script file is run: it is only checked, or the code comes from elsewhere.
  const runsNoFile = isShell
    ? /^-[a-z]*[ns][a-z]*$/
    : /^(-|-[a-zA-Z]{0,2}[ceE]|-p|--(eval|print|check))$/;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] ?? '';
    const module = /^py/.test(name) ? /^-[bBEIOsSu]*m(.*)$/.exec(arg)?.[1] : undefined;
    if (module !== undefined)
      return module ? {name: module, args: args.slice(index + 1)} : at(index + 1);
    if (runsNoFile.test(arg)) return undefined;
    if ((isShell ? SHELL_VALUE_OPTIONS : INTERPRETER_VALUE_OPTIONS).test(arg)) index++;
    else if (!/^[-+]/.test(arg) && !(arg === 'run' && /^(deno|bun)$/.test(name))) return at(index);
  }
  return undefined;
}
