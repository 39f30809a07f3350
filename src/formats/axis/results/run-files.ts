import {existsSync} from 'node:fs';
import {cp, mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {ARTIFACTS_DIR, TRANSCRIPT_FILE, type JobDetail} from '../../../core/job-detail.js';
import {toAdapterUsage} from '../adapters/program.js';
import type {AdapterMetadata} from '../adapters/types.js';
import type {JobResult} from '../../../core/report.js';
import {readArtifact, readDetail} from '../../../report/job-files.js';
import {mimeTypeOf} from './mime-types.js';
import type {CaseDescription} from './case.js';
import {describeError, toAxisScore, type AxisScore} from './score.js';
import {buildTranscript} from './transcript.js';

/** One job, as the manifest gives it. */
export type Run = Omit<AdapterMetadata, 'startTime' | 'endTime' | 'sessionId'> & {
  failed: boolean;
  /** The judge failed, so the job says nothing about the agent. */
  withheld?: true;
  file: string;
  score?: AxisScore;
  setupOutput?: string;
  teardownOutput?: string;
  artifacts?: Artifact[];
};

type Artifact = {path: string; size: number; mimeType: string; content?: string};

/** Artifacts past this total are not embedded, because the manifest has to fit in one string. */
const EMBEDDED_BYTES = 128 * 2 ** 20;

/** Writes jobs' files under a report's `scenarios` directory, from our own redacted ones. */
export class RunFiles {
  private room = EMBEDDED_BYTES;

  constructor(
    private readonly dir: string,
    private readonly resultsDir: string,
  ) {}

  /** `runIndex` is given when the case has repeats. */
  async write(
    description: CaseDescription,
    job: JobResult,
    runIndex: number | undefined,
  ): Promise<Run> {
    const agent = `scenarios/${description.scenarioKey}/${description.agentName}`;
    const folder = runIndex === undefined ? agent : `${agent}/run-${runIndex}`;
    const prefix = runIndex === undefined ? `${agent}.` : `${folder}/`;
    const file = runIndex === undefined ? `${agent}.json` : `${prefix}result.json`;
    const detail = await readDetail(this.resultsDir, job);
    const {usage} = job;
    const error = describeError(job);
    const metadata = {
      durationMs: job.timing?.agentMs ?? 0,
      // An assertion or `min-score` can fail a job whose agent ended well.
      exitCode: error !== undefined && job.cause !== undefined ? 1 : 0,
      tokenUsage: usage && toAdapterUsage(usage),
      totalCostUsd: usage?.costUsd,
      error,
    };
    const notes = {setupOutput: detail?.notes.setup, teardownOutput: detail?.notes.teardown};
    const score = toAxisScore(job, detail?.audit);
    const full = {
      ...description,
      output: {
        transcript: detail ? buildTranscript(detail) : [],
        result: detail?.finalMessage ?? null,
        metadata: {...agentTimes(job), ...metadata},
      },
      workingDirectory: detail?.workDir,
      ...notes,
      score: score && {...score, sparseIndex: undefined},
    };
    await this.put(file, JSON.stringify(full, null, 2));
    const index = score?.sparseIndex;
    if (index) await this.put(`${prefix}sparse-index.txt`, index.lines.join('\n'));
    await this.copy(job, TRANSCRIPT_FILE, `${prefix}raw.ndjson`);
    await this.copy(job, ARTIFACTS_DIR, `${folder}/artifacts`);
    return {
      ...metadata,
      failed: error !== undefined,
      ...(job.cause === 'judge' && {withheld: true}),
      file,
      score,
      ...notes,
      artifacts: await this.embed(job, detail?.artifacts ?? []),
    };
  }

  private async put(file: string, text: string): Promise<void> {
    const target = path.join(this.dir, file);
    await mkdir(path.dirname(target), {recursive: true});
    await writeFile(target, `${text}\n`);
  }

  private async copy({dir}: JobResult, name: string, to: string): Promise<void> {
    const from = dir && path.join(this.resultsDir, dir, name);
    if (from && existsSync(from)) await cp(from, path.join(this.dir, to), {recursive: true});
  }

  private async embed(job: JobResult, files: JobDetail['artifacts']): Promise<Run['artifacts']> {
    const artifacts: Artifact[] = [];
    for (const file of files) {
      const bytes = await readArtifact(this.resultsDir, job, file.path, this.room);
      this.room -= bytes?.length ?? 0;
      const content = bytes?.toString('base64');
      artifacts.push({...file, mimeType: mimeTypeOf(file.path), content});
    }
    return artifacts.length > 0 ? artifacts : undefined;
  }
}

function agentTimes({startedAt, timing}: JobResult): {startTime?: string; endTime?: string} {
  if (startedAt === undefined) return {};
  const start = Date.parse(startedAt) + (timing?.setupMs ?? 0);
  const end = start + (timing?.agentMs ?? 0);
  return {startTime: new Date(start).toISOString(), endTime: new Date(end).toISOString()};
}
