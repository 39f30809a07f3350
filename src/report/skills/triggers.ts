import type {CaseResult, CheckRate, Measured} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {CaseView} from '../wording/cases.js';
import {present} from '../wording/lists.js';
import {splitQuotes} from '../wording/quotes.js';
import {type Answer, formatFraction, NO_ANSWER} from './answer.js';

/** Counts of runs. `hits` loaded the skill when they should, and `strays` when they should not. */
type TriggerCounts = {positives: number; hits: number; negatives: number; strays: number};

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
  const counts = {positives: 0, hits: 0, negatives: 0, strays: 0};
  for (const {type, passes, graded} of checks) {
    if (type === 'skill.referenced') {
      counts.positives += graded;
      counts.hits += passes;
    } else {
      counts.negatives += graded;
      counts.strays += graded - passes;
    }
  }
  return counts;
}

export function recallOf({positives, hits}: TriggerCounts): number | undefined {
  return positives > 0 ? hits / positives : undefined;
}

/** With only one kind of query, precision would be 100% or 0% whatever the skill did. */
export function precisionOf(counts: TriggerCounts): number | undefined {
  const {positives, hits, negatives, strays} = counts;
  return positives > 0 && negatives > 0 && hits + strays > 0 ? hits / (hits + strays) : undefined;
}

export function answerTriggers(queries: CaseView[]): Answer {
  if (queries.length === 0) return NO_ANSWER;
  const counts = countTriggers(
    queries.flatMap(({result}) => findLoadCheck(result, result.measured) ?? []),
  );
  const {positives, hits, negatives, strays} = counts;
  const runs = queries.flatMap(({jobs}) => jobs).filter(({confirmation}) => !confirmation).length;
  const unknown = runs - positives - negatives;
  const hasPrecision = precisionOf(counts) !== undefined;
  return {
    lines: present([
      unknown === runs && 'Could not tell',
      positives > 0 && `recall ${formatFraction(hits, positives)}`,
      hasPrecision && `precision ${formatFraction(hits, hits + strays)}`,
      !hasPrecision && negatives > 0 && `false triggers ${strays}/${negatives}`,
    ]),
    details: present([unknown > 0 && `${unknown} of ${count(runs, 'run')} gave no answer`]),
  };
}
