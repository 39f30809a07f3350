import {mkdir, readFile, rm, writeFile} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {baselineOf} from '../../gate/live-results.js';
import {digest} from '../../lib/digest.js';
import {asString} from '../../lib/json.js';
import type {Report} from '../../core/report.js';
import {cacheObstacle, restoreNewest, saveEntry} from './cache.js';
import type {Step} from '../action-context.js';
import type {Subject} from '../event/report-target.js';

/** Raise it to retire every stored baseline. */
const FORMAT = 1;
const FILE = 'report.json';

export async function findBaseline(
  step: Step,
  subject: Subject,
): Promise<{json: string} | {missing: string}> {
  const branch = branchToCompare(step, subject);
  if (branch === undefined) return {missing: 'This run has no base branch.'};
  const obstacle = cacheObstacle(step, 'read');
  if (obstacle) return {missing: `The baseline could not be read: ${obstacle}.`};

  const prefix = prefixOf(step.name, branch);
  const before = branch === subject.branch ? asString(step.workflow.payload.before) : undefined;
  return inEmptyDir(step, async (dir) => {
    const key = await restoreNewest(step, dir, before ? [prefix + before, prefix] : [prefix]);
    if (key === undefined) return {missing: `No run of "${step.name}" on ${branch} is stored yet.`};
    // Otherwise running a failed job again would excuse its own failures.
    const lead = leadOf(key, step);
    if (lead === 0 || (lead > 0 && subject.isBranchOwn && branch === subject.branch)) {
      const which = lead === 0 ? 'an earlier attempt of' : 'later than';
      return {missing: `The last stored run on ${branch} is ${which} this one.`};
    }
    return {json: await readFile(path.join(dir, FILE), 'utf8')};
  });
}

export async function storeBaseline(step: Step, subject: Subject, report: Report): Promise<void> {
  const {branch, commit, isBranchOwn} = subject;
  if (!isBranchOwn || branch === undefined || report.conclusion === 'cancelled') return;
  const baseline = baselineOf(report);
  if (baseline === undefined) return;
  const {runId, attempt} = step.workflow;
  // Entries never change, so each run has its own key and a lookup takes the newest.
  const prefix = prefixOf(step.name, branch);
  const key = `${prefix}${commit}-run-${runId}-${attempt}`;
  await inEmptyDir(step, async (dir) => {
    // Newest means last stored, so a slow run or a re-run would bring back an old commit's failures.
    const isReadable = !cacheObstacle(step, 'read');
    const newest = isReadable && (await restoreNewest(step, dir, [prefix], {lookupOnly: true}));
    if (newest && leadOf(newest, step) > 0) {
      return step.log.info(`The baseline of ${branch} stays: it is from a later run.`);
    }
    await writeFile(path.join(dir, FILE), JSON.stringify(baseline));
    if (await saveEntry(step, dir, key)) step.log.info(`Stored the baseline of ${branch}.`);
  });
}

/** Above 0 when the run that stored `key` began after this one. Run ids only grow. */
function leadOf(key: string, {workflow}: Step): number {
  return Number(/-run-(\d+)-\d+$/.exec(key)?.[1]) - Number(workflow.runId);
}

/** A topic branch is held to the default branch: its own last push would excuse a regression. */
function branchToCompare({workflow, env}: Step, subject: Subject): string | undefined {
  if (subject.baseBranch !== undefined) return subject.baseBranch;
  const isLongLived = subject.isBranchOwn && env.GITHUB_REF_PROTECTED === 'true';
  return isLongLived ? subject.branch : (workflow.defaultBranch ?? workflow.branch);
}

/** A digest of fixed length, so that `main` never matches `main-next` and no comma gets in. */
function prefixOf(name: string, branch: string): string {
  const key = digest(JSON.stringify([name, branch]));
  return `dynobox-baseline-${FORMAT}-${key.slice(0, 24)}-`;
}

/** The path is part of an entry's identity, so it is the same on every run. */
async function inEmptyDir<T>({env}: Step, use: (dir: string) => Promise<T>): Promise<T> {
  const dir = path.join(env.RUNNER_TEMP || tmpdir(), 'dynobox-baseline');
  await rm(dir, {recursive: true, force: true});
  await mkdir(dir, {recursive: true});
  try {
    return await use(dir);
  } finally {
    await rm(dir, {recursive: true, force: true});
  }
}
