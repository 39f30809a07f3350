import {lstat, mkdtemp, readdir, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {ArtifactClient} from '@actions/artifact';
import {isInside} from '../../lib/paths.js';
import {messageOf} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {artifactName, artifactsToMerge, errorsArtifactName} from './artifact-names.js';
import {explainFault} from '../api/faults.js';
import {HTML_FILE, JUNIT_FILE, REPORT_FILE} from '../../core/job-detail.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from '../event/report-target.js';
import {runUrlOf} from '../event/workflow.js';

/** The client refuses the whole upload if one path has any of these characters. */
const REFUSED_IN_PATHS = /[":<>|*?\r\n]/;
const MAX_DOWNLOAD_BYTES = 1024 ** 3;
const DOWNLOADS_AT_ONCE = 8;

/** Why this run cannot use artifacts, if it cannot. */
export function whyNoArtifacts({env, workflow}: ActionContext): string | undefined {
  const {hostname} = new URL(workflow.repositoryUrl);
  if (!/^github\.com$|\.ghe\.com$|\.localhost$/.test(hostname)) {
    return 'the artifact client does not support GitHub Enterprise Server';
  }
  const hasService = env.ACTIONS_RESULTS_URL && env.ACTIONS_RUNTIME_TOKEN;
  return hasService ? undefined : 'the artifact service is not available';
}

/** Returns the artifact's URL. Other files in `dir` are not redacted, so they are not uploaded. */
export async function uploadResults(
  context: ActionContext,
  report: Report,
  dir: string,
): Promise<string> {
  const {workflow, log} = context;
  const jobDirs = report.jobs.flatMap((job) => job.dir ?? []);
  const found: string[] = [];
  for (const entry of new Set([REPORT_FILE, JUNIT_FILE, HTML_FILE, ...jobDirs])) {
    await collectFiles(path.join(dir, entry), found);
  }
  const files = found.filter(
    (file) => isInside(dir, file) && !REFUSED_IN_PATHS.test(path.relative(dir, file)),
  );
  if (files.length < found.length) {
    const left = count(found.length - files.length, 'file');
    log.warn(`The artifact lacks ${left}: GitHub refuses names that hold any of " : < > | * ?`);
  }
  const name = artifactName(context.name, workflow.attempt, report.run.shard);
  const {id} = await log.guard.toolkit(async () => {
    const client = await openClient();
    return client.uploadArtifact(name, files, dir).catch((error: unknown) => {
      if (!messageOf(error).includes('(409)')) throw error;
      const advice = `"${name}" already exists in this run. Give each step its own "name"`;
      throw new Error(advice, {cause: error});
    });
  });
  log.info(`Uploaded the results as the artifact "${name}".`);
  return `${runUrlOf(workflow)}/artifacts/${id}`;
}

/** Uploads the report of a plan or a shard that has only errors, so that the merge can give them. */
export async function uploadErrors(context: ActionContext, report: Report): Promise<void> {
  const {workflow, log} = context;
  const name = errorsArtifactName(context.name, workflow.attempt);
  // The output directory may be the cause of the error, or hold another run's report.
  const dir = await mkdtemp(path.join(workflow.tempDir, 'dynobox-errors-'));
  try {
    const file = path.join(dir, REPORT_FILE);
    await writeFile(file, JSON.stringify(report));
    await log.guard.toolkit(async () => (await openClient()).uploadArtifact(name, [file], dir));
  } finally {
    await rm(dir, {recursive: true, force: true});
  }
  log.info(`Uploaded the errors as the artifact "${name}".`);
}

/** Downloads the results that a merge is to read, and returns their directories. */
export async function downloadResults(
  context: ActionContext,
  {sourceRunId}: ReportTarget,
): Promise<string[]> {
  const {workflow, inputs, log} = context;
  const reason = whyNoArtifacts(context);
  if (reason) {
    throw new Error(`Cannot fetch results: ${reason}. Download them first and set "paths".`);
  }
  const findBy =
    sourceRunId === undefined
      ? undefined
      : {
          token: inputs.token ?? '',
          workflowRunId: sourceRunId,
          repositoryOwner: workflow.repo.owner,
          repositoryName: workflow.repo.repo,
        };
  const run = `run ${sourceRunId ?? workflow.runId}`;
  const client = await openClient();
  const callClient = <T>(call: () => Promise<T>): Promise<T> =>
    log.guard.toolkit(call).catch((error: unknown) => {
      const why = explainFault(error, findBy && 'actions: read');
      throw new Error(`Could not fetch the artifacts of ${run}: ${why}`, {cause: error});
    });

  const {artifacts} = await callClient(() => client.listArtifacts({findBy}));
  const wanted = artifactsToMerge(context.name, artifacts);
  if (wanted.length === 0) {
    throw new Error(
      `There are no results named "${context.name}" among the artifacts of ${run}. Look for an earlier job that failed or was skipped. If none did, give the steps that run the tests the same "name", and leave "upload" on.`,
    );
  }
  const huge = wanted.find(({size}) => size > MAX_DOWNLOAD_BYTES);
  if (huge) throw new Error(`The artifact "${huge.name}" is over 1 GiB. Use more shards.`);

  const parent = await mkdtemp(path.join(workflow.tempDir, 'dynobox-merge-'));
  const queue = wanted.values();
  const download = async (): Promise<void> => {
    for (const {id, name} of queue) {
      await callClient(() => client.downloadArtifact(id, {path: path.join(parent, name), findBy}));
    }
  };
  await Promise.all(Array.from({length: DOWNLOADS_AT_ONCE}, download));
  log.info(`Downloaded ${count(wanted.length, 'artifact')} of ${run}.`);
  return wanted.map(({name}) => path.join(parent, name));
}

async function openClient(): Promise<ArtifactClient> {
  const {DefaultArtifactClient} = await import('@actions/artifact');
  return new DefaultArtifactClient();
}

/** Symbolic links are left out, because the client would follow them. */
async function collectFiles(entry: string, files: string[]): Promise<void> {
  const stats = await lstat(entry).catch(() => undefined);
  if (stats?.isFile()) files.push(entry);
  if (!stats?.isDirectory()) return;
  for (const name of await readdir(entry)) await collectFiles(path.join(entry, name), files);
}
