import {rm} from 'node:fs/promises';
import type {RemoteCache} from '../../core/host.js';
import type {ActionContext} from '../action-context.js';

type Client = typeof import('@actions/cache');

const FORBIDDING_MODES = {read: ['none', 'write-only'], write: ['none', 'read']};

/** Why the Actions cache cannot be read or written, if it cannot. Does not load the client. */
export function whyNoCache({env}: ActionContext, use: 'read' | 'write'): string | undefined {
  const hasService = env.ACTIONS_CACHE_URL || env.ACTIONS_RESULTS_URL;
  if (!hasService || !env.ACTIONS_RUNTIME_TOKEN) return 'the Actions cache is not available';
  const mode = env.ACTIONS_CACHE_MODE?.trim().toLowerCase() ?? '';
  return FORBIDDING_MODES[use].includes(mode) ? `this run's cache mode is "${mode}"` : undefined;
}

/** Restores the newest entry for the first of `prefixes` that has one, and returns its key. */
export function restoreNewest(
  context: ActionContext,
  dir: string,
  prefixes: [string, ...string[]],
  options?: {lookupOnly: true},
): Promise<string | undefined> {
  // Only restore keys are documented to match by prefix, so the first is given as one too.
  return withClient(context, ({restoreCache}) =>
    restoreCache([dir], prefixes[0], prefixes, options),
  );
}

/** Returns false if another job saved the key first, or if saving failed. The client logs why. */
export async function saveEntry(
  context: ActionContext,
  dir: string,
  key: string,
): Promise<boolean> {
  const reason = whyNoCache(context, 'write');
  if (reason) {
    context.log.info(`Not caching ${key}: ${reason}.`);
    return false;
  }
  return (await withClient(context, ({saveCache}) => saveCache([dir], key))) !== -1;
}

export function openRemoteCache(context: ActionContext): RemoteCache {
  return {
    async restore(key, dir) {
      if (whyNoCache(context, 'read')) return false;
      const restored = await withClient(context, ({restoreCache}) => restoreCache([dir], key));
      // A key also matches by prefix: `1.2.3` would bring the files of `1.2.30`.
      if (restored !== undefined && restored !== key) await rm(dir, {recursive: true, force: true});
      return restored === key;
    },
    async save(key, dir) {
      await saveEntry(context, dir, key);
    },
  };
}

function withClient<T>({log}: ActionContext, use: (client: Client) => Promise<T>): Promise<T> {
  return log.guard.toolkit(async () => use(await import('@actions/cache')));
}
