import {
  neverBlocks,
  type CaseResult,
  type Gate,
  type JobResult,
  type PlannedCase,
} from '../core/report.js';
import {mean} from '../lib/statistics.js';
import type {BaselineCase} from './baseline.js';
import {
  confirmBelowRate,
  confirmFailure,
  confirmLostChecks,
  mayRerun,
  type Finding,
} from './confirm.js';
import {findLostChecks} from './lost-checks.js';
import {countPasses, isGraded, meetsRate} from './pass-rate.js';

export type CaseDecision = Pick<CaseResult, 'verdict' | 'change' | 'blocking' | 'lostChecks'> & {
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
  own: Pick<PlannedCase, 'variant' | 'minPassRate'> = {},
): CaseDecision {
  const decision = decide(jobs, gate, baseline, own.minPassRate);
  if (neverBlocks(own)) return {verdict: decision.verdict, blocking: false, wantsRerun: false};
  const compared = (hasBaseline || baseline) && !jobs.some(({source}) => source === 'replayed');
  return {
    wantsRerun: false,
    ...decision,
    change: compared ? decision.change : undefined,
    blocking: decision.blocking && gate.failOn !== 'never',
  };
}

function decide(
  jobs: JobResult[],
  gate: Gate,
  baseline: BaselineCase | undefined,
  ownRate: number | undefined,
): Decision {
  if (!jobs.some(isGraded)) return decideUngraded(jobs, gate, baseline);
  const forbiddenActs = (ownRate ?? 1) < 1 ? [] : findForbiddenActs(jobs);
  const planned = jobs.filter(({confirmation}) => !confirmation);
  const first = planned.filter(isGraded);
  const rate = ownRate ?? gate.minPassRate;
  // Against a scenario's own rate, a job that gave no answer counts as one that did not pass.
  const counted = ownRate === undefined ? first : planned;
  const fails = forbiddenActs.length > 0 || !meetsRate(countPasses(first), counted.length, rate);
  const mostPasses = countPasses(first) + counted.length - first.length;
  if (fails && forbiddenActs.length === 0 && meetsRate(mostPasses, counted.length, rate)) {
    const hasErrored = planned.some(({status}) => status === 'errored');
    return {verdict: hasErrored ? 'errored' : 'skipped', blocking: true};
  }
  const byRate = fails ? 'failed' : 'passed';
  const verdict = ownRate === undefined && forbiddenActs.length === 0 ? verdictOf(jobs) : byRate;
  if (!baseline || !wasDecided(baseline)) return {verdict, change: 'new', blocking: fails};

  const known = findForbiddenActs(baseline.jobs);
  if (forbiddenActs.some((act) => !known.includes(act))) {
    return {verdict, change: 'regressed', blocking: true};
  }
  const failOnAny = gate.failOn !== 'regression';
  if (failedBefore(baseline, rate)) {
    if (!fails) return {verdict, change: 'fixed', blocking: false};
    const lostChecks = findLostChecks(first, baseline.jobs, rate);
    if (lostChecks.length === 0) return {verdict, change: 'same', blocking: failOnAny};
    const finding = failOnAny ? 'confirmed' : confirmLostChecks(jobs, lostChecks);
    return finding === 'excused'
      ? {verdict, change: 'same', blocking: false}
      : {...regressed('failed', finding, jobs), lostChecks};
  }

  const floor = scoreFloor(baseline);
  const dropped = (mean(first.flatMap(({score}) => score?.overall ?? [])) ?? floor) < floor;
  if (!fails && !dropped) return {verdict, change: 'same', blocking: false};
  if (failOnAny) return {verdict, change: 'regressed', blocking: fails};

  const finding =
    forbiddenActs.length > 0
      ? 'confirmed'
      : ownRate !== undefined && fails
        ? confirmBelowRate(jobs, ownRate)
        : confirmFailure(jobs, floor);
  if (finding === 'excused') {
    return {verdict: ownRate === undefined ? 'flaky' : 'passed', change: 'same', blocking: false};
  }
  return regressed(fails ? 'failed' : verdict, finding, jobs);
}

function regressed(verdict: Decision['verdict'], finding: Finding, jobs: JobResult[]): Decision {
  const wantsRerun = finding === 'open' && mayRerun(jobs);
  return {verdict, change: 'regressed', blocking: true, wantsRerun};
}

function verdictOf(jobs: JobResult[]): Decision['verdict'] {
  if (countPasses(jobs) === 0) return 'failed';
  return jobs.some(({status}) => status === 'failed') ? 'flaky' : 'passed';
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

function wasDecided({was}: BaselineCase): boolean {
  return was.graded > 0 && was.verdict !== 'errored' && was.verdict !== 'skipped';
}

/** A base that mostly passed still protects its case: one unlucky job there must not excuse a break. */
function failedBefore({was}: BaselineCase, rate: number): boolean {
  return was.verdict === 'failed' || was.passes / was.graded < Math.min(0.5, rate);
}

/** The least overall score within the baseline's noise. */
function scoreFloor({was: {score}}: BaselineCase): number {
  return score ? score.overall - Math.max(1, 2 * (score.stdev ?? 0)) : -Infinity;
}
