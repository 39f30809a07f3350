import type {Measured} from '../../core/report.js';
import {formatDuration} from '../../lib/duration.js';
import {mean} from '../../lib/statistics.js';
import {formatTokens, growth} from '../wording/figures.js';
import {present} from '../wording/lists.js';
import type {Answer} from './answer.js';
import type {Eval} from './groups.js';

type MeasuredPair = [own: Measured | undefined, other: Measured | undefined];

/** The means of each side, over the pairs in which both sides have the figure. */
export function compareMeans(
  pairs: MeasuredPair[],
  figure: 'tokens' | 'durationMs',
): [number, number] | undefined {
  const known = pairs.filter((pair) => pair.every((side) => side?.[figure]));
  const [own, other] = [0, 1].map((side) => mean(known.map((pair) => pair[side]?.[figure] ?? 0)));
  return own && other ? [own, other] : undefined;
}

/** The agent's tokens and time for one job, with the skill against without it. */
export function answerCost(evals: Eval[]): Answer {
  const pairs = evals.map(({view, control}): MeasuredPair => [
    view.result.measured,
    control?.result.measured,
  ]);
  const [tokens, time] = [compareMeans(pairs, 'tokens'), compareMeans(pairs, 'durationMs')];
  const figures = present([
    tokens?.map(formatTokens).join(' vs '),
    time?.map(formatDuration).join(' vs '),
  ]);
  return {
    lines: present([tokens && `tokens ${growth(...tokens)}`, time && `time ${growth(...time)}`]),
    details: figures,
  };
}
