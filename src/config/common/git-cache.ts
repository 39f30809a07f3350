import {existsSync} from 'node:fs';
import {mkdir, mkdtemp, rename, rm} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../lib/digest.js';
import {formatDuration} from '../../lib/duration.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import {clipStart, oneLine} from '../../lib/text.js';
import {runGit} from '../../process/git.js';
import type {LoadRequest} from '../format.js';
import {cacheHome} from '../../lib/files/cache-home.js';
import {once} from '../../lib/once.js';

export type GitSource = {url: string; ref?: string};

export const GIT_URL = /^((https?|ssh|git|file):\/\/|\w[\w.-]*@[\w.-]+:)/;

const TIMEOUT_MS = 120_000;
/** Keyed by `configOptions`, because all the requests of one run share that object. */
const clonesByRun = new WeakMap<object, Map<string, Promise<string>>>();

/**
 * The directory of a shallow clone in the user's cache. It is fetched when absent or on `refresh`,
 * and at most once in a run. Throws an error that is worded for the user.
 */
export function cachedClone(
  source: GitSource,
  request: LoadRequest,
  refresh: boolean,
): Promise<string> {
  const {env, configOptions} = request;
  const identity = `${withoutCredentials(source.url)}#${source.ref ?? ''}`;
  const dir = path.join(cacheHome(env), 'dynobox', 'git', digest(identity).slice(0, 24));

  const clones = once(clonesByRun, configOptions, () => new Map<string, Promise<string>>());
  if (!clones.has(dir) && !refresh && existsSync(dir)) return Promise.resolve(dir);
  return once(clones, dir, () => cloneInto(dir, source, env));
}

export function withoutCredentials(text: string): string {
  return text.replace(/(\w:\/\/)[^/\s]*@/g, '$1');
}

async function cloneInto(dir: string, {url, ref}: GitSource, env: Environment): Promise<string> {
  await mkdir(path.dirname(dir), {recursive: true});
  // The clone is made in a staging directory and renamed, so that no run sees half of it.
  const staging = await mkdtemp(`${dir}-`);
  const fresh = path.join(staging, 'new');
  try {
    if (ref !== undefined && /^[0-9a-f]{40}$/.test(ref)) {
      await git(['init', '--quiet', fresh], staging, env);
      await git(['fetch', '--quiet', '--depth=1', '--', url, ref], fresh, env);
      await git(['checkout', '--quiet', 'FETCH_HEAD'], fresh, env);
    } else {
      const branch = ref === undefined ? [] : [`--branch=${ref}`];
      await git(['clone', '--quiet', '--depth=1', ...branch, '--', url, fresh], staging, env);
      if (url !== withoutCredentials(url)) {
        await git(['remote', 'set-url', 'origin', withoutCredentials(url)], fresh, env);
      }
    }
    await rm(path.join(fresh, '.git', 'FETCH_HEAD'), {force: true});
    await rename(dir, path.join(staging, 'old')).catch(() => undefined);
    await rename(fresh, dir).catch((error: unknown) => {
      // Another run may have just put the same clone there.
      if (!existsSync(dir)) throw error;
    });
    return dir;
  } catch (error) {
    const message = `Could not clone ${url}: ${messageOf(error)}`;
    throw new Error(withoutCredentials(message), {cause: error});
  } finally {
    await rm(staging, {recursive: true, force: true});
  }
}

async function git(args: string[], cwd: string, hostEnv: Environment): Promise<void> {
  const env = {
    GIT_SSH_COMMAND: 'ssh -o BatchMode=yes',
    ...hostEnv,
    GIT_TERMINAL_PROMPT: '0',
    GIT_ASKPASS: '',
    GCM_INTERACTIVE: 'never',
  };
  const result = await runGit(args, {cwd, env, timeoutMs: TIMEOUT_MS}).catch((error: unknown) => {
    throw messageOf(error).endsWith('ENOENT')
      ? new Error('git is not on PATH. Install it.')
      : error;
  });
  if (result.timedOut) throw new Error(`git did not finish in ${formatDuration(TIMEOUT_MS)}.`);
  if (result.code === 0) return;
  const reason = oneLine(clipStart(result.stderr, 2000));
  throw new Error(`${reason} (Check the address, and that git has access.)`);
}
