import {createReadStream, createWriteStream} from 'node:fs';
import {mkdir, stat, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {pipeline} from 'node:stream/promises';
import {digest} from '../../lib/digest.js';
import {
  ARTIFACTS_DIR,
  DETAIL_FILE,
  JOBS_DIR,
  TRANSCRIPT_FILE,
  type JobDetail,
} from '../../core/job-detail.js';
import type {Job} from '../../core/job.js';
import type {Observation} from '../../core/observation.js';
import type {Redactor} from '../../core/redact.js';
import {clip, safeName} from '../../lib/text.js';
import {matchingFiles} from '../workspace/copy.js';

const KEPT_TEXT = 20_000;

/** One job's folder under the results. Nothing enters it unredacted. */
export class JobFiles {
  /** Relative to the results. Its name is safe for artifact uploads and case-blind file systems. */
  readonly dir: string;
  private readonly absolute: string;

  constructor(
    job: Job,
    outputDir: string,
    private readonly redactor: Redactor,
  ) {
    const {scenario, harness} = job.case;
    const readable = safeName(redactor.text(`${scenario.key}.${harness.id}`)).replace(/^\./, '');
    this.dir = `${JOBS_DIR}/${readable.slice(0, 80)}.${job.iteration}-${digest(job.id).slice(0, 10)}`;
    this.absolute = path.join(outputDir, this.dir);
  }

  async writeDetail(detail: JobDetail): Promise<void> {
    await mkdir(this.absolute, {recursive: true});
    await writeFile(
      path.join(this.absolute, DETAIL_FILE),
      JSON.stringify(this.redactor.value(detail)),
    );
  }

  keepTranscript(source: string): Promise<void> {
    return this.keep(source, TRANSCRIPT_FILE);
  }

  /** Keeps the regular files under `root` that match. Links are never followed. */
  async keepArtifacts(root: string, globs: string[]): Promise<JobDetail['artifacts']> {
    const artifacts: JobDetail['artifacts'] = [];
    for (const file of globs.length > 0 ? await matchingFiles(root, globs) : []) {
      // Artifact uploads refuse these characters in a name.
      const name = this.redactor.text(file).replace(/["<>:|*?\r\n\\]/g, '_');
      const target = path.join(ARTIFACTS_DIR, name);
      await this.keep(path.join(root, file), target);
      artifacts.push({path: name, size: (await stat(path.join(this.absolute, target))).size});
    }
    return artifacts;
  }

  private async keep(source: string, name: string): Promise<void> {
    const target = path.join(this.absolute, name);
    await mkdir(path.dirname(target), {recursive: true});
    await pipeline(
      createReadStream(source),
      (chunks: AsyncIterable<Buffer>) => this.redactor.bytes(chunks),
      createWriteStream(target),
    );
  }
}

/** An observation cut down to what a person reads. */
export function summariseObservation(
  observation: Observation | undefined,
  redactor: Redactor,
): Pick<
  JobDetail,
  'schemaVersion' | 'finalMessage' | 'toolCalls' | 'messages' | 'requests' | 'cliCalls' | 'mcpCalls'
> {
  const {
    finalMessage,
    toolCalls = [],
    messages = [],
    requests = [],
    cliCalls = [],
    mcpCalls = [],
  } = observation ?? {};
  const excerpt = (text: string): string => clip(redactor.text(text), KEPT_TEXT);
  return {
    schemaVersion: 1,
    finalMessage: finalMessage && excerpt(finalMessage),
    toolCalls,
    messages,
    requests: requests.map((request) => ({...request, body: excerpt(request.body)})),
    cliCalls,
    mcpCalls,
  };
}
