import {singleChecks} from '../../core/scenario/assertion.js';
import type {Launch} from '../../core/harness.js';
import type {Scenario} from '../../core/scenario/scenario.js';

/** Whether the scenario has a check that would pass if a call were missing from the record. */
export function restsOnAbsence({assertions}: Scenario): boolean {
  return singleChecks(assertions).some(({type}) => /^(tool|command|mcp)\.notCalled$/.test(type));
}

/** Reports calls missing from the record. Throws if that could make a check pass, else warns. */
export function reportUnobserved({role, scenario, recorder}: Launch, what: string): void {
  if (role !== 'agent') return;
  if (restsOnAbsence(scenario)) {
    throw new Error(
      `${what} This scenario's notCalled assertions cannot be decided without seeing every call. ` +
        'Check the outcome with an artifact or verify assertion, or use another harness.',
    );
  }
  recorder.warn(what);
}
