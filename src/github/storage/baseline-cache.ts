import {mkdir, readFile, rm, writeFile} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {keepLiveResults} from '../../gate/live-results.js';
import {digest} from '../../lib/digest.js';
import {asString} from '../../lib/json.js';
import type {Report} from '../../core/report.js';
import {whyNoCache, restoreNewest, saveEntry} from './cache.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from '../event/report-target.js';

/** Increase this to stop using every stored baseline. */
const FORMAT = 1;
const FILE = 'report.json';

export async function restoreBaseline(
  context: ActionContext,
  target: ReportTarget,
): Promise<{json: string} | {missing: string}> {
  const branch = branchToCompare(context, target);
  if (branch === undefined) return {missing: 'This run has no base branch.'};
  const reason = whyNoCache(context, 'read');
  if (reason) return {missing: `The baseline could not be read: ${reason}.`};

  const prefix = keyPrefix(context.name, branch);
  const before = branch === target.branch ? asString(context.workflow.payload.before) : undefined;
  return inEmptyDir(context, async (dir) => {
    const key = await restoreNewest(context, dir, before ? [prefix + before, prefix] : [prefix]);
    if (key === undefined)
      return {missing: `No run of "${context.name}" on ${branch} is stored yet.`};
    // Refuse a baseline from this run or a later one: a re-run would excuse its own failures.
    const ahead = runsAhead(key, context);
    if (ahead === 0 || (ahead > 0 && target.isBranchOwn && branch === target.branch)) {
      const which = ahead === 0 ? 'an earlier attempt of' : 'later than';
      return {missing: `The last stored run on ${branch} is ${which} this one.`};
    }
    return {json: await readFile(path.join(dir, FILE), 'utf8')};
  });
}

export async function storeBaseline(
  context: ActionContext,
  target: ReportTarget,
  report: Report,
): Promise<void> {
  const {branch, commit, isBranchOwn} = target;
  if (!isBranchOwn || branch === undefined || report.conclusion === 'cancelled') return;
  const baseline = keepLiveResults(report);
  if (baseline === undefined) return;
  const {runId, attempt} = context.workflow;
  // Entries never change, so each run has its own key and a lookup takes the newest.
  const prefix = keyPrefix(context.name, branch);
  const key = `${prefix}${commit}-run-${runId}-${attempt}`;
  await inEmptyDir(context, async (dir) => {
    // A lookup takes the entry stored last. If a slow run or a re-run stored its results over those
    // of a later run, an old commit's failures would become the baseline.
    const isReadable = !whyNoCache(context, 'read');
    const newest = isReadable && (await restoreNewest(context, dir, [prefix], {lookupOnly: true}));
    if (newest && runsAhead(newest, context) > 0) {
      return context.log.info(`The baseline of ${branch} stays: it is from a later run.`);
    }
    await writeFile(path.join(dir, FILE), JSON.stringify(baseline));
    if (await saveEntry(context, dir, key)) context.log.info(`Stored the baseline of ${branch}.`);
  });
}

/** Above 0 when the run that stored `key` began after this one. Run ids only grow. */
function runsAhead(key: string, {workflow}: ActionContext): number {
  return Number(/-run-(\d+)-\d+$/.exec(key)?.[1]) - Number(workflow.runId);
}

/** A topic branch is compared with the default branch: its own last push would excuse a regression. */
function branchToCompare({workflow, env}: ActionContext, target: ReportTarget): string | undefined {
  if (target.baseBranch !== undefined) return target.baseBranch;
  const isLongLived = target.isBranchOwn && env.GITHUB_REF_PROTECTED === 'true';
  return isLongLived ? target.branch : (workflow.defaultBranch ?? workflow.branch);
}

/** Uses a fixed-length digest, so that `main` never matches `main-next` and the key has no comma. */
function keyPrefix(name: string, branch: string): string {
  const key = digest(JSON.stringify([name, branch]));
  return `dynobox-baseline-${FORMAT}-${key.slice(0, 24)}-`;
}

/** The path is part of a cache entry's identity, so it must be the same on every run. */
async function inEmptyDir<T>({env}: ActionContext, use: (dir: string) => Promise<T>): Promise<T> {
  const dir = path.join(env.RUNNER_TEMP || tmpdir(), 'dynobox-baseline');
  await rm(dir, {recursive: true, force: true});
  await mkdir(dir, {recursive: true});
  try {
    return await use(dir);
  } finally {
    await rm(dir, {recursive: true, force: true});
  }
}
