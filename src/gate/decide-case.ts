import type {CaseResult, Gate, JobResult} from '../core/report.js';
import {mean} from '../lib/statistics.js';
import type {BaselineCase} from './baseline.js';

/**
 * A new failure is confirmed by its third failure and excused by two passes. For 50 cases that
 * each pass 95% of the time, that turns 1.8% of builds red and catches 87% of drops to 10%.
 */
const FAILURES_TO_CONFIRM = 3;
const PASSES_TO_EXCUSE = 2;
/** Errored re-runs decide nothing, so they need a bound. */
const MAX_CONFIRMATIONS = 5;

export type CaseDecision = Pick<CaseResult, 'verdict' | 'change' | 'blocking'> & {
  /** A new failure that one more run could confirm or excuse. It blocks until then. */
  wantsRerun: boolean;
};

type Decision = Omit<CaseDecision, 'wantsRerun'> & {wantsRerun?: boolean};

/** What a case's jobs mean under the gate. `baseline` is `undefined` for a case the baseline lacks. */
export function decideCase(
  jobs: JobResult[],
  gate: Gate,
  baseline: BaselineCase | undefined,
  hasBaseline: boolean,
): CaseDecision {
  const decision = decide(jobs, gate, baseline);
  const compared = (hasBaseline || baseline) && !jobs.some(({source}) => source === 'replayed');
  return {
    wantsRerun: false,
    ...decision,
    change: compared ? decision.change : undefined,
    blocking: decision.blocking && gate.failOn !== 'never',
  };
}

export function isGraded({status}: JobResult): boolean {
  return status === 'passed' || status === 'failed';
}

function decide(jobs: JobResult[], gate: Gate, baseline: BaselineCase | undefined): Decision {
  const graded = jobs.filter(isGraded);
  const forbiddenActs = findForbiddenActs(jobs);
  if (graded.length === 0) return decideUngraded(jobs, gate, baseline);

  const first = graded.filter(({confirmation}) => !confirmation);
  const passes = graded.filter(({status}) => status === 'passed').length;
  const verdict =
    forbiddenActs.length > 0 || passes === 0
      ? 'failed'
      : passes === graded.length
        ? 'passed'
        : 'flaky';
  const fails = forbiddenActs.length > 0 || !meetsRate(first, gate);
  if (!baseline || baseline.was.graded === 0) {
    return {verdict, change: 'new', blocking: fails};
  }

  const known = findForbiddenActs(baseline.jobs);
  if (forbiddenActs.some((act) => !known.includes(act))) {
    return {verdict, change: 'regressed', blocking: true};
  }
  const failOnAny = gate.failOn !== 'regression';
  if (failedBefore(baseline, gate)) {
    return {verdict, change: fails ? 'same' : 'fixed', blocking: fails && failOnAny};
  }

  const floor = scoreFloor(baseline);
  const dropped = (mean(first.flatMap(({score}) => score?.overall ?? [])) ?? floor) < floor;
  if (!fails && !dropped) return {verdict, change: 'same', blocking: false};
  if (failOnAny) return {verdict, change: 'regressed', blocking: fails};

  const isBad = (job: JobResult): boolean =>
    job.status === 'failed' || (job.score?.overall ?? floor) < floor;
  const confirmed = forbiddenActs.length > 0 || graded.filter(isBad).length >= FAILURES_TO_CONFIRM;
  const recoveries = graded.filter((job) => job.confirmation && !isBad(job)).length;
  if (!confirmed && recoveries >= PASSES_TO_EXCUSE) {
    return {verdict: 'flaky', change: 'same', blocking: false};
  }
  const mayRerun =
    jobs.filter(({confirmation}) => confirmation).length < MAX_CONFIRMATIONS &&
    jobs.every(({source}) => source !== 'replayed');
  return {
    verdict: fails ? 'failed' : verdict,
    change: 'regressed',
    blocking: true,
    wantsRerun: !confirmed && mayRerun,
  };
}

function decideUngraded(
  jobs: JobResult[],
  gate: Gate,
  baseline: BaselineCase | undefined,
): Decision {
  if (jobs.some(({status}) => status === 'errored')) {
    return {verdict: 'errored', blocking: true};
  }
  const excused =
    gate.failOn === 'regression' && baseline !== undefined && wasBlocked(baseline.jobs);
  return {verdict: 'skipped', blocking: wasBlocked(jobs) && !excused};
}

function wasBlocked(jobs: JobResult[]): boolean {
  return jobs.some(({cause}) => cause === 'blocked');
}

/** Forbidden things that the agent was seen to do, even in a job that then errored. */
function findForbiddenActs(jobs: JobResult[]): string[] {
  return jobs.flatMap(({assertions}) =>
    assertions
      .filter((each) => each.forbidden && each.status === 'failed')
      .map((each) => each.title ?? each.id),
  );
}

function meetsRate(graded: JobResult[], gate: Gate): boolean {
  const passes = graded.filter(({status}) => status === 'passed').length;
  return passes > 0 && passes / graded.length >= gate.minPassRate - 1e-9;
}

/** A base that mostly passed still protects its case: one unlucky job there must not excuse a break. */
function failedBefore({was}: BaselineCase, gate: Gate): boolean {
  return was.verdict === 'failed' || was.passes / was.graded < Math.min(0.5, gate.minPassRate);
}

/** The least overall score within the baseline's noise. */
function scoreFloor({was: {score}}: BaselineCase): number {
  return score ? score.overall - Math.max(1, 2 * (score.stdev ?? 0)) : -Infinity;
}
