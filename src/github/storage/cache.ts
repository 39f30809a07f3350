import {rename, rm, symlink} from 'node:fs/promises';
import path from 'node:path';
import type {RemoteCache} from '../../core/host.js';
import {messageOf} from '../../core/problem.js';
import type {ActionContext} from '../action-context.js';
import {withCacheClient, type CacheClient} from './cache-client.js';

const FORBIDDING_MODES = {read: ['none', 'write-only'], write: ['none', 'read']};
/** Every entry holds its files under this name, wherever they lie on a machine. */
const ENTRY_DIR = 'dynobox';
/** Changing this hides every stored entry. */
const PATTERN = `${ENTRY_DIR}/*`;

/** Why the Actions cache cannot be read or written, if it cannot. Does not load the client. */
export function whyNoCache({env}: ActionContext, use: 'read' | 'write'): string | undefined {
  const hasService = env.ACTIONS_CACHE_URL || env.ACTIONS_RESULTS_URL;
  if (!hasService || !env.ACTIONS_RUNTIME_TOKEN) return 'the Actions cache is not available';
  const mode = env.ACTIONS_CACHE_MODE?.trim().toLowerCase() ?? '';
  return FORBIDDING_MODES[use].includes(mode) ? `this run's cache mode is "${mode}"` : undefined;
}

/** The key of the newest entry for the first of `prefixes` that has one. Throws for a fault. */
export function findNewest(client: CacheClient, prefixes: string[]): Promise<string | undefined> {
  return client.send({action: 'look-up', pattern: PATTERN, keys: prefixes});
}

/** Unpacks the entry that `findNewest` would name. Its directory lasts as long as the client. */
export async function restoreNewest(
  client: CacheClient,
  prefixes: string[],
): Promise<{key: string; dir: string} | undefined> {
  const key = await client.send({action: 'restore', pattern: PATTERN, keys: prefixes});
  return key === undefined ? undefined : {key, dir: path.join(client.root, ENTRY_DIR)};
}

/** Logs why the cache cannot be written, if it cannot. */
export function maySave(context: ActionContext, what: string): boolean {
  const reason = whyNoCache(context, 'write');
  if (reason) context.log.info(`Not caching ${what}: ${reason}.`);
  return !reason;
}

/** Returns false if another job saved the key first, or if saving failed. The client logs why. */
export async function saveEntry(client: CacheClient, dir: string, key: string): Promise<boolean> {
  await symlink(path.resolve(dir), path.join(client.root, ENTRY_DIR), 'junction');
  return (await client.send({action: 'save', pattern: PATTERN, keys: [key]})) !== undefined;
}

export function openRemoteCache(context: ActionContext): RemoteCache {
  return {
    async restore(key, dir) {
      if (whyNoCache(context, 'read')) return false;
      // Unpacked beside `dir`, so that it can be renamed into place.
      return withCacheClient(context, path.dirname(dir), async (client) => {
        const entry = await restoreNewest(client, [key]).catch((error: unknown) =>
          context.log.warn(`Could not read ${key} from the cache: ${messageOf(error)}`),
        );
        // A key also matches by prefix: `1.2.3` would bring the files of `1.2.30`.
        if (entry?.key !== key) return false;
        await rm(dir, {recursive: true, force: true});
        await rename(entry.dir, dir);
        return true;
      });
    },
    async save(key, dir) {
      if (!maySave(context, key)) return;
      await withCacheClient(context, path.dirname(dir), (client) => saveEntry(client, dir, key));
    },
  };
}
