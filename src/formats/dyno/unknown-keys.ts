import type {Problem} from '../../core/problem.js';
import {didYouMean} from '../../lib/suggest.js';
import type {UnknownKey} from '../../config/schema/validate.js';

const PATHS_WITH_NOTES = /^(scenarios\/\d+|(scenarios\/\d+\/)?harnesses\/\d+|)$/;

/**
 * Published dynos carry notes such as `description` on the file, its scenarios and its harnesses,
 * so there an unknown key only warns, unless ignoring it could drop a check or a setting.
 */
export function unknownKeyLevel({key, holder, path, isNearMiss}: UnknownKey): Problem['level'] {
  if (!PATHS_WITH_NOTES.test(path.join('/')) || isNearMiss) return 'error';
  const isScenario = path.at(-2) === 'scenarios';
  const hasChecks = holder.assertions !== undefined || holder.rubric !== undefined;
  const mayHoldChecks =
    didYouMean(key, ['assertions', 'rubric', 'judge', 'expect', 'checks', 'verify']) !== '' ||
    (isScenario && !hasChecks && typeof holder[key] === 'object');
  // On a scenario, `type` and the like come from an assertion that is indented too little.
  return mayHoldChecks || /^(type|kind|command|matcher|path|text)$/.test(key) ? 'error' : 'warning';
}
