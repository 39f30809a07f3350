import type {Environment} from './processes.js';

/** One program that ran for the agent. Times are epoch milliseconds. */
export type ProgramRun = {
  /** Its basename. */
  name: string;
  args: string[];
  cwd: string;
  at: number;
  /** Absent if it was still running, was killed, or only a shim saw it. */
  exitCode?: number;
  /** The program that started it. Absent when the agent's own shell did. */
  parent?: ProgramRun;
  /** A CLI mock answered in its place. */
  mocked?: boolean;
};

/** A file that a check asked about was opened for reading. `by` is absent for the agent's own shell. */
export type FileOpen = {file: string; by?: ProgramRun};

/** What the tracer saw one tool call start. */
export type StepTrace = {
  /** In the order they started. Of many that are alike, only the first and last are kept. */
  programs: ProgramRun[];
  /** How many ran in all. */
  total: number;
  opens: FileOpen[];
  /** The exit code of the step's shell. */
  exitCode?: number;
  /** The shell reached a command that it could not find. */
  missedProgram: boolean;
};

/** What was seen to run, beyond what the agent typed. */
export type ProgramActivity = {
  /** By step, from 0. Programs from before any step are under -1. */
  stepTraces: Map<number, StepTrace>;
  /** Why the job was not traced although a check needed it. It follows "because". */
  untracedReason?: string;
  /** The programs that have a pass-through shim, for want of a tracer. */
  shimmedExecutables: string[];
  shimCalls: ProgramRun[];
};

/** What a job's checks need to see. */
export type TraceNeeds = {
  /** The names of the programs that they ask about. */
  executables: string[];
  /** How the real paths of the files that they ask about end. That includes shell scripts, which can run without starting a program. */
  files: string[];
  /** Programs that no check can tell apart share a key. The key is empty if no check cares. */
  keyOf(program: ProgramRun): string;
};

/** If this is the shell that a CLI starts for one of the agent's commands, gives that command's text. */
export type AgentShellText = (shell: {
  script: string;
  env: () => Environment;
}) => string | undefined;

export const SHELL_NAME = /^(ba|z|da|a|k)?sh$/;
export const SHELL_SCRIPT = /\.(ba|z)?sh$/;

/** The script that a shell was given with `-c`. */
export function inlineScript({name, args}: Pick<ProgramRun, 'name' | 'args'>): string | undefined {
  const flag = SHELL_NAME.test(name) ? args.findIndex((arg) => /^-[a-z]*c[a-z]*$/.test(arg)) : -1;
  const isOwnFlag = flag !== -1 && args.slice(0, flag).every((arg) => !/[./]/.test(arg));
  return isOwnFlag ? args.slice(flag + 1).find((arg) => !/^-[a-z-]*$/.test(arg)) : undefined;
}

/** The programs that led to this one, outermost first. */
export function ancestorsOf(program: ProgramRun): ProgramRun[] {
  const ancestors: ProgramRun[] = [];
  for (let next = program.parent; next; next = next.parent) ancestors.unshift(next);
  return ancestors;
}
