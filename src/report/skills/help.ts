import type {CheckRate} from '../../core/report.js';
import {differenceInterval, sum} from '../../lib/statistics.js';
import {count} from '../../lib/text.js';
import {formatShare, signed} from '../wording/figures.js';
import {present} from '../wording/lists.js';
import {type Answer, NO_ANSWER} from './answer.js';
import {type CheckPair, isAboutResult, pairChecks, passRate} from './checks.js';
import type {Eval} from './groups.js';

const MIN_EVALS_FOR_INTERVAL = 3;

/** The checks of an eval, each with its result in the control. */
export function compareWithControl({view, control}: Eval): CheckPair[] {
  const pairs = pairChecks(view.result.measured, control?.result.measured);
  return pairs.filter(([check]) => isAboutResult(check));
}

export function passesWithoutSkill([own, control]: CheckPair): boolean {
  return own.passes > 0 && control.passes === control.graded;
}

/** Checks passed with the skill and without it. */
export function answerHelp(evals: Eval[]): Answer {
  if (evals.length === 0) return NO_ANSWER;
  const compared = evals.map(compareWithControl).filter((pairs) => pairs.length > 0);
  if (compared.length === 0) return answerWithoutControl(evals);
  const pairs = compared.flat();
  const interval =
    compared.length >= MIN_EVALS_FOR_INTERVAL
      ? differenceInterval(compared.map((each) => ({value: difference(each), weight: each.length})))
      : undefined;
  // The words follow the rounded ends, so that they never disagree with the figures beside them.
  const [low = 0, high = 0] = interval?.map((end) => Math.round(end * 100)) ?? [];
  const tone = low > 0 ? 'passed' : high < 0 ? 'failed' : undefined;
  const word = tone ? {passed: 'Yes', failed: 'It hurts'}[tone] : 'Unclear';
  const [withSkill, without] = ratesOf(pairs).map(formatShare);
  const free = pairs.filter(passesWithoutSkill).length;
  const leftOut = evals.length - compared.length;
  const size = count(compared.length, 'eval');
  return {
    tone,
    lines: [`${word}: ${formatDifference(pairs)}`, `${withSkill} with, ${without} without`],
    details: present([
      interval
        ? `interval ${signed(low)} to ${signed(high)}, ${size}`
        : `${size}: too few for an interval`,
      free > 0 &&
        `${free} of ${count(pairs.length, 'check')} ${free === 1 ? 'passes' : 'pass'} anyway`,
      leftOut > 0 && `${count(leftOut, 'more eval')} not compared`,
    ]),
  };
}

/** The checks passed with the skill, those passed without it, and the difference. */
export function describeEval(pairs: CheckPair[]): [string, string, string] {
  return [
    formatChecks(pairs.map(([own]) => own)),
    formatChecks(pairs.map(([, control]) => control)),
    formatDifference(pairs),
  ];
}

function answerWithoutControl(evals: Eval[]): Answer {
  const checks = evals
    .flatMap(({view}) => view.result.measured?.checks ?? [])
    .filter((check) => isAboutResult(check) && check.graded > 0);
  const details =
    checks.length > 0
      ? [`${formatShare(passRate(checks))} with, no result without`]
      : ['no check was graded'];
  return {lines: ['Could not tell'], details};
}

function ratesOf(pairs: CheckPair[]): [withSkill: number, without: number] {
  return [passRate(pairs.map(([own]) => own)), passRate(pairs.map(([, other]) => other))];
}

function difference(pairs: CheckPair[]): number {
  const [withSkill, without] = ratesOf(pairs);
  return withSkill - without;
}

function formatDifference(pairs: CheckPair[]): string {
  return `${signed(difference(pairs) * 100)} points`;
}

/** With unequal repeats, the counts would not give the rate. */
function formatChecks(checks: CheckRate[]): string {
  const share = formatShare(passRate(checks));
  if (checks.some(({graded}) => graded !== checks[0]?.graded)) return share;
  const total = (figure: 'passes' | 'graded'): number => sum(checks.map((each) => each[figure]));
  return `${share} (${total('passes')}/${total('graded')})`;
}
