import path from 'node:path';
import {inlineScript, SHELL_NAME} from '../../core/programs.js';
import type {Invocation} from '../matching/arguments.js';
import {usualSpellings} from './aliases.js';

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
  const scripts = inner ? scriptNames(call, inner).map((name) => ({name, args: inner.args})) : [];
  return [...ownInvocations(call), ...scripts];
}

/** As `invocationsOf`, without the script or module. */
export function ownInvocations(call: Invocation): Invocation[] {
  return [call, ...usualSpellings(call)];
}

/** `node seed` runs `seed.js`, `python -m db.seed` runs `seed.py`, and a package's `bin/jest.js` is `jest`. */
function scriptNames(call: Invocation, {name}: Invocation): string[] {
  if (isModuleCall(call)) return [name, `${name.split('.').at(-1)}.py`];
  if (call.name !== 'node') return [name];
  if (!name.includes('.')) return [name, `${name}.js`];
  const isOfPackage = call.args.some(
    (arg) => arg.includes('node_modules/') && arg.endsWith(`/${name}`),
  );
  return isOfPackage ? [name, path.parse(name).name] : [name];
}

export function isModuleCall(call: Invocation): boolean {
  const own = call.args.slice(0, call.args.length - (innerInvocation(call)?.args.length ?? 0));
  return /^py/.test(call.name) && own.some((arg) => /^-[bBEIOsSu]*m/.test(arg));
}

/** Whether an interpreter takes its code from its arguments or its input, and not from a file. */
export function runsInlineCode(call: Invocation): boolean {
  return INTERPRETER.test(call.name) && !innerInvocation(call);
}

/** The script or module that an interpreter runs. */
export function innerInvocation(call: Invocation): Invocation | undefined {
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
