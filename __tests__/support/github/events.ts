import {runtimeToken} from './http.js';
import {TOKEN, type GitHub} from './server.js';

export const MAIN_SHA = 'a'.repeat(40);
export const HEAD_SHA = 'b'.repeat(40);
const MERGE_SHA = 'c'.repeat(40);

const REPOSITORY = {id: 1, full_name: 'acme/skills', default_branch: 'main'};
const FORK = {id: 2, full_name: 'outsider/skills'};

/** `baseRef` is a further cache scope that the run may read. */
export type WorkflowEvent = {
  name: string;
  sha: string;
  ref: string;
  baseRef?: string;
  payload?: object;
};

/** Opens a pull request, or moves its head. */
export function openPull(
  github: GitHub,
  {number = 7, sha = HEAD_SHA, base = 'main', fork = false, author = 'contributor'} = {},
) {
  const repo = fork ? FORK : REPOSITORY;
  const pull = {
    number,
    state: 'open',
    user: {login: author},
    head: {sha, ref: 'topic', label: `${repo.full_name.split('/')[0]}:topic`, repo},
    base: {sha: MAIN_SHA, ref: base, repo: REPOSITORY},
  };
  github.pulls.splice(0, Infinity, ...github.pulls.filter((each) => each.number !== number), pull);
  return pull;
}

export function pullRequest(pull): WorkflowEvent {
  const [ref, baseRef] = [`refs/pull/${pull.number}/merge`, `refs/heads/${pull.base.ref}`];
  return {name: 'pull_request', sha: MERGE_SHA, ref, baseRef, payload: {pull_request: pull}};
}

export function pullRequestTarget(pull, sha = MAIN_SHA): WorkflowEvent {
  return {...push('main', sha), name: 'pull_request_target', payload: {pull_request: pull}};
}

export function push(branch = 'main', sha = MAIN_SHA, payload = {}): WorkflowEvent {
  return {name: 'push', sha, ref: `refs/heads/${branch}`, payload};
}

export function mergeGroup(base = 'main'): WorkflowEvent {
  const queued = push(`gh-readonly-queue/${base}/pr-7`, MERGE_SHA, {
    merge_group: {base_ref: `refs/heads/${base}`},
  });
  return {...queued, name: 'merge_group'};
}

/** A pull request's run, as the API and `workflow_run` describe it. */
export function runOf(pull, id: number) {
  return {
    id,
    event: 'pull_request',
    head_sha: pull.head.sha,
    head_branch: pull.head.ref,
    head_repository: pull.head.repo,
    pull_requests: pull.head.repo === FORK ? [] : [pull],
  };
}

export function workflowRun(run, sha = MAIN_SHA): WorkflowEvent {
  return {...push('main', sha, {workflow_run: run}), name: 'workflow_run'};
}

export function payloadOf({payload}: WorkflowEvent) {
  return JSON.stringify({repository: REPOSITORY, ...payload});
}

/** The variables that describe a run and its services, and the inputs as the runner spells them. */
export function runnerVariables(
  github: GitHub,
  event: WorkflowEvent,
  {runId, attempt = 1, inputs = {}},
) {
  const refs = [...new Set([event.ref, event.baseRef ?? event.ref, 'refs/heads/main'])];
  const given = Object.entries({'github-token': TOKEN, ...inputs});
  return {
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    GITHUB_ACTOR: 'contributor',
    GITHUB_API_URL: github.apiUrl,
    GITHUB_SERVER_URL: github.serverUrl,
    GITHUB_REPOSITORY: REPOSITORY.full_name,
    GITHUB_EVENT_NAME: event.name,
    GITHUB_SHA: event.sha,
    GITHUB_REF: event.ref,
    GITHUB_RUN_ID: String(runId),
    GITHUB_RUN_ATTEMPT: String(attempt),
    ACTIONS_CACHE_URL: `${github.url}/`,
    ACTIONS_RESULTS_URL: `${github.url}/`,
    ACTIONS_CACHE_SERVICE_V2: 'true',
    ACTIONS_RUNTIME_TOKEN: runtimeToken(runId, refs),
    ...Object.fromEntries(
      given.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)]),
    ),
  };
}
