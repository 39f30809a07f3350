import type {JobDetail, StepRecord} from '../../core/job-detail.js';
import type {JobResult} from '../../core/report.js';
import {clip} from '../../lib/text.js';
import {readDetail} from '../job-files.js';
import {type TimelineEvent, buildTimeline} from './timeline.js';

const MAX_LISTED = 500;

export type Phase = {title: string; steps: StepRecord[]; notesHtml?: string};

/** A job's `detail.json` prepared for a page, with a size limit on every part. */
export type DetailData = {
  events: TimelineEvent[];
  changedFiles: JobDetail['changedFiles'];
  changedCount: number;
  phases: Phase[];
  artifacts: JobDetail['artifacts'];
  artifactCount: number;
};

export async function readDetailData(
  resultsDir: string,
  job: JobResult,
): Promise<DetailData | undefined> {
  const detail = await readDetail(resultsDir, job);
  if (!detail) return undefined;
  try {
    const phases = [
      await buildPhase('Setup', detail.setup, detail.notes.setup),
      await buildPhase('Teardown', detail.teardown, detail.notes.teardown),
    ];
    return {
      events: buildTimeline(job, detail),
      changedFiles: detail.changedFiles
        .slice(0, MAX_LISTED)
        .map(({path, change}) => ({path: clip(path, 500), change})),
      changedCount: detail.changedFiles.length,
      phases: phases.filter(({steps, notesHtml}) => steps.length > 0 || notesHtml),
      artifacts: detail.artifacts
        .slice(0, MAX_LISTED)
        .map(({path, size}) => ({path: clip(path, 4096), size})),
      artifactCount: detail.artifacts.length,
    };
  } catch {
    // A damaged file, perhaps from another machine, must not stop the rest of the report.
    return undefined;
  }
}

async function buildPhase(title: string, steps: StepRecord[], notes?: string): Promise<Phase> {
  return {
    title,
    steps: steps.slice(0, MAX_LISTED).map((step) => ({...step, command: clip(step.command, 500)})),
    notesHtml: notes ? (await import('./notes.js')).notesHtml(clip(notes, 50_000)) : undefined,
  };
}
