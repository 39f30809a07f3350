import {existsSync} from 'node:fs';
import {lstat, readdir, readFile, readlink, realpath, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Environment} from '../../../core/processes.js';
import {findRealPath, readText} from '../../../lib/files/inspect.js';
import {isInside} from '../../../lib/paths.js';
import {findOnPath} from '../../../process/find-on-path.js';
import type {Workspace} from '../workspace.js';
import {ConfigFile, gitIn} from './config-file.js';
import {
  copyAlternates,
  copyContents,
  copyGitDir,
  findCommonDir,
  isGitDir,
  resolveGitDir,
} from './git-dir.js';
import {isolateSettings, placeInCopy, type Isolation} from './settings.js';

/**
 * Cuts every tie between a repository in the work directory and one of the user's, so that no git
 * command in the job can change theirs. `copy` is the directory that has just been copied in.
 */
export async function isolateRepositories(
  workspace: Workspace,
  env: Environment,
  copy?: {from: string; to: string},
): Promise<void> {
  if (!findOnPath('git', env.PATH)) return;
  await visit(workspace.workDir, {
    workspace,
    git: gitIn(workspace, env),
    // A glob that matches nothing may start in a directory that is not there.
    copy: copy && {...copy, from: await realpath(copy.from).catch(() => copy.from)},
  });
}

async function visit(dir: string, isolation: Isolation): Promise<void> {
  const entries = await readdir(dir, {withFileTypes: true}).catch(() => []);
  if (entries.some(({name}) => name === 'HEAD') && isGitDir(dir)) {
    await isolateGitDir(dir, findOriginal(dir, isolation), isolation);
    // Linked worktrees keep their submodules apart.
    for (const name of ['modules', 'worktrees']) await visit(path.join(dir, name), isolation);
    return;
  }
  for (const entry of entries) {
    const inner = path.join(dir, entry.name);
    // What a command installs there is large, and is no checkout of the user's.
    if (entry.name === 'node_modules' && !isolation.copy) continue;
    if (entry.isDirectory()) await visit(inner, isolation);
    else if (entry.name === '.git') await isolatePointer(inner, isolation);
  }
}

/** A linked worktree's or a submodule's `.git` is a file that names its real git directory. */
async function isolatePointer(dotGit: string, isolation: Isolation): Promise<void> {
  const {workspace, git} = isolation;
  const current = await resolveGitDir(dotGit);
  if (current && isInside(workspace.root, current)) return;
  const gitDir = await resolveGitDir(findOriginal(dotGit, isolation) ?? dotGit);
  if (!gitDir) return;
  const kind = (await lstat(dotGit)).isSymbolicLink() ? 'link' : 'file';
  const text = kind === 'link' ? await readlink(dotGit) : await readFile(dotGit, 'latin1');
  workspace.gitEdits.pointers.set(dotGit, {kind, text});
  await rm(dotGit);

  const copied = placeInCopy(gitDir, isolation);
  if (copied && placeInCopy(await findCommonDir(gitDir), isolation)) {
    return writeFile(dotGit, `gitdir: ${copied}\n`);
  }
  await copyGitDir(gitDir, dotGit);
  for (const file of findConfigFiles(dotGit)) {
    const config = new ConfigFile(git, file);
    await config.unset('core.worktree');
    await config.set('core.bare', 'false');
  }
  // With this storage, a worktree's HEAD is in a table of its own, which the copy does not have.
  if (existsSync(path.join(gitDir, 'reftable'))) {
    const read = (...args: string[]): Promise<string> => git(['--git-dir', gitDir, ...args], [1]);
    const branch = (await read('symbolic-ref', '-q', 'HEAD')).trim();
    const move = branch
      ? ['symbolic-ref', 'HEAD', branch]
      : ['update-ref', '--no-deref', 'HEAD', (await read('rev-parse', 'HEAD')).trim()];
    await git(['--git-dir', dotGit, ...move]);
  }
  await isolateGitDir(dotGit, gitDir, isolation);
}

/** `original` is the user's git directory that this one is a copy of, if that is known. */
async function isolateGitDir(
  gitDir: string,
  original: string | undefined,
  isolation: Isolation,
): Promise<void> {
  const {root} = isolation.workspace;
  // `git-new-workdir` and `repo` make git directories out of links.
  for (const entry of await readdir(gitDir, {withFileTypes: true})) {
    const link = path.join(gitDir, entry.name);
    const target = entry.isSymbolicLink() && (await findRealPath(link));
    if (!target || isInside(root, target)) continue;
    await rm(link);
    await copyContents(target, link);
  }
  const objects = path.join(gitDir, 'objects');
  const alternates = await readText(path.join(objects, 'info/alternates'));
  if (original && alternates) await copyAlternates(path.join(original, 'objects'), objects);
  await dropForeignWorktrees(gitDir, isolation);
  for (const file of findConfigFiles(gitDir)) {
    await isolateSettings(file, original !== undefined, isolation);
  }
}

/** `git worktree repair` and `remove` change whatever directories a repository lists. */
async function dropForeignWorktrees(gitDir: string, isolation: Isolation): Promise<void> {
  for (const name of await readdir(path.join(gitDir, 'worktrees')).catch(() => [])) {
    const entry = path.join(gitDir, 'worktrees', name);
    const backPointer = path.join(entry, 'gitdir');
    const dotGit = path.resolve(entry, await readText(backPointer));
    if (isInside(isolation.workspace.root, dotGit) || (await resolveGitDir(dotGit)) === entry)
      continue;
    const copied = placeInCopy((await findRealPath(dotGit)) ?? dotGit, isolation);
    if (copied) await writeFile(backPointer, `${copied}\n`);
    else await rm(entry, {recursive: true});
  }
}

function findConfigFiles(gitDir: string): string[] {
  return ['config', 'config.worktree'].map((name) => path.join(gitDir, name)).filter(existsSync);
}

/** The user's file that `file` has just been copied from. */
function findOriginal(file: string, {copy}: Isolation): string | undefined {
  if (!copy || !isInside(copy.to, file)) return undefined;
  const original = path.join(copy.from, path.relative(copy.to, file));
  return existsSync(original) ? original : undefined;
}
