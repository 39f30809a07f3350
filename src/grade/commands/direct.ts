import path from 'node:path';
import {ancestorsOf, type ProgramRun} from '../../core/programs.js';
import type {ToolCall} from '../../core/tool-call.js';
import {mentions} from '../matching/matchers.js';
import type {Script} from '../shell/script.js';
import {invocationsOf, runsInlineCode} from './names.js';
import {passesCommandOn} from './typed-match.js';

/** One of the agent's calls, with its shell text parsed if it has any. */
export type AuthoredStep = {call: ToolCall; script?: Script};

/**
 * Whether the agent itself wrote the command that became this program: in its shell text, in code
 * that it handed to an interpreter, or in a script that it made. `steps` end with the program's own.
 */
export function isWrittenByAgent(program: ProgramRun, steps: AuthoredStep[]): boolean {
  const namesIt = ({call}: AuthoredStep): boolean =>
    mentions(call.command ?? JSON.stringify(call.input).replace(/\\[nt]/g, ' '), program.name);
  const madeScripts = new Set(steps.filter(namesIt).flatMap(filesWrittenBy));
  const isMade = (ancestor: ProgramRun): boolean =>
    invocationsOf(ancestor).some(({name}) => madeScripts.has(name));
  const words = [program.name, ...program.args];
  // A wrapper that we do not know, such as `retry 3 git push`.
  const endsWithIt = ({args}: ProgramRun): boolean =>
    args.length >= words.length &&
    args.slice(-words.length).every((arg, index) => arg === words[index]);

  const ancestors = ancestorsOf(program);
  const step = steps.at(-1);
  const sourcesMade = step?.script?.commands.some(
    ({executable, source}) =>
      /^(source|\.)$/.test(executable) && [...madeScripts].some((name) => source.includes(name)),
  );
  const isInText =
    (step !== undefined && namesIt(step)) || sourcesMade === true || ancestors.some(isMade);
  const foreign = ancestors.find(
    (each) => !passesCommandOn(each) && !runsInlineCode(each) && !isMade(each),
  );
  return isInText && (foreign === undefined || endsWithIt(foreign));
}

export function filesWrittenBy({call, script}: AuthoredStep): string[] {
  if (script) return script.outputFiles;
  return /^(write|edit)_file$/.test(call.kind)
    ? (call.paths ?? []).map((file) => path.basename(file))
    : [];
}
