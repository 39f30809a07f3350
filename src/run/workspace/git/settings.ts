import {existsSync} from 'node:fs';
import {mkdir, readdir, readFile, rm} from 'node:fs/promises';
import path from 'node:path';
import {findRealPath} from '../../../lib/files/inspect.js';
import {isInside} from '../../../lib/paths.js';
import type {Workspace} from '../workspace.js';
import {ConfigFile, type Git} from './config-file.js';
import {copyContents, copyGitDir, isGitDir, resolveGitDir} from './git-dir.js';

export type Isolation = {workspace: Workspace; git: Git; copy?: {from: string; to: string}};

/** Most repositories have none of the settings below, and git need not be started for them. */
const MAY_LEAD_OUT = /url|remote|worktree|hookspath|include|extraheader|credential|lfs/i;
const REMOTE =
  /^((remote|submodule)\..+\.(push)?url|branch\..+\.(push)?remote|remote\.pushdefault)$/;
const CREDENTIAL = /^(http\.(.+\.)?extraheader|credential\.(.+\.)?helper)$/;
/** Git reads these files, or writes into these directories. */
const INCLUDE = /^include(if\..+)?\.path$/;
const DIRECTORY = /^(core\.hookspath|lfs\.storage)$/;
const SSH_URL = /^((git\+)?ssh:\/\/|[^/:]+:(?!\/\/|:))/;
/** Git shows this as the address that it could not push to. */
const NO_PUSH = '/a-job-cannot-push-with-your-ssh-key';

/** Where the job has its copy of the user's `file`, if that has just been copied. */
export function placeInCopy(file: string, {copy}: Isolation): string | undefined {
  if (!copy || !isInside(copy.from, file)) return undefined;
  const copied = path.join(copy.to, path.relative(copy.from, file));
  return existsSync(copied) ? copied : undefined;
}

/**
 * Rewrites the settings in a git config file that lead out of the job. One that a setup wrote,
 * unlike the user's own (`isUsers`), keeps its credentials and its remotes on the network.
 */
export async function isolateSettings(
  file: string,
  isUsers: boolean,
  isolation: Isolation,
): Promise<void> {
  const before = await readFile(file, 'latin1');
  if (!MAY_LEAD_OUT.test(before)) return;
  const config = new ConfigFile(isolation.git, file);
  for (const {key, value} of await config.entries()) {
    const place = {gitDir: path.dirname(file), isUsers};
    const safe = await chooseValue(key, value, place, isolation);
    if (safe !== value) await config.replace(key, value, safe);
    // ssh finds the user's keys whatever `HOME` is. This rule lapses if a setup changes the address.
    if (isUsers && /^remote\..+\.url$/.test(key) && SSH_URL.test(value)) {
      await config.add(`url.${NO_PUSH}.pushInsteadOf`, value);
    }
  }
  isolation.workspace.gitEdits.addChange(file, before, await readFile(file, 'latin1'));
}

async function chooseValue(
  key: string,
  value: string,
  {gitDir, isUsers}: {gitDir: string; isUsers: boolean},
  isolation: Isolation,
): Promise<string> {
  const {workspace} = isolation;
  const workTree = path.basename(gitDir) === '.git' ? path.dirname(gitDir) : gitDir;
  const findOutside = async (base: string, typed: string): Promise<string | undefined> => {
    const real = await findRealPath(path.resolve(base, typed));
    return real && !isInside(workspace.root, real) ? real : undefined;
  };

  if (key === 'core.worktree') {
    const outside = await findOutside(gitDir, value);
    return outside ? (placeInCopy(outside, isolation) ?? workTree) : value;
  }
  if (REMOTE.test(key)) {
    const local = value.replace(/^file:\/\/.*/, (url) => decodeURIComponent(new URL(url).pathname));
    const outside =
      (await findOutside(workTree, local)) ?? (await findOutside(workTree, `${local}.git`));
    if (outside) {
      // A setup that names a bare repository outside the checkout means the job to push there.
      const isMeant =
        !isUsers &&
        isGitDir(outside) &&
        path.basename(outside) !== '.git' &&
        !isInside(workspace.repositoryRoot, outside);
      if (isMeant) return value;
      return placeInCopy(outside, isolation) ?? (await copyRemote(outside, isolation)) ?? value;
    }
    if (!isUsers) return value;
    if (key.endsWith('.pushurl') && SSH_URL.test(value)) return NO_PUSH;
    return value.replace(/^(https?:\/\/)[^/]*@/, '$1');
  }
  if (!isUsers) return value;
  if (CREDENTIAL.test(key)) return '';
  if (INCLUDE.test(key)) return (await findOutside(gitDir, value)) ? '/dev/null' : value;
  if (/^url\.(\/|file:|ssh:|[^/]+@).*insteadof$/.test(key)) return NO_PUSH;
  const outside =
    DIRECTORY.test(key) && value !== '/dev/null' && (await findOutside(workTree, value));
  if (!outside) return value;
  const copied = placeInCopy(outside, isolation);
  if (copied) return copied;
  const dir = await choosePlace(workspace);
  await copyContents(outside, dir);
  return dir;
}

/** A bare copy that takes the job's pushes. `undefined` if `remote` is no repository, such as a bundle. */
async function copyRemote(
  remote: string,
  {workspace, git}: Isolation,
): Promise<string | undefined> {
  const gitDir = isGitDir(remote) ? remote : await resolveGitDir(path.join(remote, '.git'));
  if (!gitDir) return undefined;
  const dir = await choosePlace(workspace);
  await copyGitDir(gitDir, dir);
  await rm(path.join(dir, 'config.worktree'), {force: true});
  const config = new ConfigFile(git, path.join(dir, 'config'));
  for (const {key} of await config.entries()) {
    if (!/^(core\.repositoryformatversion$|extensions\.|receive\.)/.test(key))
      await config.unset(key);
  }
  await config.set('core.bare', 'true');
  // A hook that refuses a push is part of the test. One that acts on a push may deploy it.
  for (const hook of ['post-receive', 'post-update']) {
    await rm(path.join(dir, 'hooks', hook), {force: true});
  }
  return dir;
}

/** Under the job's home, where a sandboxed agent may write. Numbered, to be the same on every machine. */
async function choosePlace({homeDir}: Workspace): Promise<string> {
  const parent = path.join(homeDir, '.git-copies');
  await mkdir(parent, {recursive: true});
  return path.join(parent, String((await readdir(parent)).length + 1));
}
