import {lstatSync, mkdirSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import type {Environment} from '../../core/processes.js';
import {cacheHome} from '../../lib/files/cache-home.js';
import {isWritable} from '../../lib/files/inspect.js';

/** `toolsDir` if this user can write to `inner` under it. Else their cache, or else a temporary directory. */
export function chooseToolsDir(toolsDir: string, inner: string, hostEnv: Environment): string {
  const usual = [toolsDir, path.join(cacheHome(hostEnv), 'dynobox', 'tools')];
  const found = usual.find((dir) => isWritable(path.join(dir, inner)));
  if (found) return found;
  const user = process.getuid?.();
  const dir = path.join(hostEnv.TMPDIR || tmpdir(), `dynobox-tools-${user}`);
  if (isWritable(dir)) {
    mkdirSync(dir, {recursive: true, mode: 0o700});
    // Anyone can take a name in the temporary directory, and what is in this one gets run.
    if (lstatSync(dir).uid === user) return dir;
  }
  throw new Error(
    `Tools cannot be installed in ${toolsDir}, nor in ${dir}. Set XDG_CACHE_HOME to a directory that you can write to.`,
  );
}
