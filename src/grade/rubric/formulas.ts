import type {RubricCheckResult, Score} from '../../core/report.js';
import {sum} from '../../lib/statistics.js';
import type {Rubric} from '../../core/scenario/scenario.js';
import type {Category, CategoryScore, InteractionAudit} from '../../core/rubric-audit.js';
import {inCategory, type Interaction} from './interactions.js';
import type {CategoryReply} from './replies.js';

const SPEEDS = [1, 0.9, 0.8, 0.6];
const SLOWEST_SPEED = 0.4;
/** The longest time in seconds that earns each of `SPEEDS`. The first category that applies counts. */
const SPEED_LIMITS: [Category, number[]][] = [
  ['service', [2, 5, 10, 25]],
  ['environment', [0.5, 2, 5, 10]],
  ['agent', [2, 5, 15, 30]],
];
const UNAUDITED_ERROR_SUCCESS = 0.3;
const UNJUDGED_NECESSITY = 0.8;

export function goalScore(checks: RubricCheckResult[]): number {
  const total = sum(checks.map(({weight}) => weight));
  if (total === 0) return 0;
  return Math.round((100 * sum(checks.map(({weight, score}) => (weight * score) / 10))) / total);
}

export function overallScore(score: Omit<Score, 'overall'>, weights: Rubric['weights']): number {
  const parts = ['goal', 'environment', 'service', 'agent'] as const;
  return Math.round(sum(parts.map((part) => score[part] * weights[part])));
}

/** What a category's judge is shown. The agent judge rates decisions, so it sees everything. */
export function interactionsToRate(category: Category, interactions: Interaction[]): Interaction[] {
  return category === 'agent' ? interactions : inCategory(interactions, category);
}

/** `reply` is absent when the category's judge was not asked. */
export function categoryScore(
  category: Category,
  interactions: Interaction[],
  reply: CategoryReply | undefined,
): CategoryScore {
  const rated = reply
    ? interactionsToRate(category, interactions)
    : interactions.filter(({categories}) => categories[0] === category);
  const audits = rated.map((interaction): InteractionAudit => {
    const rating = reply?.ratings.get(interaction.id);
    return {
      id: interaction.id,
      categories: interaction.categories,
      success: rating?.success ?? (interaction.hasError ? UNAUDITED_ERROR_SUCCESS : 1),
      speed: rateSpeed(interaction),
      weight: rating?.weight ?? 1,
      contextRelevance: rating?.contextRelevance ?? 1,
      rationale: rating?.rationale ?? 'default',
    };
  });
  const meanBySize = (value: (audit: InteractionAudit) => number): number =>
    weightedMean(audits.map((audit, i) => [value(audit), Math.max(1, rated[i]?.bytes ?? 0)]));

  const success = meanBySize((audit) => audit.success);
  const weight = meanBySize((audit) => audit.weight);
  const relevance = meanBySize((audit) => audit.contextRelevance);
  const speed = weightedMean(audits.map((audit) => [audit.speed, 1 + (1 - audit.speed) ** 2]));
  const necessity = reply?.necessity ?? {
    score: reply ? 1 : UNJUDGED_NECESSITY,
    unnecessaryIds: [],
    rationale: 'default',
  };
  const raw =
    category === 'agent'
      ? 0.1 * success + 0.1 * speed + 0.2 * weight + 0.2 * relevance + 0.4 * necessity.score
      : 0.7 * success + 0.3 * speed;

  const percent = (value: number): number => Math.round(100 * value);
  return {
    score: curve(raw),
    interactionCount: inCategory(interactions, category).length,
    auditedCount: rated.filter(({id}) => reply?.ratings.has(id)).length,
    dimensions: {
      success: percent(success),
      speed: percent(speed),
      weight: percent(weight),
      relevance: percent(relevance),
      necessity: percent(necessity.score),
    },
    audits,
    necessity: {
      ...necessity,
      category,
      unnecessaryIds: necessity.unnecessaryIds.filter((id) => rated.some((item) => item.id === id)),
    },
  };
}

/** A log-normal curve with its median at 0.5. */
export function curve(raw: number): number {
  if (raw <= 0) return 0;
  // The curve jumps from 96 to 100 here, so a rounding error must not decide it.
  if (raw >= 1 - 1e-9) return 100;
  return Math.round(100 * normalCdf(Math.log(raw / 0.5) / 0.4));
}

function rateSpeed({categories, durationMs = 0}: Interaction): number {
  const [, limits = []] = SPEED_LIMITS.find(([category]) => categories.includes(category)) ?? [];
  return SPEEDS[limits.findIndex((seconds) => durationMs <= seconds * 1000)] ?? SLOWEST_SPEED;
}

/** By the error function's approximation 7.1.26 of Abramowitz and Stegun, good to about 1e-7. */
function normalCdf(z: number): number {
  const x = Math.abs(z) / Math.SQRT2;
  const t = 1 / (1 + 0.3275911 * x);
  const terms = [0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429];
  const tail = (sum(terms.map((term, i) => term * t ** (i + 1))) * Math.exp(-x * x)) / 2;
  return z < 0 ? tail : 1 - tail;
}

function weightedMean(items: [value: number, weight: number][]): number {
  if (items.length === 0) return 1;
  return sum(items.map(([value, weight]) => value * weight)) / sum(items.map(([, w]) => w));
}
