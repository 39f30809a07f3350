import {existsSync} from 'node:fs';
import path from 'node:path';
import {asObject} from '../../lib/json.js';
import type {Options} from '../../core/options.js';
import type {Environment} from '../../core/processes.js';
import {isInside} from '../../lib/paths.js';
import {readGitOutput} from '../../process/git.js';
import {UNSAFE_INPUT} from '../inputs.js';
import type {ActionContext} from '../action-context.js';
import {isAboutFork, isPrivileged, type Workflow} from './workflow.js';

/** The workspace, or the directory in it that `actions/checkout` was given as its `path`. */
export function findRepositoryRoot({workspace}: Workflow, firstPath = '.'): string {
  const target = path.resolve(workspace, firstPath);
  if (!isInside(workspace, target)) return workspace;
  let dir = workspace;
  for (const part of ['', ...path.relative(workspace, target).split(path.sep)]) {
    dir = path.join(dir, part);
    if (existsSync(path.join(dir, '.git'))) return dir;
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

/** Throws unless it is sure that no config about to be loaded with secrets comes from a fork. */
export async function refuseForkCheckout(
  context: ActionContext,
  {mayBeFork}: {mayBeFork?: boolean},
  options: Options,
  root: string,
): Promise<void> {
  const {workflow, inputs} = context;
  if (options.command === 'merge' || inputs.allowForkCheckout) return;
  const isAtRisk = isAboutFork(workflow) ? isPrivileged(workflow) : mayBeFork;
  if (!isAtRisk) return;
  const doubt = await doubtAbout(workflow, options.paths, root);
  if (doubt === undefined) return;
  throw new Error(
    `Refusing to load configs: this \`${workflow.event}\` run may hold a fork's code, and ${doubt}. ` +
      "Configs are code, and here they would get the repository's secrets and a write token. " +
      'Run the tests on `pull_request` and publish them with `command: merge` on `workflow_run`, ' +
      `or accept the risk with \`${UNSAFE_INPUT}: true\`.`,
  );
}

async function doubtAbout(
  workflow: Workflow,
  paths: string[],
  root: string,
): Promise<string | undefined> {
  if (!isBaseCommit(workflow, await checkedOutCommit(root))) {
    return "the checkout is not the base repository's commit";
  }
  const outside = paths.find((given) => !isInside(root, path.resolve(workflow.workspace, given)));
  if (outside !== undefined) return `"${outside}" is outside the base repository's checkout`;
  // A fork's files can be laid over a trusted commit, or checked out inside it.
  const status = await git(root, ['status', '--porcelain', '-z', '--untracked-files=normal']);
  if (status === undefined) return 'git could not say whether the checkout has been changed';
  const changed = status.split('\0')[0]?.slice(3) || undefined;
  return changed && `"${changed}" differs from the base repository's commit`;
}

async function git(root: string, args: string[]): Promise<string | undefined> {
  if (!existsSync(path.join(root, '.git'))) return undefined;
  // In a container job the checkout belongs to another user, which git otherwise refuses.
  const all = ['-c', `safe.directory=${root}`, '-C', root, ...args];
  const env = process.env as Environment;
  return readGitOutput(all, {cwd: root, env, keepBytes: 2 ** 20, timeoutMs: 60_000});
}
