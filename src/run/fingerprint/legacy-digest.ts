// The starting state as the first cassettes hold it. It depends on the machine, and stays so that
// they replay where they were recorded. Any change to what it hashes makes them all stale.
import {createHash} from 'node:crypto';
import {lstat, readFile, readlink} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../lib/digest.js';
import type {ModelAccess} from '../model-access.js';
import {walk} from '../workspace/copy.js';
import {isGitDir} from '../workspace/git/git-dir.js';
import {MAX_TEXT_BYTES, type SnapshotContext} from './content.js';
import {LOG_BY_TREE, readGit, readGitFiles, refsByContent} from './git-state.js';
import {hashFile} from './snapshot.js';

export function replaysLegacyDigest(access: ModelAccess): boolean {
  return access.kind === 'replay' && /^[0-9a-f]{32}$/.test(access.cassette.startingState ?? '');
}

export async function legacyDigest(root: string, context: SnapshotContext): Promise<string> {
  const whole = createHash('sha256');
  const skipped = (entry: string): boolean => context.skip?.includes(path.basename(entry)) ?? false;
  const enter = async (dir: string): Promise<boolean> => {
    const absolute = path.join(root, dir);
    if (skipped(dir) || context.gitEdits?.pointers.has(absolute)) return false;
    if (!isGitDir(absolute)) return true;
    const state = await legacyGitState(absolute, context);
    if (state !== undefined) whole.update(context.portable(state));
    return state === undefined;
  };
  for await (const entry of walk(root, enter)) {
    if (skipped(entry.path)) continue;
    const file = path.join(root, entry.path);
    const pointer = context.gitEdits?.pointers.get(file);
    whole.update(`${pointer?.kind ?? entry.kind}\0${entry.path}\0`);
    if (pointer) whole.update(digest(context.portable(pointer.text)));
    else if (entry.kind !== 'directory')
      whole.update(await legacyHash(file, context).catch(String));
  }
  return whole.digest('hex');
}

async function legacyHash(file: string, context: SnapshotContext): Promise<string> {
  const stats = await lstat(file);
  if (stats.isSymbolicLink()) return digest(context.portable(await readlink(file)));
  if (stats.size > MAX_TEXT_BYTES) return hashFile(file, context);
  return (stats.mode & 0o100 ? 'x' : '') + digest(context.portable(await readFile(file, 'latin1')));
}

async function legacyGitState(
  gitDir: string,
  context: SnapshotContext,
): Promise<string | undefined> {
  const [log, index] = await Promise.all([
    readGit(gitDir, LOG_BY_TREE, context),
    readGit(gitDir, ['ls-files', '--stage', '--full-name'], context),
  ]);
  if (log === undefined || index === undefined) return undefined;
  const undo = (text: string): string =>
    context.gitEdits?.undo(path.join(gitDir, 'config'), text) ?? text;
  const files = await readGitFiles(gitDir);
  return JSON.stringify({
    refs: refsByContent(log.split('\0')),
    index,
    ...files,
    config: undo(files.config),
  });
}
