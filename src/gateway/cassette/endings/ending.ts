import type {Call} from '../../wire/wire.js';
import type {Ending} from '../cassette.js';
import {scriptOf} from '../code-mode.js';
import type {CallResult} from '../request-texts.js';

/** How each CLI tells the model a command's exit code, by the tool's name. */
const EXIT_CODES: Record<string, RegExp> = {
  Bash: /^Exit code (\d+)/,
  exec_command: /^(?:.*\n){0,2}Process exited with code (-?\d+)/,
  write_stdin: /^(?:.*\n){0,2}Process exited with code (-?\d+)/,
  apply_patch: /^Exit code: (\d+)/,
  run_shell_command: /\nExit Code: (-?\d+)\n(?:.*\n){0,2}?Process Group PGID: /,
  bash: /\nCommand exited with code (\d+)\s*$/,
};

const RUNNING: Record<string, RegExp> = {
  Bash: /^Command .{0,80}background.{0,10}ID: /,
  exec_command: /^(?:.*\n){0,2}Process running with session ID /,
  write_stdin: /^(?:.*\n){0,2}Process running with session ID /,
  run_shell_command: /^(<\w+>\n)?Command (moved to|is running in) background/,
};

/** OpenAI's API has no mark for an error, so Codex's own words are read. */
const CODEX_ERROR =
  /^(Script (failed|terminated)|unsupported (custom tool )?call|(exec_command|write_stdin|apply_patch)( verification)? failed)/;

/** Claude Code cancels the calls beside one that fails, unless they have already ended. */
const CANCELLED = /^(<tool_use_error>)?Cancelled: parallel tool call/;

/** What a script prints of a command's result, when it prints all of it. */
const PRINTED_ENDING = /(?<!\\)"(exit_code|session_id)": ?(-?\d+)/g;

/** How a call ended, as far as its result tells. */
export function readEnding(call: Call, {text, isError, session}: CallResult): Ending | undefined {
  if (CANCELLED.test(text)) return undefined;
  if (CODEX_ERROR.test(text)) return 'failed';
  if (scriptOf(call) !== undefined || call.name === 'wait') {
    if (text.startsWith('Script running')) return 'running';
    const [, key, number] = [...text.matchAll(PRINTED_ENDING)].at(-1) ?? [];
    if (key) return key === 'session_id' ? 'running' : exitWith(Number(number));
    if (session) return 'running';
  }
  if (matchFor(RUNNING, call, text)) return 'running';
  const code = matchFor(EXIT_CODES, call, text)?.[1];
  if (code !== undefined) return exitWith(Number(code));
  return isError ? 'failed' : 'ok';
}

/** Whether two runs of a call went the same way. `result` is the later one's. */
export function isSameEnding(recorded: Ending, replayed: Ending, result: string): boolean {
  // For a missing file, `ls` exits with 1 on macOS and with 2 on Linux.
  const isListing = /\bls: /.test(result) && [recorded, replayed].sort().join() === 'exit 1,exit 2';
  return recorded === replayed || isListing;
}

export function describeEnding(ending: Ending): string {
  if (ending === 'ok') return 'succeeded';
  if (ending === 'running') return 'was left running';
  return ending.replace('exit', 'exited with code');
}

function exitWith(code: number): Ending {
  return code === 0 ? 'ok' : `exit ${code}`;
}

function matchFor(patterns: Record<string, RegExp>, {name}: Call, text: string): string[] | null {
  return Object.hasOwn(patterns, name) ? (patterns[name]?.exec(text) ?? null) : null;
}
