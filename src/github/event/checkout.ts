import path from 'node:path';
import {asObject} from '../../lib/json.js';
import type {Environment} from '../../core/processes.js';
import {isInside} from '../../lib/paths.js';
import {isGitCheckout, readGitOutput, trustCheckoutFlags} from '../../process/git.js';
import type {Workflow} from './workflow.js';

/** The workspace, or the directory in it that `actions/checkout` was given as its `path`. */
export function findRepositoryRoot({workspace}: Workflow, firstPath = '.'): string {
  const target = path.resolve(workspace, firstPath);
  if (!isInside(workspace, target)) return workspace;
  let dir = workspace;
  for (const part of ['', ...path.relative(workspace, target).split(path.sep)]) {
    dir = path.join(dir, part);
    if (isGitCheckout(dir)) return dir;
  }
  return workspace;
}

export async function checkedOutCommit(root: string): Promise<string | undefined> {
  return (await git(root, ['rev-parse', 'HEAD']))?.trim();
}

/** Whether the checkout is `commit` itself, or a pull request's test merge of it. */
export async function checkoutContains(root: string, commit: string): Promise<boolean> {
  if ((await checkedOutCommit(root)) === commit) return true;
  // A shallow clone hides parents from every other command.
  const raw = await git(root, ['cat-file', 'commit', 'HEAD']);
  return /^tree \w+\nparent \w+\nparent (\w+)\n/.exec(raw ?? '')?.[1] === commit;
}

/** Whether a privileged event's own side vouches for `commit`: the default or the base branch. */
export function isBaseCommit({sha, payload}: Workflow, commit: string | undefined): boolean {
  const base = asObject(asObject(payload.pull_request).base).sha;
  return commit !== undefined && (commit === sha || commit === base);
}

/** The files that differ from the commit, untracked ones included. `undefined` if git cannot say. */
export async function listChanges(root: string): Promise<string[] | undefined> {
  const everything = ['--untracked-files=all', '--ignore-submodules=none', '--no-renames'];
  const status = await git(root, ['status', '--porcelain', '-z', ...everything]);
  return status?.split('\0').flatMap((entry) => entry.slice(3) || []);
}

async function git(root: string, args: string[]): Promise<string | undefined> {
  if (!isGitCheckout(root)) return undefined;
  const all = [...trustCheckoutFlags(root), '-C', root, ...args];
  const env = process.env as Environment;
  return readGitOutput(all, {cwd: root, env, keepBytes: 2 ** 24, timeoutMs: 60_000});
}
