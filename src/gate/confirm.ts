import type {JobResult} from '../core/report.js';
import {countPasses, isGraded, meetsRate} from './pass-rate.js';

/**
 * A new failure is confirmed by its third failure and excused by two passes. For 50 cases that
 * each pass 95% of the time, that turns 1.8% of builds red and catches 87% of drops to 10%.
 */
const FAILURES_TO_CONFIRM = 3;
const PASSES_TO_EXCUSE = 2;
/** Errored re-runs decide nothing, so they need a bound. */
const MAX_CONFIRMATIONS = 5;

/** What the jobs so far say of a new failure. */
export type Finding = 'confirmed' | 'excused' | 'open';

/** For a case that passed in the baseline. A score under `floor` counts as a failure. */
export function confirmFailure(jobs: JobResult[], floor: number): Finding {
  const graded = jobs.filter(isGraded);
  const isBad = (job: JobResult): boolean =>
    job.status === 'failed' || (job.score?.overall ?? floor) < floor;
  if (graded.filter(isBad).length >= FAILURES_TO_CONFIRM) return 'confirmed';
  const recoveries = graded.filter((job) => job.confirmation && !isBad(job)).length;
  return recoveries >= PASSES_TO_EXCUSE ? 'excused' : 'open';
}

/**
 * For a case that fell below its own rate. Some of its jobs are expected to fail, so the planned
 * ones count as one failure, and only the rate over all its jobs can excuse it.
 */
export function confirmBelowRate(jobs: JobResult[], rate: number): Finding {
  const reruns = jobs.filter(({confirmation}) => confirmation);
  const passes = countPasses(jobs);
  if (countPasses(reruns) >= PASSES_TO_EXCUSE && meetsRate(passes, jobs.length, rate))
    return 'excused';
  const failures = 1 + reruns.filter(({status}) => status === 'failed').length;
  const left = MAX_CONFIRMATIONS - reruns.length;
  const canRecover = meetsRate(passes + left, jobs.length + left, rate);
  return failures < FAILURES_TO_CONFIRM && canRecover ? 'open' : 'confirmed';
}

export function mayRerun(jobs: JobResult[]): boolean {
  return (
    jobs.filter(({confirmation}) => confirmation).length < MAX_CONFIRMATIONS &&
    jobs.every(({source}) => source !== 'replayed')
  );
}
