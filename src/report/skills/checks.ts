import type {CheckRate, Measured} from '../../core/report.js';
import {sum} from '../../lib/statistics.js';
import {splitQuotes} from '../wording/quotes.js';

/** A title's quotes are cut short in a job that was graded, and whole in one that was stopped. */
const COMPARED_LENGTH = 60;

export type CheckPair = [own: CheckRate, other: CheckRate];

/** The checks that both sides have and graded. An added or edited check has nothing to be compared with. */
export function pairChecks(own: Measured | undefined, other: Measured | undefined): CheckPair[] {
  const others = keyChecks(other);
  return [...keyChecks(own)].flatMap(([key, check]): CheckPair[] => {
    const match = others.get(key);
    return match && check.graded > 0 && match.graded > 0 ? [[check, match]] : [];
  });
}

/** A control cannot load the skill, so a check on that would only flatter it. */
export function isAboutResult({type}: CheckRate): boolean {
  return !type.startsWith('skill.');
}

/** Each check weighs the same, however many of its runs were graded. */
export function passRate(checks: CheckRate[]): number {
  return sum(checks.map(({passes, graded}) => passes / graded)) / checks.length;
}

export function checkText({type, label, title = type}: CheckRate): string {
  const parts = splitQuotes(title);
  const shown = type === 'judge.passes' ? parts.filter(({quoted}) => quoted) : parts;
  return label ?? (shown.map(({text}) => text).join('') || title);
}

function keyChecks(measured: Measured | undefined): Map<string, CheckRate> {
  const seen = new Map<string, number>();
  return new Map(
    measured?.checks.map((check) => {
      const parts = splitQuotes(check.title ?? '').map(({text}) => text.slice(0, COMPARED_LENGTH));
      const key = JSON.stringify([check.type, ...parts]);
      const nth = (seen.get(key) ?? 0) + 1;
      seen.set(key, nth);
      return [key + nth, check];
    }),
  );
}
