import {asObject, asString} from '../../lib/json.js';
import type {Report} from '../../core/report.js';
import {renderComment} from '../../report/markdown/layout.js';
import type {Api, Call} from '../api/api.js';
import {isDenial, statusOf} from '../api/retry.js';
import type {ActionContext} from '../action-context.js';
import type {ReportTarget} from '../event/report-target.js';
import {isOwnRepository} from '../event/workflow.js';

const MAX_BODY_BYTES = 65_535;
/** Matches only at the end of a comment, because a report can quote a marker anywhere else. */
const MARKER = /<!-- dynobox:(\S+) run:(\d+) -->\s*$/;
const ACTIONS_BOT = 'github-actions[bot]';

type Comment = {id: number; runId: number};

/** Creates or updates the one comment for this `name` on the target's pull request. */
export async function publishComment(
  context: ActionContext,
  api: Api,
  target: ReportTarget,
  report: Report,
  artifactUrl?: string,
): Promise<void> {
  const {workflow, inputs, log} = context;
  const {repo} = workflow;
  const number = target.pullRequest ?? (await findBranchPullRequest(context, api, target));
  if (number === undefined)
    return log.info(
      'No comment was posted, because this commit is not the head of an open pull request.',
    );

  const key = Buffer.from(context.name).toString('base64url');
  const findOurs = commentFinder(context, number, key);
  const [existing, ...duplicates] = await api.send(findOurs);
  if (!existing && inputs.comment === 'failure' && report.conclusion !== 'failure') return;

  // Read the head just before writing, so that a newer push is least likely to be missed.
  const head = await api
    .send(({rest}) => rest.pulls.get({...repo, pull_number: number}))
    .then(({data}) => data.head.sha)
    .catch(() => undefined);
  const isStale = head ? head !== target.commit : (existing?.runId ?? 0) > Number(workflow.runId);
  if (isStale)
    return log.info(`No comment was posted, because #${number} has moved on to a newer commit.`);

  const marker = `\n\n<!-- dynobox:${key} run:${workflow.runId} -->`;
  const budgetBytes = MAX_BODY_BYTES - marker.length;
  const body = renderComment(report, {budgetBytes, artifactUrl}) + marker;

  // Two runs that end together can each create a comment, and only the first would be updated.
  for (const {id} of duplicates) {
    await api
      .send(({rest}) => rest.issues.deleteComment({...repo, comment_id: id}))
      .catch(ignoreNotFound);
  }
  const updated =
    existing &&
    (await api
      .send(({rest}) => rest.issues.updateComment({...repo, comment_id: existing.id, body}))
      .catch(ignoreNotFound));
  if (updated) return;
  await api.send<unknown>(
    ({rest}) => rest.issues.createComment({...repo, issue_number: number, body}),
    async (octokit) => (await findOurs(octokit))[0],
  );
}

function ignoreNotFound(error: unknown): undefined {
  if (statusOf(error) !== 404) throw error;
}

/** A push or a dispatch names no pull request, but its commit may be the head of one. */
async function findBranchPullRequest(
  {workflow}: ActionContext,
  api: Api,
  {commit, branch, isBranchOwn}: ReportTarget,
): Promise<number | undefined> {
  if (!isBranchOwn || branch === undefined || branch === workflow.defaultBranch) return undefined;
  try {
    const {data} = await api.send(({rest}) =>
      rest.repos.listPullRequestsAssociatedWithCommit({...workflow.repo, commit_sha: commit}),
    );
    // In a fork the list holds its pull requests to other repositories, whose numbers are not ours.
    const ours = data.filter(({base}) => isOwnRepository(workflow, base.repo));
    return ours.find(({state, head}) => state === 'open' && head.sha === commit)?.number;
  } catch (error) {
    // A workflow for pushes has no reason to grant access to pull requests.
    if (isDenial(error) && statusOf(error) !== 401) return undefined;
    throw error;
  }
}

function commentFinder({workflow}: ActionContext, number: number, key: string): Call<Comment[]> {
  let login: string | undefined;
  return async (octokit) => {
    const query = {...workflow.repo, issue_number: number, per_page: 100};
    const ours: Comment[] = [];
    for (const {id, body, user} of await octokit.paginate(
      octokit.rest.issues.listComments,
      query,
    )) {
      const [, markedKey, runId] = MARKER.exec(body ?? '') ?? [];
      if (markedKey !== key) continue;
      login ??= await ownLogin(octokit);
      if (user?.login === login) ours.push({id, runId: Number(runId)});
    }
    return ours;
  };
}

/** Tries GraphQL first, because REST does not give the login of an app's token. */
const ownLogin: Call<string> = async (octokit) => {
  const ignoreDenial = (error: unknown): undefined => {
    // GraphQL refuses with 200 and a list of errors, which is thrown with no status.
    if (statusOf(error) !== undefined && !isDenial(error)) throw error;
  };
  const answer = await octokit.graphql('query { viewer { login } }').catch(ignoreDenial);
  return (
    asString(asObject(asObject(answer).viewer).login) ??
    (await octokit.rest.users.getAuthenticated().catch(ignoreDenial))?.data.login ??
    ACTIONS_BOT
  );
};
