// Linux hides the environment of a program such as `ssh-agent` even from its own user. It shows
// every process's limits, though, and children inherit them. So the limit on file locks, which the
// kernel does not enforce, carries the same marker as the environment.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import type {SpawnRequest, Executable} from '../core/processes.js';
import {tryRead} from '../lib/try-read.js';
import {findOnPath} from './find-on-path.js';

const LIMIT = /^Max file locks +(\S+) +(\S+)/m;

const PRLIMIT =
  readLimit('self')?.[2] === 'unlimited' ? findOnPath('prlimit', '/usr/bin:/bin') : undefined;

/** The same program, started with `marker` (a number) as its limit where the machine allows. */
export function withLimitMarker(
  {command, args, cwd, env}: SpawnRequest,
  marker: string,
): Executable {
  const program = command.includes('/') ? path.resolve(cwd, command) : command;
  // A missing program is started as it is, so that the error is its own.
  if (!PRLIMIT || !findOnPath(program, env.PATH)) return {command, args};
  return {command: PRLIMIT, args: [`--locks=${marker}:`, '--', command, ...args]};
}

export function readLimitMarker(pid: string): string | undefined {
  return readLimit(pid)?.[1];
}

function readLimit(pid: string): RegExpExecArray | null {
  return LIMIT.exec(tryRead(() => readFileSync(`/proc/${pid}/limits`, 'latin1')) ?? '');
}
