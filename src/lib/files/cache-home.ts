import {homedir} from 'node:os';
import path from 'node:path';

/** The user's cache directory. */
export function cacheHome(env: Record<string, string | undefined>): string {
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return env.XDG_CACHE_HOME || path.join(env.HOME || homedir(), usual);
}
