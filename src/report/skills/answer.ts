import {formatShare} from '../wording/figures.js';

/** One cell of a skill's row. `details` are set smaller. */
export type Answer = {lines: string[]; details: string[]; tone?: 'passed' | 'failed'};

export const NO_ANSWER: Answer = {lines: [], details: []};

/** `90% (27/30)`. */
export function formatFraction(part: number, whole: number): string {
  return `${formatShare(part / whole)} (${part}/${whole})`;
}
