import {saveState} from '@actions/core';
import type {Conclusion} from '../../core/report.js';
import {parseJson} from '../../lib/json.js';
import {link} from '../../report/markdown/escape.js';
import {webUrl} from '../../report/wording/links.js';
import type {ActionContext} from '../action-context.js';
import type {Call} from '../api/api.js';
import {logFault} from '../api/faults.js';
import {runUrlOf} from '../event/workflow.js';

const STATE_NAME = 'open_check';

/** A check run that may still be in progress. Its id is not known until GitHub has answered. */
export type OpenCheck = {
  commit: string;
  name: string;
  externalId: string;
  /** Set once there is a verdict. */
  conclusion?: Conclusion;
};

/** Tells the `post` step which check run to close, or that there is none. */
export function rememberOpenCheck(context: ActionContext, check: OpenCheck | undefined): void {
  if (!context.env.GITHUB_STATE) return;
  try {
    saveState(STATE_NAME, check ? JSON.stringify(check) : '');
  } catch (error) {
    logFault(context, "save the step's state", error);
  }
}

/** Finds the check run, by the id that we gave it. */
export function checkFinder(
  {workflow}: ActionContext,
  {commit, name, externalId}: OpenCheck,
): Call<{id: number; status: string} | undefined> {
  const query = {...workflow.repo, ref: commit, check_name: name, per_page: 100};
  return async ({rest}) => {
    const {data} = await rest.checks.listForRef({...query, filter: 'all'});
    return data.check_runs.find((run) => run.external_id === externalId);
  };
}

/**
 * Closes the check run that the main step left in progress. In a container job that step gets no
 * signal when it is cancelled, and anywhere it can be killed. Never throws.
 */
export async function closeAbandonedCheck(context: ActionContext): Promise<void> {
  const {api, env, log, workflow} = context;
  const check = parseJson(env[`STATE_${STATE_NAME}`] ?? '') as OpenCheck | undefined;
  if (!api || !check) return;
  try {
    const run = await api.send(checkFinder(context, check));
    if (!run || run.status === 'completed') return;
    const {conclusion = 'cancelled'} = check;
    const title = check.conclusion
      ? 'the report is in the job summary'
      : 'the step was stopped, no verdict';
    const summary = link('Open the workflow run', webUrl(runUrlOf(workflow)));
    await api.send(({rest}) =>
      rest.checks.update({
        ...workflow.repo,
        check_run_id: run.id,
        status: 'completed',
        conclusion,
        output: {title, summary},
      }),
    );
    log.info(`Closed the check run as ${conclusion}: the step had left it in progress.`);
  } catch (error) {
    logFault(context, 'close the check run', error, 'checks: write');
  }
}
