import {messageOf} from '../../core/problem.js';
import {isDenial, statusOf} from './retry.js';
import type {ActionContext} from '../action-context.js';
import {withheldSecrets} from '../event/workflow.js';

/** Why a request failed and what to do about it. `permission` is the one that it needs. */
export function explainFault(error: unknown, permission?: string): string {
  const said = messageOf(error).replace(/ - https?:\S+$|\.$/, '');
  if (statusOf(error) === 401) return `${said}. Check the "github-token" input.`;
  if (!permission || !isDenial(error)) return `${said}.`;
  if (permission.startsWith('checks') && /GitHub App|personal access token/.test(said)) {
    return `${said}. A personal token cannot write checks: leave "github-token" unset, or set \`check: false\`.`;
  }
  return `${said}. The token needs \`${permission}\` in the job's \`permissions\`.`;
}

/** A reporting fault is said once and never changes the verdict. `task` follows "Could not". */
export function reportFault(
  context: ActionContext,
  task: string,
  error: unknown,
  permission?: string,
): void {
  if (permission && isDenial(error) && withheldSecrets(context.workflow, context.env)) {
    const message = `Could not ${task}: GitHub gives runs from forks and Dependabot a read-only token, without \`${permission}\`. The report is in the job summary.`;
    context.log.annotate({level: 'notice', message});
  } else {
    context.log.warn(`Could not ${task}: ${explainFault(error, permission)}`);
  }
}
