import {mkdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {keepLiveResults} from '../../gate/live-results.js';
import {digest} from '../../lib/digest.js';
import {globTest} from '../../lib/glob.js';
import {asString} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {withCacheClient, type CacheClient} from './cache-client.js';
import {findNewest, maySave, whyNoCache, restoreNewest, saveEntry} from './cache.js';
import {findPathBound, restorePathBound} from './path-bound-baselines.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from '../event/report-target.js';

/** Increase this to stop using every stored baseline. */
const FORMAT = 1;
const FILE = 'report.json';
/** Only these can read the cache of a branch that is neither their own nor the default one. */
const EVENTS_WITH_BASE_CACHE = /^pull_request(?!_target)/;

type Found = {json: string} | {missing: string};

export async function restoreBaseline(
  context: ActionContext,
  target: ReportTarget,
): Promise<Found> {
  const branch = branchToCompare(context, target);
  if (branch === undefined) return {missing: "This run's base branch is not known."};
  const reason = whyNoCache(context, 'read');
  if (reason) return {missing: `The baseline could not be read: ${reason}.`};
  try {
    return await withCacheClient(context, context.workflow.tempDir, (client) =>
      restoreFromBranch(context, client, target, branch),
    );
  } catch (error) {
    const missing = `The baseline could not be read: ${messageOf(error)}`;
    context.log.warn(missing);
    return {missing};
  }
}

/** Throws if it cannot tell whether a later run has stored its own. */
export async function storeBaseline(
  context: ActionContext,
  target: ReportTarget,
  report: Report,
): Promise<void> {
  const {branch, commit, isBranchOwn} = target;
  if (!isBranchOwn || branch === undefined || report.conclusion === 'cancelled') return;
  if (report.run.onlyChanged?.leftOut.length && !report.unchanged) {
    return context.log.info(
      `The baseline of ${branch} was not replaced, because "only-changed" left some suites out of this run.`,
    );
  }
  const baseline = keepLiveResults(report);
  if (baseline === undefined || !maySave(context, `the baseline of ${branch}`)) return;
  const {runId, attempt, tempDir} = context.workflow;
  // Entries never change, so each run has its own key and a lookup takes the newest.
  const prefix = keyPrefix(context.name, branch);
  const key = `${prefix}${commit}-run-${runId}-${attempt}`;
  await withCacheClient(context, tempDir, async (client) => {
    // A lookup takes the entry stored last. If a slow run or a re-run stored its results over those
    // of a later run, an old commit's failures would become the baseline.
    const newest =
      !whyNoCache(context, 'read') &&
      ((await findNewest(client, [prefix])) ?? (await findPathBound(context, client, [prefix])));
    if (newest && runIdOf(newest) > Number(runId)) {
      return context.log.info(
        `The baseline of ${branch} was not replaced, because it is from a later run.`,
      );
    }
    const dir = path.join(client.root, 'baseline');
    await mkdir(dir);
    await writeFile(path.join(dir, FILE), JSON.stringify(baseline));
    if (await saveEntry(client, dir, key)) context.log.info(`Stored the baseline of ${branch}.`);
  });
}

async function restoreFromBranch(
  context: ActionContext,
  client: CacheClient,
  target: ReportTarget,
  branch: string,
): Promise<Found> {
  const prefix = keyPrefix(context.name, branch);
  const before = branch === target.branch ? asString(context.workflow.payload.before) : undefined;
  const prefixes = before ? [prefix + before, prefix] : [prefix];
  let refusal: string | undefined;
  for (const restore of [
    () => restoreNewest(client, prefixes),
    () => restorePathBound(context, client, prefixes),
  ]) {
    const entry = await restore();
    if (!entry) continue;
    // What is stored in the older form may be long outdated, unless it is of the commit before.
    if (refusal !== undefined && !(before && entry.key.startsWith(prefix + before))) break;
    const reason = whyUnusable(context, target, branch, runIdOf(entry.key));
    if (reason === undefined) return {json: await readFile(path.join(entry.dir, FILE), 'utf8')};
    refusal = reason;
  }
  return {missing: refusal ?? whyNotFound(context, branch)};
}

/** Results compared with themselves, or with those of a later commit, would excuse their own failures. */
function whyUnusable(
  {workflow}: ActionContext,
  target: ReportTarget,
  branch: string,
  storedBy: number,
): string | undefined {
  const last = `The last stored run on ${branch} is`;
  if (storedBy === Number(workflow.runId)) return `${last} an earlier attempt of this one.`;
  if (storedBy === target.sourceRunId) return `${last} the one that is being merged.`;
  const isSameBranch = branch === target.branch && target.pullRequest === undefined;
  const isLater = storedBy > (target.sourceRunId ?? Number(workflow.runId));
  return isSameBranch && isLater ? `${last} later than this one.` : undefined;
}

function whyNotFound({name, workflow}: ActionContext, branch: string): string {
  const isReadable =
    [workflow.defaultBranch, workflow.branch].includes(branch) ||
    EVENTS_WITH_BASE_CACHE.test(workflow.event);
  return isReadable
    ? `No run of "${name}" on ${branch} is stored yet.`
    : `GitHub does not let a \`${workflow.event}\` run read the cache of ${branch}. Set "baseline" to a report.json.`;
}

/** Run ids only grow. */
function runIdOf(key: string): number {
  return Number(/-run-(\d+)-\d+$/.exec(key)?.[1]);
}

/**
 * A topic branch is compared with the default branch: its own last push would excuse a regression.
 * Being protected does not tell the two apart, because a ruleset can cover every branch.
 */
function branchToCompare(
  {workflow, inputs}: ActionContext,
  {branch, baseBranch, isBranchOwn, isBaseUnknown}: ReportTarget,
): string | undefined {
  if (baseBranch !== undefined || isBaseUnknown) return baseBranch;
  const isNamed = isBranchOwn && branch !== undefined && globTest(inputs.baselineBranches)(branch);
  return isNamed ? branch : workflow.defaultBranch;
}

/** Uses a fixed-length digest, so that `main` never matches `main-next` and the key has no comma. */
function keyPrefix(name: string, branch: string): string {
  const key = digest(JSON.stringify([name, branch]));
  return `dynobox-baseline-${FORMAT}-${key.slice(0, 24)}-`;
}
