import type {JobResult, Report} from '../../core/report.js';
import {readArtifact} from '../job-files.js';
import {dataBlock, htmlDocument} from './document.js';
import {type DetailData, readDetailData} from './detail-data.js';
import script from './report.browser.generated.js';
import {buildRunData} from './run-data.js';

const EMBEDDED_BYTES = 32 * 2 ** 20;

type Numbered = {job: JobResult; number: number};
type Embedding = {blocks: string[]; room: number};

/** `report.html`. Timelines and artifacts share `embeddedBytes`, and jobs that did not pass go first. */
export async function renderHtml(
  report: Report,
  resultsDir: string,
  embeddedBytes = EMBEDDED_BYTES,
): Promise<string> {
  const data = buildRunData(report);
  const jobs = data.cases.flatMap((each) => each.jobs).map((job, number) => ({job, number}));
  const embedding: Embedding = {blocks: [dataBlock('run', data)], room: embeddedBytes};
  for (const hasPassed of [false, true]) {
    const group = jobs.filter(({job}) => (job.status === 'passed') === hasPassed);
    await embedJobs(group, resultsDir, embedding, embeddedBytes / 4);
  }
  const title = `${report.run.name}: ${data.verdict.text}`;
  return htmlDocument({title, script, connect: "'none'", data: embedding.blocks});
}

/** Reads one file at a time, so that memory use depends on the budget and not on the run's size. */
async function embedJobs(
  jobs: Numbered[],
  resultsDir: string,
  embedding: Embedding,
  bytesPerJob: number,
): Promise<void> {
  const embedded: (Numbered & Pick<DetailData, 'artifacts'>)[] = [];
  for (const {job, number} of jobs) {
    const detail = await readDetailData(resultsDir, job);
    if (detail && embed(embedding, `story-${number}`, detail)) {
      embedded.push({job, number, artifacts: detail.artifacts});
    }
  }
  for (const {job, number, artifacts} of embedded) {
    const floor = Math.max(0, embedding.room - bytesPerJob);
    // Last first, because a job's last screenshot shows how it ended.
    for (const [index, {path}] of [...artifacts.entries()].reverse()) {
      const bytes = await readArtifact(resultsDir, job, path, (embedding.room - floor) * 0.75);
      if (bytes) embed(embedding, `file-${number}-${index}`, bytes.toString('base64'));
    }
  }
}

function embed(embedding: Embedding, id: string, value: unknown): boolean {
  const block = dataBlock(id, value);
  const size = Buffer.byteLength(block);
  if (size > embedding.room) return false;
  embedding.room -= size;
  embedding.blocks.push(block);
  return true;
}
