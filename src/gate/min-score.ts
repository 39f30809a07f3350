import type {JobResult} from '../core/report.js';

/** How reports that were stored without `belowMinScore` tell such a job. */
const REASON = /^The goal score is [\d.]+, below the min-score of [\d.e-]+\.$/;

/**
 * Fails a job that would pass but whose goal score is too low. A job that only another `min-score`
 * failed, such as a shard's, is decided again. Without a `minScore` every job stays as it is.
 */
export function applyMinScore(job: JobResult, minScore: number | undefined): JobResult {
  if (minScore === undefined || !job.score) return job;
  const failedOnlyByScore =
    job.status === 'failed' && !job.cause && (job.belowMinScore ?? REASON.test(job.reason ?? ''));
  if (job.status !== 'passed' && !failedOnlyByScore) return job;
  if (job.score.goal >= minScore)
    return {...job, status: 'passed', reason: undefined, belowMinScore: undefined};
  const reason = `The goal score is ${job.score.goal}, below the min-score of ${minScore}.`;
  return {...job, status: 'failed', reason, belowMinScore: true};
}
