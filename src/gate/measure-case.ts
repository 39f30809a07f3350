import {totalTokens} from '../core/observation.js';
import type {CheckRate, JobResult, Measured} from '../core/report.js';
import type {SkillMeasure} from '../core/scenario/scenario.js';
import {groupBy} from '../lib/group.js';
import {pick} from '../lib/record.js';
import {roundedMean} from '../lib/statistics.js';

/** Sums up the graded jobs of a case that measures a skill. */
export function measureCase(
  {question}: SkillMeasure,
  graded: JobResult[],
  before: Measured | undefined,
): Measured {
  // Only a failure is run again, so counting those jobs would give it extra chances.
  const jobs = graded.filter(({confirmation}) => !confirmation);
  const checks = rateChecks(jobs, question === 'help');
  const live = jobs.filter(({source}) => source === 'live');
  if (live.length === 0 && jobs.some(({source}) => source === 'reused')) {
    return {checks, tokens: before?.tokens, durationMs: before?.durationMs};
  }
  return {
    checks,
    tokens: roundedMean(live.flatMap(({usage}) => (usage ? totalTokens(usage) : []))),
    durationMs: roundedMean(live.flatMap(({timing}) => timing?.agentMs ?? [])),
  };
}

/**
 * An agent that ran out its limit did not do the task, so its unchecked work counts against it.
 * Whether it would have loaded a skill stays unknown.
 */
function rateChecks(jobs: JobResult[], uncheckedFails: boolean): CheckRate[] {
  const byId = groupBy(
    jobs.flatMap(({assertions}) => assertions),
    ({id}) => id,
  );
  return [...byId.values()].flatMap((results) => {
    const having = (wanted: string): number =>
      results.filter(({status}) => status === wanted).length;
    const [first] = results;
    if (!first) return [];
    const passes = having('passed');
    const graded = passes + having('failed') + (uncheckedFails ? having('skipped') : 0);
    return [{...pick(first, 'type', 'label', 'title', 'location'), passes, graded}];
  });
}
