import {asArray, asNumber, asObject, asString, type JsonObject} from '../core/json.js';
import type {Origin} from '../core/report.js';
import {checkedOutCommit, isBaseCommit, repositoryRootOf} from './checkout.js';
import {explainFault, reportFault} from './faults.js';
import {inputOf} from './inputs.js';
import type {Step} from './step.js';
import {branchOf, isPrivileged, runUrlOf} from './workflow.js';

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
  /** Why there is nothing to report on. */
  mistake?: string;
};

const BRANCH_EVENTS = ['push', 'schedule', 'workflow_dispatch', 'repository_dispatch'];

export async function findSubject(step: Step): Promise<Subject> {
  const {workflow, inputs, env, role} = step;
  const root = repositoryRootOf(workflow, inputOf(env, 'paths')?.split(/[,\n]/)[0]?.trim());
  const checkedOut = role === 'merge' ? undefined : await checkedOutCommit(root);
  const subject = await subjectOfEvent(step, checkedOut);

  if (
    isPrivileged(workflow) &&
    checkedOut !== subject.commit &&
    isBaseCommit(workflow, checkedOut)
  ) {
    step.log.warn(
      `The checkout is not the commit that triggered this \`${workflow.event}\` run, so the results say nothing about that commit and are not posted to it.`,
    );
    return {commit: checkedOut ?? workflow.sha, branch: workflow.branch};
  }
  if (inputs.prNumber === undefined || inputs.prNumber === subject.pullRequest) return subject;
  return withPullRequest(step, subject, inputs.prNumber, checkedOut);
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
  // A dispatched or scheduled workflow often checks out some other ref.
  const ranOwnCode = event === 'push' || (checkedOut ?? sha) === sha;
  return {commit: sha, branch, isBranchOwn: BRANCH_EVENTS.includes(event) && ranOwnCode};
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
  checkedOut: string | undefined,
): Promise<Subject> {
  const {api, workflow, log} = step;
  if (!api) return subject;
  try {
    const {data} = await api.send(({rest}) =>
      rest.pulls.get({...workflow.repo, pull_number: number}),
    );
    if ([subject.commit, checkedOut].includes(data.head.sha)) {
      return {sourceRunId: subject.sourceRunId, ...subjectOfPull(data, subject.commit)};
    }
    log.warn(
      `Input "pr-number" is ignored: the head of #${number} is ${data.head.sha.slice(0, 7)}, but these results are for ${subject.commit.slice(0, 7)}.`,
    );
  } catch (error) {
    reportFault(step, `read pull request #${number}`, error, 'pull-requests: write');
  }
  return subject;
}
