import {setOutput} from '@actions/core';
import type {Results} from '../core/report.js';
import type {ActionContext} from './action-context.js';
import {logFault} from './api/faults.js';
import type {OUTPUTS} from './inputs.js';

type Outputs = Partial<Record<keyof typeof OUTPUTS, string | number | object>>;

export function setOutputs(context: ActionContext, outputs: Outputs): void {
  try {
    for (const [name, value] of Object.entries(outputs)) {
      if (value !== undefined) context.log.guard.own(() => setOutput(name, value));
    }
  } catch (error) {
    logFault(context, "set the step's outputs", error);
  }
}

export function setResultOutputs(
  context: ActionContext,
  {report: {conclusion, totals}, file}: Results,
): void {
  const {total, passed, failed, errored, skipped, tokens} = totals;
  setOutputs(context, {conclusion, total, passed, failed, errored, skipped, tokens, report: file});
}
