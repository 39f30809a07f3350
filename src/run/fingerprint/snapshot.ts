import {createHash, randomUUID} from 'node:crypto';
import {createReadStream, type Stats} from 'node:fs';
import {lstat, readFile, readlink} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../lib/digest.js';
import type {JobDetail} from '../../core/job-detail.js';
import {walk} from '../workspace/copy.js';
import {isGitDir} from '../workspace/git/git-dir.js';
import {hashContent, MAX_TEXT_BYTES, type SnapshotContext} from './content.js';
import {gitState} from './git-state.js';
import {isMachineFile} from './machine-files.js';

const MAX_CHANGED_FILES = 500;

type FileState = {stamp: string; hash: string};

export type Snapshot = {
  /** The same for the same content, in any directory and on any machine. */
  digest: string;
  files: Map<string, FileState>;
};

export async function takeSnapshot(root: string, context: SnapshotContext): Promise<Snapshot> {
  const files = new Map<string, FileState>();
  const lines: string[] = [];
  const skipped = (entry: string): boolean => context.skip?.includes(path.basename(entry)) ?? false;
  const add = (entry: string, description: string): void => {
    if (context.ignore?.has(entry) || isMachineFile(entry, context.forCassette)) return;
    // A Mac may spell an accented name with two characters where Linux has one.
    lines.push(`${entry.normalize()}\0${description}`);
  };
  const enter = async (dir: string): Promise<boolean> => {
    if (skipped(dir) || (context.forCassette && isMachineFile(dir, true))) return false;
    const absolute = path.join(root, dir);
    if (!isGitDir(absolute)) return true;
    const state = await gitState(absolute, context);
    if (state !== undefined) add(dir, context.portable(state));
    return state === undefined;
  };
  for await (const entry of walk(root, enter)) {
    if (skipped(entry.path)) continue;
    if (entry.kind !== 'directory') {
      const state = await readFileState(path.join(root, entry.path), context);
      files.set(entry.path, state);
      add(entry.path, `${entry.kind} ${state.hash}`);
    } else if (!context.forCassette) {
      // Git keeps no empty directory, so one checkout may have it and another not.
      add(entry.path, entry.kind);
    }
  }
  return {digest: digest(lines.sort().join('\0')), files};
}

/** What differs from `before`, leaving out git's own files. */
export async function changedFiles(
  root: string,
  before: Snapshot,
  context: SnapshotContext,
): Promise<JobDetail['changedFiles']> {
  const changes: JobDetail['changedFiles'] = [];
  const gone = new Set(before.files.keys());
  for await (const entry of walk(root, (dir) => !isGitDir(path.join(root, dir)))) {
    if (entry.kind === 'directory') continue;
    gone.delete(entry.path);
    const file = path.join(root, entry.path);
    const known = before.files.get(entry.path);
    if (!known) changes.push({path: entry.path, change: 'added'});
    else if (await differs(file, known, context))
      changes.push({path: entry.path, change: 'modified'});
  }
  for (const file of gone) changes.push({path: file, change: 'deleted'});
  // Shallow paths first, so that an installed `node_modules` does not crowd out the edits.
  const depth = (file: string): number => file.split('/').length;
  return changes.sort((a, b) => depth(a.path) - depth(b.path)).slice(0, MAX_CHANGED_FILES);
}

export async function hashFile(file: string, context: SnapshotContext): Promise<string> {
  return (await readFileState(file, context)).hash;
}

async function differs(file: string, known: FileState, context: SnapshotContext): Promise<boolean> {
  const stats = await lstat(file).catch(() => undefined);
  if (stats && stampOf(stats) === known.stamp) return false;
  return (await hashFile(file, context)) !== known.hash;
}

async function readFileState(file: string, context: SnapshotContext): Promise<FileState> {
  try {
    const stats = await lstat(file);
    const executable = stats.isFile() && stats.mode & 0o100 ? 'x' : '';
    return {stamp: stampOf(stats), hash: executable + (await contentHash(file, stats, context))};
  } catch {
    // No result is reused over a file that cannot be read, but a cassette must be able to replay.
    return {stamp: '', hash: context.forCassette ? 'unreadable' : randomUUID()};
  }
}

async function contentHash(file: string, stats: Stats, context: SnapshotContext): Promise<string> {
  if (stats.isSymbolicLink()) return digest(context.portable(await readlink(file)).normalize());
  if (stats.size <= MAX_TEXT_BYTES) return hashContent(await readFile(file), context);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

function stampOf({ino, size, ctimeMs}: Stats): string {
  return `${ino}:${size}:${ctimeMs}`;
}
