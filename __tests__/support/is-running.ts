import {spawnSync} from 'node:child_process';

/** A zombie counts as ended: in a container nothing may reap it. */
export function isRunning(pid: number) {
  const {stdout} = spawnSync('ps', ['-o', 'state=', '-p', String(pid)], {encoding: 'utf8'});
  return /^[^Z]/.test(stdout.trim());
}
