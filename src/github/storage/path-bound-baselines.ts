import {readdir} from 'node:fs/promises';
import path from 'node:path';
import type {ActionContext} from '../action-context.js';
import type {CacheClient} from './cache-client.js';
import type {CacheRequest} from './cache-request.js';

// Release 1.0.0 stored baselines under an absolute path, with whichever compression the machine had.
// They are still read, by a machine on which both are the same.

const DIR_NAME = 'dynobox-baseline';
/** Their paths start at the workspace that stored them, and climb out of it with `../`. */
const DEEP_DIR = Array<string>(32).fill('d').join('/');

export function findPathBound(
  context: ActionContext,
  client: CacheClient,
  prefixes: string[],
): Promise<string | undefined> {
  return send(context, client, 'look-up', prefixes);
}

export async function restorePathBound(
  context: ActionContext,
  client: CacheClient,
  prefixes: string[],
): Promise<{key: string; dir: string} | undefined> {
  const key = await send(context, client, 'restore', prefixes);
  if (key === undefined) return undefined;
  const unpacked = await readdir(client.root, {recursive: true});
  const dir = unpacked.find((each) => path.basename(each) === DIR_NAME);
  if (dir === undefined) throw new Error(`the entry ${key} holds no baseline`);
  return {key, dir: path.join(client.root, dir)};
}

function send(
  {workflow}: ActionContext,
  client: CacheClient,
  action: CacheRequest['action'],
  keys: string[],
): Promise<string | undefined> {
  const pattern = path.join(workflow.tempDir, DIR_NAME);
  return client.send({
    action,
    pattern,
    keys,
    env: {PATH: process.env.PATH ?? '', GITHUB_WORKSPACE: DEEP_DIR},
  });
}
