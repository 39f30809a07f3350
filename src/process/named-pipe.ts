import {spawnSync} from 'node:child_process';

/** Makes named pipes that only this user can open. Node has no call of its own for it. */
export function makeNamedPipes(...files: string[]): void {
  const {status, stderr, error} = spawnSync('mkfifo', ['-m', '600', ...files], {
    env: {PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}`},
    encoding: 'utf8',
  });
  if (status !== 0)
    throw new Error(`Could not make a named pipe: ${error?.message ?? stderr.trim()}`);
}
