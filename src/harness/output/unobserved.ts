import {singleChecks} from '../../core/scenario/assertion.js';
import type {Launch} from '../../core/harness.js';
import type {Scenario} from '../../core/scenario/scenario.js';

/** Whether a check passes because some call is missing from the record. */
export function restsOnAbsence({assertions}: Scenario): boolean {
  return singleChecks(assertions).some(({type}) => /^(tool|command|mcp)\.notCalled$/.test(type));
}

/** Some calls are missing from the record: an error where a check would pass on that, else a warning. */
export function reportUnobserved({role, scenario, recorder}: Launch, what: string): void {
  if (role !== 'agent') return;
  if (restsOnAbsence(scenario)) {
    throw new Error(
      `${what} This scenario's notCalled checks cannot be decided without that. ` +
        'Check the outcome with an artifact or verify assertion, or use another harness.',
    );
  }
  recorder.warn(what);
}
