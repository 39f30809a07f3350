import type {CheckRate} from '../../core/report.js';
import {sum} from '../../lib/statistics.js';
import {count} from '../../lib/text.js';
import {type CaseView, hasSource} from '../wording/cases.js';
import {formatShare, growth} from '../wording/figures.js';
import {present} from '../wording/lists.js';
import {type Answer, NO_ANSWER} from './answer.js';
import {type CheckPair, isAboutResult, pairChecks, passRate} from './checks.js';
import {compareMeans} from './cost.js';
import type {SkillGroup} from './groups.js';
import {countTriggers, findLoadCheck, precisionOf, recallOf} from './triggers.js';

/** Agents vary by this much from one run to the next, so a smaller move in cost is not news. */
const MIN_COST_CHANGE = 0.1;

/** The skill against itself in the baseline, on the checks and queries that both runs graded. */
export function answerChange({evals, queries, views}: SkillGroup): Answer {
  // The gate gives no `change` where there is nothing to compare: no baseline, a replay, no result.
  const compared = views.filter(({result}) => result.change);
  if (compared.length === 0) return NO_ANSWER;
  const having = (change: string): number =>
    compared.filter(({result}) => result.change === change).length;
  if (having('new') === compared.length) return {lines: ['new'], details: [], isNews: true};

  const isKnown = ({result}: CaseView): boolean => Boolean(result.change && result.was?.measured);
  const results = evals.flatMap(({view}) => (isKnown(view) ? view.result : []));
  const sides = results.map(({measured, was}): Parameters<typeof pairChecks> => [
    measured,
    was?.measured,
  ]);
  const shared = sides.flatMap((each) => pairChecks(...each));
  const checks = shared.filter(([check]) => isAboutResult(check));
  const graded = sum(results.map(({measured}) => pairChecks(measured, measured).length));
  const loads = queries.filter(isKnown).flatMap(({result}): CheckPair[] => {
    const now = findLoadCheck(result, result.measured);
    const before = findLoadCheck(result, result.was?.measured);
    return now && before ? [[now, before]] : [];
  });
  const cost = (name: string, figure: 'tokens' | 'durationMs'): string | false => {
    const [now = 1, before = 1] = compareMeans(sides, figure) ?? [];
    return Math.abs(now / before - 1) >= MIN_COST_CHANGE && `${name} ${growth(now, before)}`;
  };
  const moves = present([
    describeMove('checks', checks, passRate),
    describeMove('recall', loads, (side) => recallOf(countTriggers(side))),
    describeMove('precision', loads, (side) => precisionOf(countTriggers(side))),
  ]);
  const [regressed, fixed] = [having('regressed'), having('fixed')];
  const verdicts = present([
    regressed > 0 && `${regressed} regressed`,
    fixed > 0 && `${fixed} fixed`,
  ]);
  const lines = verdicts.length > 0 ? [verdicts.join(', ')] : moves;
  const quiet = checks.length + loads.length > 0 ? 'same rates' : 'same verdicts';
  const isReused = views.every(({jobs}) => hasSource(jobs, 'reused'));
  return {
    tone: regressed > 0 ? 'failed' : undefined,
    isNews: lines.length > 0,
    lines: lines.length > 0 ? lines : [isReused ? 'not run again' : quiet],
    details: present([
      ...(verdicts.length > 0 ? moves : []),
      cost('tokens', 'tokens'),
      cost('time', 'durationMs'),
      having('new') > 0 && count(having('new'), 'new case'),
      graded > shared.length && count(graded - shared.length, 'new check'),
    ]),
  };
}

function describeMove(
  name: string,
  pairs: CheckPair[],
  rateOf: (side: CheckRate[]) => number | undefined,
): string | undefined {
  if (pairs.length === 0) return undefined;
  const [now, before] = [pairs.map(([own]) => own), pairs.map(([, other]) => other)]
    .map(rateOf)
    .map((rate) => (rate === undefined ? undefined : formatShare(rate)));
  return now && before && now !== before ? `${name} ${before}→${now}` : undefined;
}
