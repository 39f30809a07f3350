import {messageOf} from '../../core/problem.js';
import {isDenial, statusOf} from './retry.js';
import type {ActionContext} from '../action-context.js';
import {whyNoSecrets} from '../event/workflow.js';

const LIFETIMES = "A GitHub App's token lasts an hour, and the workflow's own at most 24 hours.";

/** Says why a request failed and what to do about it. `permission` is what the request needs. */
export function explainFault(error: unknown, permission?: string): string {
  const reason = messageOf(error).replace(/ - https?:\S+$|\.$/, '');
  if (statusOf(error) === 401) {
    return `${reason}. The "github-token" input is wrong, or has expired. ${LIFETIMES}`;
  }
  if (!permission || !isDenial(error)) return `${reason}.`;
  if (permission.startsWith('checks') && /GitHub App|personal access token/.test(reason)) {
    return `${reason}. A personal token cannot write checks: leave "github-token" unset, or set \`check: false\`.`;
  }
  return `${reason}. The token needs \`${permission}\` in the job's \`permissions\`.`;
}

/** Logs a failure to report, which never changes the verdict. `task` follows "Could not". */
export function logFault(
  context: ActionContext,
  task: string,
  error: unknown,
  permission?: string,
): void {
  if (permission && statusOf(error) === 401 && context.api?.hasWorked) {
    context.log.warn(
      `Could not ${task}: the token in "github-token" expired or was revoked during the run. ${LIFETIMES} The job summary and this step's result still stand. Use shards, and publish from a job with \`command: merge\`.`,
    );
  } else if (permission && isDenial(error) && whyNoSecrets(context.workflow, context.env)) {
    const message = `Could not ${task}: GitHub gives runs from forks and Dependabot a read-only token, without \`${permission}\`. The report is in the job summary.`;
    context.log.annotate({level: 'notice', message});
  } else {
    context.log.warn(`Could not ${task}: ${explainFault(error, permission)}`);
  }
}
