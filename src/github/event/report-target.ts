import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {Origin} from '../../core/report.js';
import {shortCommit} from '../../lib/text.js';
import {isGitCheckout} from '../../process/git.js';
import {checkedOutCommit, checkoutContains, isBaseCommit, findRepositoryRoot} from './checkout.js';
import {explainFault, logFault} from '../api/faults.js';
import {readInput} from '../inputs.js';
import type {ActionContext} from '../action-context.js';
import {branchOf, commentedPull, isOwnRepository, isPrivileged, runUrlOf} from './workflow.js';

/** The commit and pull request to report on. Never read from result files, only from GitHub. */
export type ReportTarget = {
  commit: string;
  branch?: string;
  pullRequest?: number;
  /** The branch that the change would be merged into. */
  baseBranch?: string;
  /** The run whose artifacts a merge reads, when it is not this one. */
  sourceRunId?: number;
  /** The results describe `branch` itself, so they may become its baseline. */
  isBranchOwn?: boolean;
  /** There is a pull request, but the look-up that would give its base branch failed. */
  isBaseUnknown?: boolean;
  /** Why the run may hold a fork's code, although its event names no fork. */
  forkSuspicion?: string;
  /** Why there is nothing to report on. */
  mistake?: string;
};

type HoldsCommit = (commit: string) => Promise<boolean>;

const BRANCH_EVENTS = ['push', 'schedule', 'workflow_dispatch', 'repository_dispatch'];

export async function findReportTarget(context: ActionContext): Promise<ReportTarget> {
  const {workflow, inputs, env, role} = context;
  const root = findRepositoryRoot(workflow, readInput(env, 'paths')?.split(/[,\n]/)[0]?.trim());
  // A merge runs no tests, so its checkout counts only if it shows which commit this run's own
  // shards checked out.
  const isMerge = role === 'merge';
  const checkoutCounts = !isMerge || (!isPrivileged(workflow) && inputs.runId === undefined);
  const checkedOut = checkoutCounts ? await checkedOutCommit(root) : undefined;
  const holds: HoldsCommit = async (commit) =>
    checkedOut !== undefined && checkoutContains(root, commit);

  let target = await targetFromEvent(context, checkedOut);
  // If git fails, any commit may be checked out, and its results must not become the baseline.
  const isUnreadable = checkoutCounts && checkedOut === undefined && isGitCheckout(root);
  if (isUnreadable && workflow.event !== 'push') target = {...target, isBranchOwn: false};
  if (inputs.prNumber !== undefined && inputs.prNumber !== target.pullRequest) {
    target = await withPullRequest(context, target, inputs.prNumber, holds);
  }
  if (isMerge || !isPrivileged(workflow) || (await holds(target.commit))) return target;
  // Without git the checkout cannot be verified, so trust the input that allows a fork's checkout.
  if (checkedOut === undefined && inputs.allowForkCheckout) return target;
  context.log.warn(
    `Git does not show the checkout to be the commit that triggered this \`${workflow.event}\` run, so the results say nothing about that commit and are not posted to it.`,
  );
  const branch = isBaseCommit(workflow, checkedOut) ? workflow.branch : undefined;
  return {commit: checkedOut ?? workflow.sha, branch, forkSuspicion: target.forkSuspicion};
}

export function buildOrigin({workflow}: ActionContext, target: ReportTarget): Origin | undefined {
  if (target.commit === '') return undefined;
  const {repositoryUrl, runId, attempt} = workflow;
  const {commit, branch, pullRequest} = target;
  return {commit, repositoryUrl, runUrl: runUrlOf(workflow), runId, attempt, branch, pullRequest};
}

async function targetFromEvent(
  context: ActionContext,
  checkedOut: string | undefined,
): Promise<ReportTarget> {
  const {payload, event, sha, branch} = context.workflow;
  const {runId} = context.inputs;
  const trigger = asObject(payload.workflow_run);
  if (runId !== undefined && runId !== trigger.id && String(runId) !== context.workflow.runId) {
    return targetFromRunId(context, runId);
  }
  if (payload.workflow_run) return targetFromRun(context, trigger);
  if (payload.pull_request) return targetFromPull(asObject(payload.pull_request), sha);
  if (event === 'merge_group') {
    return {commit: sha, branch, baseBranch: branchOf(asObject(payload.merge_group).base_ref)};
  }
  const commented = commentedPull(context.workflow);
  if (commented !== undefined) {
    const pull = await fetchPullTarget(context, commented);
    return pull ?? {commit: sha, forkSuspicion: describeUnreadPull(commented)};
  }
  // A dispatched or scheduled workflow often checks out some other ref.
  if (event !== 'push' && checkedOut !== undefined && checkedOut !== sha) {
    return {commit: checkedOut, isBranchOwn: false};
  }
  return {commit: sha, branch, isBranchOwn: BRANCH_EVENTS.includes(event)};
}

function targetFromPull(pull: JsonObject, fallbackCommit: string): ReportTarget {
  return {
    commit: asString(asObject(pull.head).sha) ?? fallbackCommit,
    branch: asString(asObject(pull.head).ref),
    pullRequest: asNumber(pull.number),
    baseBranch: asString(asObject(pull.base).ref),
  };
}

async function targetFromRunId(context: ActionContext, runId: number): Promise<ReportTarget> {
  const {api, workflow} = context;
  try {
    if (!api) throw new Error('"github-token" is empty');
    const {data} = await api.send(({rest}) =>
      rest.actions.getWorkflowRun({...workflow.repo, run_id: runId}),
    );
    return await targetFromRun(context, data);
  } catch (error) {
    const mistake = `Could not read run ${runId} (input "run-id"): ${explainFault(error, 'actions: read')}`;
    return {commit: workflow.sha, mistake};
  }
}

async function targetFromRun(context: ActionContext, run: JsonObject): Promise<ReportTarget> {
  const {api, workflow, inputs} = context;
  const commit = asString(run.head_sha) ?? workflow.sha;
  const target = {commit, branch: asString(run.head_branch), sourceRunId: asNumber(run.id)};
  const ownId = asObject(workflow.payload.repository).id;
  // The list also holds pull requests that other repositories opened from this branch.
  const isOurs = (pull: JsonObject): boolean =>
    asObject(pull.head).sha === commit &&
    (asObject(asObject(pull.base).repo).id ?? ownId) === ownId;
  let pull = asArray(run.pull_requests).map(asObject).find(isOurs);

  // For a fork the list is empty, and so is the commit's own list of pull requests.
  const owner = asString(asObject(run.head_repository).full_name)?.split('/')[0];
  if (!pull && api && owner && target.branch && inputs.prNumber === undefined) {
    const query = {...workflow.repo, head: `${owner}:${target.branch}`, per_page: 100};
    try {
      const {data} = await api.send(({rest}) => rest.pulls.list({...query, state: 'open'}));
      pull = data.find(({head}) => head.sha === commit);
    } catch (error) {
      logFault(context, 'find the pull request', error, 'pull-requests: write');
      return {...target, isBaseUnknown: asString(run.event)?.startsWith('pull_request')};
    }
  }
  return pull ? {...target, ...targetFromPull(pull, commit)} : target;
}

/** `number` may come from a fork's artifact, so it counts only if its head commit was tested. */
async function withPullRequest(
  context: ActionContext,
  target: ReportTarget,
  number: number,
  holds: HoldsCommit,
): Promise<ReportTarget> {
  const pull = await fetchPullTarget(context, number);
  // The workflow may have checked that pull request out, whether or not the results are posted to it.
  const forkSuspicion =
    target.forkSuspicion ?? (pull ? pull.forkSuspicion : describeUnreadPull(number));
  if (pull && (pull.commit === target.commit || (await holds(pull.commit)))) {
    return {sourceRunId: target.sourceRunId, ...pull, forkSuspicion};
  }
  if (pull) {
    context.log.warn(
      `The pr-number input is ignored: the head of #${number} is ${shortCommit(pull.commit)}, but these results are for ${shortCommit(target.commit)}.`,
    );
  }
  return {
    ...target,
    forkSuspicion,
    isBranchOwn: target.isBranchOwn && (await holds(target.commit)),
  };
}

function describeUnreadPull(number: number): string {
  return `#${number} could not be read, which takes a token with \`pull-requests: read\``;
}

async function fetchPullTarget(
  context: ActionContext,
  number: number,
): Promise<ReportTarget | undefined> {
  const {api, workflow} = context;
  if (!api) return undefined;
  try {
    const {data} = await api.send(({rest}) =>
      rest.pulls.get({...workflow.repo, pull_number: number}),
    );
    const isOwn = isOwnRepository(workflow, data.head.repo);
    const forkSuspicion = isOwn ? undefined : `#${number} is from a fork`;
    return {...targetFromPull(data, workflow.sha), forkSuspicion};
  } catch (error) {
    logFault(context, `read pull request #${number}`, error, 'pull-requests: write');
    return undefined;
  }
}
