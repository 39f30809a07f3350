import type {JobResult} from '../core/report.js';

/** Fails a job that would pass but whose goal score is too low. */
export function applyMinScore(job: JobResult, minScore: number | undefined): JobResult {
  if (job.status !== 'passed' || minScore === undefined || !job.score) return job;
  if (job.score.goal >= minScore) return job;
  const reason = `The goal score is ${job.score.goal}, below the min-score of ${minScore}.`;
  return {...job, status: 'failed', reason};
}
