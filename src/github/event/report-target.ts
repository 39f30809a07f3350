import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {Origin} from '../../core/report.js';
import {shortCommit} from '../../lib/text.js';
import {checkedOutCommit, checkoutHolds, isBaseCommit, repositoryRootOf} from './checkout.js';
import {explainFault, reportFault} from '../api/faults.js';
import {inputOf} from '../inputs.js';
import type {Step} from '../action-context.js';
import {branchOf, commentedPull, isOwnRepository, isPrivileged, runUrlOf} from './workflow.js';

/** What a report is about. It comes from the event and the API, never from result files. */
export type Subject = {
  commit: string;
  branch?: string;
  pullRequest?: number;
  /** The branch that the change would be merged into. */
  baseBranch?: string;
  /** The run whose artifacts a merge reads, when it is not this one. */
  sourceRunId?: number;
  /** The results describe `branch` itself, so they may become its baseline. */
  isBranchOwn?: boolean;
  /** The event itself names no fork, but its pull request is from one or could not be read. */
  mayBeFork?: boolean;
  /** Why there is nothing to report on. */
  mistake?: string;
};

type Holds = (commit: string) => Promise<boolean>;

const BRANCH_EVENTS = ['push', 'schedule', 'workflow_dispatch', 'repository_dispatch'];

export async function findSubject(step: Step): Promise<Subject> {
  const {workflow, inputs, env, role} = step;
  const root = repositoryRootOf(workflow, inputOf(env, 'paths')?.split(/[,\n]/)[0]?.trim());
  // A merge's checkout serves only to name the commit that this run's own shards checked out.
  const isMerge = role === 'merge';
  const checkoutCounts = !isMerge || (!isPrivileged(workflow) && inputs.runId === undefined);
  const checkedOut = checkoutCounts ? await checkedOutCommit(root) : undefined;
  const holds: Holds = async (commit) => checkedOut !== undefined && checkoutHolds(root, commit);

  let subject = await subjectOfEvent(step, checkedOut);
  if (inputs.prNumber !== undefined && inputs.prNumber !== subject.pullRequest) {
    subject = await withPullRequest(step, subject, inputs.prNumber, holds);
  }
  if (isMerge || !isPrivileged(workflow) || (await holds(subject.commit))) return subject;
  // Without git, the unsafe input is the only word on what was checked out.
  if (checkedOut === undefined && inputs.allowForkCheckout) return subject;
  step.log.warn(
    `Git does not show the checkout to be the commit that triggered this \`${workflow.event}\` run, so the results say nothing about that commit and are not posted to it.`,
  );
  const branch = isBaseCommit(workflow, checkedOut) ? workflow.branch : undefined;
  return {commit: checkedOut ?? workflow.sha, branch, mayBeFork: subject.mayBeFork};
}

export function originOf({workflow}: Step, subject: Subject): Origin | undefined {
  if (subject.commit === '') return undefined;
  const {repositoryUrl, runId, attempt} = workflow;
  const {commit, branch, pullRequest} = subject;
  return {commit, repositoryUrl, runUrl: runUrlOf(workflow), runId, attempt, branch, pullRequest};
}

async function subjectOfEvent(step: Step, checkedOut: string | undefined): Promise<Subject> {
  const {payload, event, sha, branch} = step.workflow;
  const {runId} = step.inputs;
  const trigger = asObject(payload.workflow_run);
  if (runId !== undefined && runId !== trigger.id && String(runId) !== step.workflow.runId) {
    return subjectOfRunId(step, runId);
  }
  if (payload.workflow_run) return subjectOfRun(step, trigger);
  if (payload.pull_request) return subjectOfPull(asObject(payload.pull_request), sha);
  if (event === 'merge_group') {
    return {commit: sha, branch, baseBranch: branchOf(asObject(payload.merge_group).base_ref)};
  }
  const commented = commentedPull(step.workflow);
  if (commented !== undefined) {
    return (await subjectOfNumber(step, commented)) ?? {commit: sha, mayBeFork: true};
  }
  // A dispatched or scheduled workflow often checks out some other ref.
  if (event !== 'push' && checkedOut !== undefined && checkedOut !== sha) {
    return {commit: checkedOut, isBranchOwn: false};
  }
  return {commit: sha, branch, isBranchOwn: BRANCH_EVENTS.includes(event)};
}

function subjectOfPull(pull: JsonObject, fallbackCommit: string): Subject {
  return {
    commit: asString(asObject(pull.head).sha) ?? fallbackCommit,
    branch: asString(asObject(pull.head).ref),
    pullRequest: asNumber(pull.number),
    baseBranch: asString(asObject(pull.base).ref),
  };
}

async function subjectOfRunId(step: Step, runId: number): Promise<Subject> {
  const {api, workflow} = step;
  try {
    if (!api) throw new Error('"github-token" is empty');
    const {data} = await api.send(({rest}) =>
      rest.actions.getWorkflowRun({...workflow.repo, run_id: runId}),
    );
    return await subjectOfRun(step, data);
  } catch (error) {
    const mistake = `Could not read run ${runId} (input "run-id"): ${explainFault(error, 'actions: read')}`;
    return {commit: workflow.sha, mistake};
  }
}

async function subjectOfRun(step: Step, run: JsonObject): Promise<Subject> {
  const {api, workflow, inputs} = step;
  const commit = asString(run.head_sha) ?? workflow.sha;
  const subject = {commit, branch: asString(run.head_branch), sourceRunId: asNumber(run.id)};
  const ownId = asObject(workflow.payload.repository).id;
  // The list also holds pull requests that other repositories opened from this branch.
  const isOurs = (pull: JsonObject): boolean =>
    asObject(pull.head).sha === commit &&
    (asObject(asObject(pull.base).repo).id ?? ownId) === ownId;
  let pull = asArray(run.pull_requests).map(asObject).find(isOurs);

  // For a fork the list is empty, and so is the commit's own list of pull requests.
  const owner = asString(asObject(run.head_repository).full_name)?.split('/')[0];
  if (!pull && api && owner && subject.branch && inputs.prNumber === undefined) {
    const query = {...workflow.repo, head: `${owner}:${subject.branch}`, per_page: 100};
    try {
      const {data} = await api.send(({rest}) => rest.pulls.list({...query, state: 'open'}));
      pull = data.find(({head}) => head.sha === commit);
    } catch (error) {
      reportFault(step, 'find the pull request', error, 'pull-requests: write');
    }
  }
  return pull ? {...subject, ...subjectOfPull(pull, commit)} : subject;
}

/** The number may have come from a fork's artifact, so it counts only if its head is what ran. */
async function withPullRequest(
  step: Step,
  subject: Subject,
  number: number,
  holds: Holds,
): Promise<Subject> {
  const pull = await subjectOfNumber(step, number);
  if (!pull) return subject;
  if (pull.commit === subject.commit || (await holds(pull.commit))) {
    return {sourceRunId: subject.sourceRunId, ...pull};
  }
  step.log.warn(
    `The pr-number input is ignored: the head of #${number} is ${shortCommit(pull.commit)}, but these results are for ${shortCommit(subject.commit)}.`,
  );
  return subject;
}

async function subjectOfNumber(step: Step, number: number): Promise<Subject | undefined> {
  const {api, workflow} = step;
  if (!api) return undefined;
  try {
    const {data} = await api.send(({rest}) =>
      rest.pulls.get({...workflow.repo, pull_number: number}),
    );
    const mayBeFork = !isOwnRepository(workflow, data.head.repo);
    return {...subjectOfPull(data, workflow.sha), mayBeFork};
  } catch (error) {
    reportFault(step, `read pull request #${number}`, error, 'pull-requests: write');
    return undefined;
  }
}
