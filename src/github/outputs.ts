import {setOutput} from '@actions/core';
import {countJobs, jobsWithoutControls, type Results} from '../core/report.js';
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

/** A control is meant to fail, so it must not trip a workflow that tests `failed == 0` or `passed == total`. */
export function setResultOutputs(context: ActionContext, {report, file}: Results): void {
  const {conclusion, totals} = report;
  const counts = countJobs(jobsWithoutControls(report));
  setOutputs(context, {conclusion, ...counts, tokens: totals.tokens, report: file});
}
