import {createWriteStream} from 'node:fs';
import {lstat, mkdir, open, rm, stat, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {pipeline} from 'node:stream/promises';
import {
  ARTIFACTS_DIR,
  DETAIL_FILE,
  JOBS_DIR,
  TRANSCRIPT_FILE,
  type JobDetail,
} from '../../core/job-detail.js';
import {codeOf, messageOf} from '../../core/problem.js';
import type {Redactor} from '../../core/redact.js';
import {digest} from '../../lib/digest.js';
import {clip, safeName} from '../../lib/text.js';
import {matchingFiles} from '../workspace/copy.js';
import type {PhaseOutcome} from '../workspace/steps.js';
import type {RunningJob} from './running-job.js';
import {listStartedPrograms} from './started-programs.js';

const MAX_TEXT_LENGTH = 20_000;
const MAX_OUTPUT_BYTES = 10 * 1024 * 1024;
const NOT_OUTPUT = /(^|\/)(node_modules|__pycache__|\.?venv)\//;

/** Writes the job's folder under the results, all of it redacted. Returns its relative path, if the job got far enough to have one. */
export async function writeJobFiles(
  job: RunningJob,
  teardown: PhaseOutcome,
): Promise<string | undefined> {
  const {setup, reused, agent, changedFiles = [], extraArtifactsDir, judgement} = job.record;
  if (!setup || reused) return undefined;
  const {scenario, harness} = job.case;
  const {
    options,
    host: {redactor},
  } = job.run;
  const {workDir} = job.workspace;
  // This name is safe for artifact uploads, and on file systems that ignore case.
  const readable = safeName(redactor.text(`${scenario.key}.${harness.id}`)).replace(/^\./, '');
  const name = `${JOBS_DIR}/${readable.slice(0, 80)}.${job.iteration}-${digest(job.id).slice(0, 10)}`;
  const dir = path.join(options.outputDir, name);
  await mkdir(dir, {recursive: true});

  const seen = agent?.observation;
  if (seen) await copyRedacted(seen.transcriptPath, path.join(dir, TRANSCRIPT_FILE), redactor);
  const excerpt = (text: string): string => clip(redactor.text(text), MAX_TEXT_LENGTH);
  const detail: JobDetail = {
    schemaVersion: 1,
    prompt: scenario.prompt,
    model: agent?.models[0],
    finalMessage: seen?.finalMessage && excerpt(seen.finalMessage),
    toolCalls: seen?.toolCalls ?? [],
    started: seen && listStartedPrograms(seen, redactor),
    messages: seen?.messages ?? [],
    requests: seen?.requests.map((request) => ({...request, body: excerpt(request.body)})) ?? [],
    cliCalls: seen?.cliCalls ?? [],
    mcpCalls: seen?.mcpCalls ?? [],
    changedFiles,
    setup: setup.records,
    teardown: teardown.records,
    notes: {setup: setup.notes, teardown: teardown.notes},
    artifacts: [
      ...(await keepArtifacts(job, workDir, await listWorkArtifacts(job), dir)),
      ...(extraArtifactsDir
        ? await keepArtifacts(
            job,
            extraArtifactsDir,
            await matchingFiles(extraArtifactsDir, ['**']),
            dir,
          )
        : []),
    ],
    audit: judgement?.audit,
    workDir: options.debug ? workDir : undefined,
  };
  await writeFile(path.join(dir, DETAIL_FILE), JSON.stringify(redactor.value(detail)));
  return name;
}

/** Regular files only: links are never followed. To compare two variants, a reader needs what each wrote. */
async function listWorkArtifacts({
  case: {scenario},
  workspace,
  record,
}: RunningJob): Promise<string[]> {
  const {workDir} = workspace;
  if (scenario.artifacts?.length) return matchingFiles(workDir, scenario.artifacts);
  if (scenario.measures?.question !== 'help') return [];
  const written: string[] = [];
  for (const {path: file} of record.changedFiles ?? []) {
    const stats = await lstat(path.join(workDir, file)).catch(() => undefined);
    if (stats?.isFile() && stats.size <= MAX_OUTPUT_BYTES && !NOT_OUTPUT.test(file))
      written.push(file);
  }
  return written;
}

async function keepArtifacts(
  {run, record}: RunningJob,
  root: string,
  files: string[],
  jobDir: string,
): Promise<JobDetail['artifacts']> {
  const {redactor} = run.host;
  const skipped: string[] = [];
  const artifacts: JobDetail['artifacts'] = [];
  for (const file of files) {
    // Artifact uploads refuse these characters in a name.
    const name = redactor.text(file).replace(/["<>:|*?\r\n\\]/g, '_');
    const target = path.join(jobDir, ARTIFACTS_DIR, name);
    try {
      await copyRedacted(path.join(root, file), target, redactor);
      artifacts.push({path: name, size: (await stat(target)).size});
    } catch (error) {
      skipped.push(`${name} (${codeOf(error) ?? messageOf(error)})`);
      await rm(target, {force: true}).catch(() => undefined);
    }
  }
  if (skipped.length > 0) {
    record.warnings.push(`Could not keep as artifacts: ${clip(skipped.join(', '), 500)}`);
  }
  return artifacts;
}

async function copyRedacted(source: string, target: string, redactor: Redactor): Promise<void> {
  await mkdir(path.dirname(target), {recursive: true});
  // Opened first, so that a file that cannot be read leaves no empty copy.
  const file = await open(source);
  await pipeline(
    file.createReadStream(),
    (chunks: AsyncIterable<Buffer>) => redactor.bytes(chunks),
    createWriteStream(target),
  );
}
