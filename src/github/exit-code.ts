import type {Results} from '../core/report.js';
import {headline} from '../report/headline.js';
import type {ActionContext} from './action-context.js';
import type {Published} from './publish/publish.js';

/** Logs the verdict and returns the exit code. */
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
    if (published.uploadFailed)
      return fail(
        'The results of this shard could not be uploaded, so the merge will fail. Re-run this job.',
      );
    const note =
      'A shard gives no verdict. The step with `command: merge` decides whether the run passes.';
    // In a workflow that forgot its merge, this is the only sign of a failure.
    if (report.conclusion === 'failure') log.warn(`${verdict}. ${note}`);
    else log.info(note);
    return 0;
  }
  if (report.conclusion === 'failure') return fail(verdict);
  if (report.conclusion === 'neutral' && role !== 'plan') log.warn(verdict);
  return 0;
}
