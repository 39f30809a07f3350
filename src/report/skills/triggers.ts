import type {CaseResult, CheckRate, Measured} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {CaseView} from '../wording/cases.js';
import {formatShare} from '../wording/figures.js';
import {present} from '../wording/lists.js';
import {splitQuotes} from '../wording/quotes.js';
import {type Answer, NO_ANSWER} from './answer.js';

/** Counts of runs. A load is wanted in a positive's run, and unwanted in a negative's. */
type TriggerCounts = {
  positives: number;
  wantedLoads: number;
  negatives: number;
  unwantedLoads: number;
};

/** The check that says whether the measured skill loaded, if any run decided it. */
export function findLoadCheck(
  {measures}: CaseResult,
  measured: Measured | undefined,
): CheckRate | undefined {
  const wanted =
    measures?.question === 'should-trigger' ? 'skill.referenced' : 'skill.notReferenced';
  const checks = measured?.checks.filter(({type}) => type === wanted) ?? [];
  const named = checks.find(({title = ''}) =>
    splitQuotes(title).some(({text}) => text === measures?.skill),
  );
  const check = named ?? checks[0];
  return check?.graded ? check : undefined;
}

export function countTriggers(checks: CheckRate[]): TriggerCounts {
  const counts = {positives: 0, wantedLoads: 0, negatives: 0, unwantedLoads: 0};
  for (const {type, passes, graded} of checks) {
    if (type === 'skill.referenced') {
      counts.positives += graded;
      counts.wantedLoads += passes;
    } else {
      counts.negatives += graded;
      counts.unwantedLoads += graded - passes;
    }
  }
  return counts;
}

export function recallOf({positives, wantedLoads}: TriggerCounts): number | undefined {
  return positives > 0 ? wantedLoads / positives : undefined;
}

/** With only one kind of query, precision would be 100% or 0% whatever the skill did. */
export function precisionOf(counts: TriggerCounts): number | undefined {
  const {positives, wantedLoads, negatives, unwantedLoads} = counts;
  return positives > 0 && negatives > 0 && wantedLoads + unwantedLoads > 0
    ? wantedLoads / (wantedLoads + unwantedLoads)
    : undefined;
}

export function answerTriggers(queries: CaseView[]): Answer {
  if (queries.length === 0) return NO_ANSWER;
  const counts = countTriggers(
    queries.flatMap(({result}) => findLoadCheck(result, result.measured) ?? []),
  );
  const {positives, wantedLoads, negatives, unwantedLoads} = counts;
  const runs = queries.flatMap(({jobs}) => jobs).filter(({confirmation}) => !confirmation).length;
  const unknown = runs - positives - negatives;
  const [recall, precision] = [recallOf(counts), precisionOf(counts)];
  return {
    lines: present([
      unknown === runs && 'Could not tell',
      recall !== undefined && `recall ${formatShare(recall)}`,
      precision !== undefined && `precision ${formatShare(precision)}`,
      positives === 0 && negatives > 0 && `unwanted ${formatShare(unwantedLoads / negatives)}`,
    ]),
    details: present([
      positives > 0 && `${wantedLoads}/${positives} wanted`,
      negatives > 0 && `${unwantedLoads}/${negatives} unwanted`,
      unknown > 0 && `${count(unknown, 'run')} not counted`,
    ]),
  };
}
