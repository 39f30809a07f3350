import type {AssertionResult, JobResult} from '../core/report.js';
import {groupBy} from '../lib/group.js';
import {isGraded, meetsRate} from './pass-rate.js';

/** One unlucky job in the baseline must not excuse a break. */
const MIN_HELD_RATE = 0.5;

/**
 * The ids of today's assertions that held in the baseline, and that the planned jobs now pass at
 * less than `rate`. Ids shift when an assertion is added, so each is known by what it expects.
 */
export function findLostChecks(
  planned: JobResult[],
  baseline: JobResult[],
  rate: number,
): string[] {
  const before = groupByExpectation(baseline);
  return [...groupByExpectation(planned)].flatMap(([key, results]) => {
    const decided = before.get(key)?.filter(({status}) => status !== 'errored') ?? [];
    const isLost = holds(decided, MIN_HELD_RATE) && !holds(results, rate);
    return isLost ? (results[0]?.id ?? []) : [];
  });
}

function holds(results: AssertionResult[], rate: number): boolean {
  return meetsRate(results.filter(({status}) => status === 'passed').length, results.length, rate);
}

function groupByExpectation(jobs: JobResult[]): Map<string, AssertionResult[]> {
  const byId = groupBy(
    jobs.filter(isGraded).flatMap(({assertions}) => assertions),
    ({id}) => id,
  );
  const byKey = new Map<string, AssertionResult[]>();
  for (const [id, results] of byId) {
    let key = results[0]?.title ?? id;
    // Assertions with one title are told apart by their order.
    while (byKey.has(key)) key += '\n';
    byKey.set(key, results);
  }
  return byKey;
}
