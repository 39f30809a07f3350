import {mkdtemp, rm} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import path from 'node:path';
import type {Executable} from '../../core/processes.js';
import {clipStart} from '../../lib/text.js';
import {pathWithNode, type NpmContext} from './npm.js';

/** Proves that a program starts, and gives the version it prints. */
export async function checkVersion(
  {command, args}: Executable,
  {hostEnv, processes, signal}: NpmContext,
): Promise<string | undefined> {
  const home = await mkdtemp(path.join(tmpdir(), 'dynobox-check-'));
  try {
    const result = await processes.run({
      command,
      args: [...args, '--version'],
      cwd: home,
      env: {PATH: pathWithNode(hostEnv), HOME: home, TMPDIR: home, DO_NOT_TRACK: '1'},
      signal,
      timeoutMs: 120_000,
    });
    if (result.code === 0) return /\d+\.\d+\.\d+[\w.+-]*/.exec(result.stdout)?.[0];
    const output = clipStart((result.stderr || result.stdout).trim(), 1000);
    throw new Error(`${[command, ...args].join(' ')} --version failed:\n${output}`);
  } finally {
    await rm(home, {recursive: true, force: true});
  }
}
