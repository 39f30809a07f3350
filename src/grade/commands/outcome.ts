import {existsSync} from 'node:fs';
import path from 'node:path';
import type {ProgramRun, StepTrace} from '../../core/programs.js';
import type {ToolCall} from '../../core/tool-call.js';
import type {Command, Script} from '../shell/script.js';
import {textOf} from '../shell/word.js';
import {BUILT_IN} from './names.js';
import {saysNotFound} from './not-found.js';

/**
 * What became of a command. `assumed`: the text says that it ran, but nothing saw it.
 * `unknown`: it stands on a branch, and nothing shows whether that was taken.
 */
export type CommandOutcome = 'ran' | 'assumed' | 'denied' | 'not-installed' | 'unknown' | 'not-run';

export type StepFacts = {
  call: ToolCall;
  /** All of the call's result. */
  output: string;
  workDir: string;
  script: Script;
  trace: StepTrace | undefined;
  /** The job was traced, though this step may not have been. */
  isJobTraced: boolean;
  /** The typed commands that were seen to run. */
  seen: ReadonlyMap<Command, ProgramRun>;
  /** The programs whose calls a mock or a shim records. */
  watched: ReadonlySet<string>;
};

/** After these, the shell may find a program without passing its mock or shim. */
export const CHANGES_LOOKUP =
  /\bPATH=|\bunset +PATH\b|\b(sudo|doas|su|source|activate|nvm|npx|uv|poetry|pnpm|yarn|bundle)\b|\benv +-|\bcommand +-p|(^|[;&\n]) *\. /;
/** These fail only with a message. */
const FAILS_LOUDLY = /^(cd|pushd|source|\.|export|echo|printf|true|:|set|unset)$/;

/** Decides what became of each typed command of one step that was not seen to run. */
export function decideOutcomes(facts: StepFacts): Map<Command, CommandOutcome> {
  const {call, output, workDir, script, trace, isJobTraced, seen, watched} = facts;
  const stepSucceeded =
    trace?.exitCode === undefined ? call.outcome === 'ok' : trace.exitCode === 0;
  const lastSeen = script.commands.findLastIndex((command) => seen.has(command));

  // In `a && b`, `b` running shows that `a` succeeded.
  const succeeded = new Set<Command>(stepSucceeded && script.last ? [script.last] : []);
  for (const command of script.commands.toReversed()) {
    const hasRun = seen.has(command) || (succeeded.has(command) && !command.onBranch);
    if (hasRun && command.after) succeeded.add(command.after);
  }

  const reached = new Map<Command, boolean | undefined>();
  const didSucceed = (command: Command): boolean | undefined => {
    const exitCode = seen.get(command)?.exitCode;
    if (exitCode !== undefined) return exitCode === 0;
    if (reached.get(command) === false || command.executable === 'false') return false;
    if (succeeded.has(command)) return true;
    if (!reached.get(command) || !FAILS_LOUDLY.test(command.executable)) return undefined;
    if (
      /: (No such file|Not a directory|can't cd)/i.test(output) &&
      output.includes(command.args.map(textOf)[0] ?? '')
    )
      return false;
    return /[2&]>/.test(command.source) ? undefined : true;
  };
  const wasReached = (command: Command, index: number): boolean | undefined => {
    if (seen.has(command)) return true;
    const afterSuccess = command.after ? didSucceed(command.after) : true;
    if (afterSuccess === false) return false;
    if (command.onBranch) return undefined;
    if (succeeded.has(command)) return true;
    return command.afterCheck && !stepSucceeded && index > lastSeen ? undefined : afterSuccess;
  };

  let mayBeMissing = trace?.missedProgram ?? false;
  const decide = (command: Command, isReached: boolean | undefined): CommandOutcome => {
    const {executable} = command;
    if (call.outcome === 'denied' && !trace)
      return isConditional(command, workDir) ? 'not-run' : 'denied';
    // In a traced job, a call that failed without a shell was turned down before it began.
    if (isReached === false || (isJobTraced && !trace && call.outcome !== 'ok')) return 'not-run';
    if (BUILT_IN.test(executable)) return isReached ? 'ran' : 'unknown';
    if (saysNotFound(output, textOf(command.name)) || (isReached && mayBeMissing)) {
      mayBeMissing = false;
      // A wrong path to a script is a mistake, not a program that the machine lacks.
      return /^(?!\/|.*(node_modules|venv)\/).*\//.test(textOf(command.name))
        ? 'not-run'
        : 'not-installed';
    }
    if (trace) return 'not-run';
    if (isReached) return 'assumed';
    const mayPassBy = textOf(command.name).includes('/') || CHANGES_LOOKUP.test(call.command ?? '');
    return watched.has(executable) && !mayPassBy ? 'not-run' : 'unknown';
  };

  const outcomes = new Map<Command, CommandOutcome>();
  for (const [index, command] of script.commands.entries()) {
    const isReached = wasReached(command, index);
    const outcome = seen.has(command) ? 'ran' : decide(command, isReached);
    const cannotSucceed = outcome === 'not-run' || outcome === 'not-installed';
    reached.set(command, cannotSucceed ? false : isReached);
    outcomes.set(command, outcome);
  }
  return outcomes;
}

/** Whether a command of a call that never ran waits on a test, or on a directory that is not there. */
function isConditional({onBranch, after}: Command, workDir: string): boolean {
  if (onBranch || !after) return onBranch === true;
  const dir = after.executable === 'cd' ? after.args.map(textOf)[0] : undefined;
  const isDirMissing =
    dir !== undefined && !/[$~]/.test(dir) && !existsSync(path.resolve(workDir, dir));
  return (
    isDirMissing || /^(test|\[|false)$/.test(after.executable) || isConditional(after, workDir)
  );
}
