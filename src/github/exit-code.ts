import path from 'node:path';
import {setOutput} from '@actions/core';
import {REPORT_FILE} from '../core/job-detail.js';
import {headline} from '../report/headline.js';
import {reportFault} from './api/faults.js';
import type {OUTPUTS} from './inputs.js';
import type {Published} from './publish/publish.js';
import type {Results} from './results.js';
import type {ActionContext} from './action-context.js';

type Outputs = Partial<Record<keyof typeof OUTPUTS, string | number | object>>;

export function setOutputs(context: ActionContext, outputs: Outputs): void {
  try {
    for (const [name, value] of Object.entries(outputs)) {
      if (value !== undefined) context.log.guard.own(() => setOutput(name, value));
    }
  } catch (error) {
    reportFault(context, "set the step's outputs", error);
  }
}

export function outputsOf({report, dir}: Results): Outputs {
  const {total, passed, failed, errored, skipped, tokens} = report.totals;
  const file = dir && path.join(dir, REPORT_FILE);
  return {
    conclusion: report.conclusion,
    total,
    passed,
    failed,
    errored,
    skipped,
    tokens,
    report: file,
  };
}

/** Says the step's last word, and returns its exit code. */
export function exitCodeFor(
  {name, role, log}: ActionContext,
  {report}: Results,
  published: Published,
): number {
  const verdict = `${name}: ${headline(report)}`;
  const fail = (message: string): number => {
    log.annotate({level: 'failure', message});
    return 1;
  };
  if (report.conclusion === 'cancelled') return fail(verdict);
  if (role === 'shard') {
    const error = report.problems.find(({level}) => level === 'error');
    if (error) return fail(error.message);
    // Failing here lets "Re-run failed jobs" mend the merge.
    if (published.uploadFailed) return fail('The merge will lack this shard: its upload failed.');
    const note = 'A shard gives no verdict. The step with `command: merge` does.';
    // In a workflow that forgot its merge, this is the only sign of a failure.
    if (report.conclusion === 'failure') log.warn(`${verdict}. ${note}`);
    else log.info(note);
    return 0;
  }
  if (report.conclusion === 'failure') return fail(verdict);
  if (report.conclusion === 'neutral' && role !== 'plan') log.warn(verdict);
  return 0;
}
