import {constants, existsSync} from 'node:fs';
import {copyFile, lstat, mkdir, readlink, symlink, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Environment} from '../../../core/processes.js';
import {isInside} from '../../../lib/paths.js';
import {isGitCheckout, readCheckout, splitPaths, SUBMODULE_MODE} from '../../../process/git.js';
import type {Workspace} from '../workspace.js';
import {gitIn} from './config-file.js';
import {copyAlternates, copyContents, findCommonDir, resolveGitDir} from './git-dir.js';

const MAX_ARGUMENTS = 500;

type RepositoryCopy = {
  workspace: Workspace;
  /** The job's, for git in the copy. */
  env: Environment;
  /** The user's, whose own settings may ignore further files. */
  hostEnv: Environment;
  /** Takes an absolute path in the user's repository. */
  isLeftOut: (file: string) => boolean;
};

/** Makes `to` a repository with the history and the files of `from`, and none of its settings. */
export async function copyRepository(
  from: string,
  to: string,
  copy: RepositoryCopy,
): Promise<void> {
  const {workspace, env, hostEnv, isLeftOut} = copy;
  const read = (...args: string[]): Promise<string> =>
    readCheckout(from, args, hostEnv, workspace.processes);
  const git = (...args: string[]): Promise<string> =>
    gitIn(workspace, {...env, GIT_DEFAULT_REF_FORMAT: 'files'})([
      '--literal-pathspecs',
      '-C',
      to,
      ...args,
    ]);
  await copyHistory(from, to, read, git);

  const modes = new Map(
    splitPaths(await read('ls-files', '-z', '--stage')).map((line) => [
      line.slice(line.indexOf('\t') + 1),
      line.slice(0, SUBMODULE_MODE.length),
    ]),
  );
  const untracked = splitPaths(await read('ls-files', '-z', '--others', '--exclude-standard'));
  const absent: string[] = [];
  const links: [text: string, target: string][] = [];
  for (const file of [...modes.keys(), ...untracked]) {
    const [source, target] = [path.join(from, file), path.join(to, file)];
    const stats = await lstat(source).catch(() => undefined);
    const text = stats?.isSymbolicLink() ? await readlink(source) : undefined;
    // Through a link that leads out, the agent could change the user's own files.
    const leadsOut =
      text !== undefined && !isInside(workspace.workDir, path.resolve(target, '..', text));
    if (leadsOut || isLeftOut(source)) {
      if (modes.has(file)) absent.push(file);
    } else if (text !== undefined) links.push([text, target]);
    else if (stats?.isFile()) {
      await mkdir(path.dirname(target), {recursive: true});
      await copyFile(source, target, constants.COPYFILE_FICLONE);
    } else if (stats && modes.get(file) === SUBMODULE_MODE) {
      await mkdir(target, {recursive: true});
      if (isGitCheckout(source)) await copyRepository(source, target, copy);
    }
  }
  // Last, so that no file is written through one.
  for (const [text, target] of links.filter(([, each]) => !existsSync(each))) {
    await mkdir(path.dirname(target), {recursive: true});
    await symlink(text, target);
  }

  for (let at = 0; at < absent.length; at += MAX_ARGUMENTS) {
    const files = absent.slice(at, at + MAX_ARGUMENTS);
    // A staged edit would still show in `git status`.
    await git('reset', '-q', '--', ...files);
    const committed = splitPaths(await git('ls-files', '-z', '--', ...files));
    await git('update-index', '--skip-worktree', '--', ...committed);
  }
}

type GitCommand = (...args: string[]) => Promise<string>;

/** Takes only what is listed here, so that no remote, credential, hook or stash comes along. */
async function copyHistory(
  from: string,
  to: string,
  read: GitCommand,
  git: GitCommand,
): Promise<void> {
  const gitDir = await resolveGitDir(path.join(from, '.git'));
  if (!gitDir)
    throw new Error(`${from} is not a git repository. Check it out with git, or use "fixtures".`);
  const common = await findCommonDir(gitDir);
  const ours = path.join(to, '.git');
  const [format, refs, branch] = await Promise.all([
    read('rev-parse', '--show-object-format'),
    read('for-each-ref', '--format=%(objectname) %(refname)', 'refs/heads', 'refs/tags'),
    read('branch', '--show-current'),
  ]);
  await git('init', '-q', '--template=', `--object-format=${format.trim()}`);
  for (const name of ['hooks', 'info']) await mkdir(path.join(ours, name));
  await copyContents(common, ours, (name) => name === 'objects' || name === 'shallow');
  await copyAlternates(path.join(common, 'objects'), path.join(ours, 'objects'));
  await copyContents(gitDir, ours, (name) => /^(index|sharedindex\.\w+)$/.test(name));
  await writeFile(path.join(ours, 'packed-refs'), refs);
  const head = branch.trim() ? `ref: refs/heads/${branch}` : await read('rev-parse', 'HEAD');
  await writeFile(path.join(ours, 'HEAD'), head);
}
