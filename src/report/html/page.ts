import type {Report} from '../../core/report.js';
import {readArtifact} from '../job-files.js';
import {dataBlock, htmlDocument} from './document.js';
import {readDetailData} from './detail-data.js';
import script from './report.browser.generated.js';
import {buildRunData} from './run-data.js';

const EMBEDDED_BYTES = 32 * 2 ** 20;
const MAX_SHARE_PER_JOB = 1 / 4;

/** `report.html`. Timelines and artifacts share `embeddedBytes`, and jobs that did not pass go first. */
export async function renderHtml(
  report: Report,
  resultsDir: string,
  embeddedBytes = EMBEDDED_BYTES,
): Promise<string> {
  const data = buildRunData(report);
  const jobs = data.cases.flatMap((each) => each.jobs).map((job, number) => ({job, number}));
  const blocks = [dataBlock('run', data)];
  let room = embeddedBytes;
  const embed = (id: string, value: unknown): boolean => {
    const block = dataBlock(id, value);
    const size = Buffer.byteLength(block);
    if (size > room) return false;
    room -= size;
    blocks.push(block);
    return true;
  };

  // Reads one file at a time, so that memory use depends on the budget and not on the run's size.
  for (const hasPassed of [false, true]) {
    const embedded = [];
    for (const {job, number} of jobs.filter(({job}) => (job.status === 'passed') === hasPassed)) {
      const detail = await readDetailData(resultsDir, job);
      if (detail && embed(`story-${number}`, detail)) {
        embedded.push({job, number, artifacts: detail.artifacts});
      }
    }
    for (const {job, number, artifacts} of embedded) {
      const floor = Math.max(0, room - embeddedBytes * MAX_SHARE_PER_JOB);
      // Last first, because a job's last screenshot shows how it ended.
      for (const [index, {path}] of [...artifacts.entries()].reverse()) {
        const bytes = await readArtifact(resultsDir, job, path, (room - floor) * 0.75);
        if (bytes) embed(`file-${number}-${index}`, bytes.toString('base64'));
      }
    }
  }
  const title = `${report.run.name}: ${data.verdict.text}`;
  return htmlDocument({title, script, connect: "'none'", data: blocks});
}
