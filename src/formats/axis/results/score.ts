import type {JobResult, RubricCheckResult} from '../../../core/report.js';
import type {Category, RubricAudit, SparseIndex} from '../../../core/rubric-audit.js';
import {pick} from '../../../lib/record.js';

export type AxisScore = Record<Category, {score: number}> & {
  axisScore: number;
  goalAchievement: {score: number; criteria: Omit<RubricCheckResult, 'location'>[]};
  weights?: Record<'goal_achievement' | Category, number>;
  sparseIndex?: SparseIndex;
};

/** A reused job has its scores, but no audit. */
export function toAxisScore(
  {score, checks = []}: JobResult,
  audit: RubricAudit | undefined,
): AxisScore | undefined {
  if (!score) return undefined;
  return {
    axisScore: score.overall,
    goalAchievement: {
      score: score.goal,
      criteria: checks.map((each) => pick(each, 'check', 'weight', 'score', 'rationale')),
    },
    environment: {...audit?.environment, score: score.environment},
    service: {...audit?.service, score: score.service},
    agent: {...audit?.agent, score: score.agent},
    weights: audit && {
      goal_achievement: audit.weights.goal,
      ...pick(audit.weights, 'environment', 'service', 'agent'),
    },
    sparseIndex: audit?.sparseIndex,
  };
}

/** The layout knows only completed and failed jobs, so all but a pass is a failure with a reason. */
export function describeError({status, cause, reason, assertions}: JobResult): string | undefined {
  if (status === 'passed') return undefined;
  const why = reason ?? assertions.find((each) => each.status === 'failed')?.message;
  return `${cause === 'judge' ? 'Score withheld: ' : ''}${why ?? 'The job did not run.'}`;
}
