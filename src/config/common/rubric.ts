import type {Rubric} from '../../core/scenario/scenario.js';
import type {Rubric as AuthoredRubric} from '../../sdk/config-types.js';
import type {Field} from '../schema/field.js';

export const DEFAULT_WEIGHTS: Rubric['weights'] = {
  goal: 0.4,
  environment: 0.2,
  service: 0.2,
  agent: 0.2,
};

/** Given weights are kept. The checks without one share what is left of 1 equally. */
export function compileChecks(field: Field<AuthoredRubric>): Pick<Rubric, 'checks' | 'holistic'> {
  if (typeof field.value === 'string') {
    return {checks: [{check: field.value, weight: 1, location: field.location}], holistic: true};
  }
  const items = field.items();
  const weights = items.map((item) => item.get('weight').value);
  const unweighted = weights.filter((weight) => weight === undefined).length;
  const left = weights.reduce<number>((rest, weight) => rest - (weight ?? 0), 1);
  // Weights such as 0.7, 0.2 and 0.1 leave a rounding error, not a share.
  const share = left > 1e-9 ? left / unweighted : 0;
  const checks = items.map((item, index) => {
    if (weights[index] === undefined && share === 0) {
      item.warn(
        'This check counts for nothing, because the other weights already add up to 1. Give it a weight.',
      );
    }
    const check = typeof item.value === 'string' ? item.value : (item.get('check').value ?? '');
    return {check, weight: weights[index] ?? share, location: item.location};
  });
  return {checks, holistic: false};
}
