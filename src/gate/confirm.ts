import type {AssertionResult, JobResult} from '../core/report.js';
import {countPasses, isGraded, meetsRate} from './pass-rate.js';

/**
 * A new failure is confirmed by its third failure and excused by two passes. For 50 cases that
 * each pass 95% of the time, that turns 1.8% of builds red and catches 87% of drops to 10%.
 */
const FAILURES_TO_CONFIRM = 3;
/** A job has several judged checks, and each is one more chance for its judge to be wrong. */
const JUDGED_FAILURES_TO_CONFIRM = 4;
const PASSES_TO_EXCUSE = 2;
/** Errored re-runs decide nothing, so they need a bound. */
const MAX_CONFIRMATIONS = 5;

/** What the jobs so far say of a new failure. */
export type Finding = 'confirmed' | 'excused' | 'open';

/** How one job bears on a suspected failure. */
type Outcome = 'good' | 'bad' | 'unknown';

/** For a case that passed in the baseline. A score under `floor` counts as a failure. */
export function confirmFailure(jobs: JobResult[], floor: number): Finding {
  const graded = jobs.filter(isGraded);
  const judged = graded
    .flatMap(({assertions, confirmation}) => (confirmation ? [] : assertions))
    .filter((each) => isJudged(each) && each.status === 'failed');
  const apartFromJudge = (job: JobResult): Outcome => {
    const faults = job.assertions.filter(({status}) => status !== 'passed');
    const isBad =
      job.status === 'failed' &&
      (faults.length === 0 || !faults.every(isJudged) || job.cause !== undefined);
    return isBad || (job.score?.overall ?? floor) < floor ? 'bad' : 'good';
  };
  const finding = combine([
    confirm(graded, apartFromJudge, FAILURES_TO_CONFIRM),
    ...judged.map(({id}) => confirm(graded, outcomeOf([id]), JUDGED_FAILURES_TO_CONFIRM)),
  ]);
  // A case that fails another check each time has not been seen to work.
  return finding === 'excused' && countPasses(jobs) === 0 ? 'open' : finding;
}

/** For a case that was failing already, and has now lost the assertions with these ids. */
export function confirmLostChecks(jobs: JobResult[], ids: string[]): Finding {
  const graded = jobs.filter(isGraded);
  const judged = graded.flatMap(({assertions}) => assertions.filter(isJudged).map(({id}) => id));
  const others = ids.filter((id) => !judged.includes(id));
  return combine([
    others.length > 0 ? confirm(graded, outcomeOf(others), FAILURES_TO_CONFIRM) : 'excused',
    ...ids
      .filter((id) => judged.includes(id))
      .map((id) => confirm(graded, outcomeOf([id]), JUDGED_FAILURES_TO_CONFIRM)),
  ]);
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

/** The first answer stands, although the case may go on running for the sake of another check. */
function confirm(graded: JobResult[], read: (job: JobResult) => Outcome, needed: number): Finding {
  let [failures, recoveries] = [0, 0];
  for (const job of graded) {
    const outcome = read(job);
    if (outcome === 'bad' && ++failures >= needed) return 'confirmed';
    if (outcome === 'good' && job.confirmation && ++recoveries >= PASSES_TO_EXCUSE)
      return 'excused';
  }
  return 'open';
}

function combine(findings: Finding[]): Finding {
  if (findings.includes('confirmed')) return 'confirmed';
  return findings.includes('open') ? 'open' : 'excused';
}

/** An assertion is skipped when its agent ran out a limit, which counts against it. */
function outcomeOf(ids: string[]): (job: JobResult) => Outcome {
  return ({assertions}) => {
    const statuses = assertions.filter(({id}) => ids.includes(id)).map(({status}) => status);
    if (statuses.includes('failed') || statuses.includes('skipped')) return 'bad';
    return statuses.includes('errored') ? 'unknown' : 'good';
  };
}

function isJudged({type}: AssertionResult): boolean {
  return type === 'judge.passes';
}
