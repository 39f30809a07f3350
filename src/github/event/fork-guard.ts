import {lstat, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {asObject, parseJson} from '../../lib/json.js';
import {digest} from '../../lib/digest.js';
import {isInside} from '../../lib/paths.js';
import type {ActionContext} from '../action-context.js';
import {manualUrl} from '../../core/manual.js';
import {UNSAFE_INPUT} from '../inputs.js';
import {checkedOutCommit, isBaseCommit, listChanges} from './checkout.js';
import type {ReportTarget} from './report-target.js';
import {isAboutFork, isPrivileged} from './workflow.js';

/** No search for configs enters this directory, unless a path names it. */
const IN_OWN_DIR = /(^|\/)\.dynobox(\/|$)/;

/**
 * Throws unless it is sure that no config about to be loaded with secrets comes from a fork.
 * Returns whether the checkout had to be inspected for that.
 */
export async function refuseForkCheckout(
  context: ActionContext,
  {forkSuspicion}: ReportTarget,
  paths: string[],
  root: string,
): Promise<boolean> {
  const {workflow, inputs} = context;
  const isAtRisk = isAboutFork(workflow) ? isPrivileged(workflow) : forkSuspicion !== undefined;
  if (!isAtRisk || inputs.allowForkCheckout) return false;
  const doubt = await doubtAbout(context, paths, root);
  if (doubt === undefined) return true;
  throw new Error(
    `Refusing to load configs: this \`${workflow.event}\` run may hold a fork's code${forkSuspicion ? ` (${forkSuspicion})` : ''}, and ${doubt}. ` +
      "Configs are code, and here they would get the repository's secrets and a write token. " +
      'Run the tests on `pull_request` and publish them with `command: merge` on `workflow_run`, ' +
      `or accept the risk with \`${UNSAFE_INPUT}: true\`. See ${manualUrl('forks')}`,
  );
}

/**
 * Call it after a run whose checkout passed inspection. What differs from the commit by then is that
 * run's own work, such as its results, and a later use of the action in the job accepts it.
 */
export async function recordOwnChanges(context: ActionContext, root: string): Promise<void> {
  const stamps: [string, string][] = [];
  for (const file of (await listChanges(root)) ?? []) {
    // Git lists a repository inside the checkout as a whole, so a change in it would go unseen.
    if (!file.endsWith('/')) stamps.push([file, await readStamp(path.join(root, file))]);
  }
  await writeFile(recordFile(context, root), JSON.stringify(Object.fromEntries(stamps)));
}

async function doubtAbout(
  context: ActionContext,
  paths: string[],
  root: string,
): Promise<string | undefined> {
  const {workflow} = context;
  if (!isBaseCommit(workflow, await checkedOutCommit(root))) {
    return "the checkout is not the base repository's commit";
  }
  // The search for configs reads `~` as the home directory, and `\` as `/`.
  const resolve = (given: string): string =>
    path.resolve(workflow.workspace, given.replaceAll('\\', '/'));
  const outside = paths.find(
    (given) => /^~($|[\\/])/.test(given) || !isInside(root, resolve(given)),
  );
  if (outside !== undefined) return `"${outside}" is outside the base repository's checkout`;

  // A fork's files can be laid over a trusted commit, or checked out inside it.
  const changes = await listChanges(root);
  if (changes === undefined) return 'git could not say whether the checkout has been changed';
  const searchesOwnDir = paths.some((given) => given.includes('.dynobox'));
  const own = asObject(
    parseJson(await readFile(recordFile(context, root), 'utf8').catch(() => '')),
  );
  for (const file of changes) {
    if (IN_OWN_DIR.test(file) && !searchesOwnDir) continue;
    if (own[file] !== (await readStamp(path.join(root, file)))) {
      return `"${file}" differs from the base repository's commit`;
    }
  }
  return undefined;
}

/** The runner empties its temporary directory before each job. */
function recordFile({workflow}: ActionContext, root: string): string {
  return path.join(workflow.tempDir, `dynobox-own-changes-${digest(root).slice(0, 16)}.json`);
}

/** Differs after any write. Unlike the time of modification, the time of change cannot be set. */
async function readStamp(file: string): Promise<string> {
  const stats = await lstat(file, {bigint: true}).catch(() => undefined);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : 'absent';
}
