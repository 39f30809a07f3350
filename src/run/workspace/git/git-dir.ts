import {constants, existsSync} from 'node:fs';
import {cp, realpath, rm, stat} from 'node:fs/promises';
import path from 'node:path';
import {findRealPath, readText} from '../../../lib/files/inspect.js';

/** What a repository's worktrees share. The rest of its git directory belongs to the main worktree. */
const SHARED = /^(objects|refs|packed-refs|reftable|config|hooks|info|logs|shallow|lfs)$/;
/** These tie a git directory to other worktrees. A submodule gets a copy of its own. */
const TIES = /^(worktrees|modules|commondir|gitdir|locked|.*\.lock)$/;

export function isGitDir(dir: string): boolean {
  return ['HEAD', 'objects', 'refs'].every((name) => existsSync(path.join(dir, name)));
}

/** The real git directory that a `.git` directory, link or pointer file stands for. */
export async function resolveGitDir(dotGit: string): Promise<string | undefined> {
  const pointer = /^gitdir: (.+)/.exec(await readText(dotGit))?.[1];
  const parent = await findRealPath(path.dirname(dotGit));
  const dir = await findRealPath(pointer && parent ? path.resolve(parent, pointer) : dotGit);
  return dir && existsSync(path.join(dir, 'HEAD')) ? dir : undefined;
}

/** Where a git directory's objects and branches are: elsewhere, if it is a linked worktree's. */
export async function findCommonDir(gitDir: string): Promise<string> {
  return realpath(path.resolve(gitDir, await readText(path.join(gitDir, 'commondir'))));
}

/** Makes a git directory at `to` that holds what `gitDir` does, and shares nothing with it. */
export async function copyGitDir(gitDir: string, to: string): Promise<void> {
  const common = await findCommonDir(gitDir);
  const isLinked = common !== gitDir;
  if (isLinked) await copyContents(common, to, (name) => SHARED.test(name));
  await copyContents(gitDir, to, (name) => !TIES.test(name) && !(isLinked && name === 'reftable'));
  await copyAlternates(path.join(common, 'objects'), path.join(to, 'objects'));
}

/** Copies the objects that `from` borrows from other repositories into `to`, which then borrows none. */
export async function copyAlternates(from: string, to: string): Promise<void> {
  const stores = new Set([from]);
  for (const store of stores) {
    const lines = (await readText(path.join(store, 'info/alternates'))).split('\n');
    for (const line of lines.filter((each) => /^[^#]/.test(each))) {
      const found = await findRealPath(path.resolve(store, line));
      if (found) stores.add(found);
    }
    if (store !== from) await copyContents(store, to, (name) => name !== 'info');
  }
  await rm(path.join(to, 'info/alternates'), {force: true});
}

/** Follows links, and leaves out sockets such as that of git's file watcher. */
export function copyContents(
  from: string,
  to: string,
  takes: (topName: string) => boolean = () => true,
): Promise<void> {
  return cp(from, to, {
    recursive: true,
    dereference: true,
    mode: constants.COPYFILE_FICLONE,
    async filter(file) {
      if (path.dirname(file) === from && !takes(path.basename(file))) return false;
      const stats = await stat(file).catch(() => undefined);
      return Boolean(stats?.isFile() || stats?.isDirectory());
    },
  });
}
