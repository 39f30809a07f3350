import {existsSync, readFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {asNumber, asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import type {Environment} from '../../core/processes.js';

/** The workflow run that the action is part of, as the runner describes it. */
export type Workflow = {
  event: string;
  payload: JsonObject;
  repo: {owner: string; repo: string};
  repositoryUrl: string;
  apiUrl: string;
  runId: string;
  attempt: number;
  sha: string;
  /** The branch that the workflow runs on. Tags and pull requests have none. */
  branch?: string;
  defaultBranch?: string;
  workspace: string;
  tempDir: string;
};

const DEPENDABOT = 'dependabot[bot]';

export function readWorkflow(env: Environment): Workflow {
  const file = env.GITHUB_EVENT_PATH;
  const payload = asObject(file && existsSync(file) ? parseJson(readFileSync(file, 'utf8')) : {});
  const [owner = '', repo = ''] = (env.GITHUB_REPOSITORY ?? '').split('/');
  const serverUrl = withoutEndSlash(env.GITHUB_SERVER_URL || 'https://github.com');
  const event = env.GITHUB_EVENT_NAME ?? '';
  const branch = branchOf(env.GITHUB_REF);
  return {
    event,
    payload,
    repo: {owner, repo},
    repositoryUrl: `${serverUrl}/${owner}/${repo}`,
    apiUrl: withoutEndSlash(env.GITHUB_API_URL || 'https://api.github.com'),
    runId: env.GITHUB_RUN_ID ?? '0',
    attempt: Number(env.GITHUB_RUN_ATTEMPT) || 1,
    sha: env.GITHUB_SHA ?? '',
    branch,
    // A schedule runs on the default branch, and its payload may not describe the repository.
    defaultBranch:
      event === 'schedule' ? branch : asString(asObject(payload.repository).default_branch),
    workspace: env.GITHUB_WORKSPACE || process.cwd(),
    tempDir: env.RUNNER_TEMP || tmpdir(),
  };
}

export function branchOf(ref: unknown): string | undefined {
  return /^refs\/heads\/(.+)/.exec(asString(ref) ?? '')?.[1];
}

export function runUrlOf({repositoryUrl, runId}: Workflow): string {
  return `${repositoryUrl}/actions/runs/${runId}`;
}

/** These events have secrets and a write token, whoever wrote the code that triggered them. */
export function isPrivileged(workflow: Workflow): boolean {
  const {event, payload} = workflow;
  // Without its payload, a comment may be on a pull request.
  if (event === 'issue_comment') return !payload.issue || commentedPull(workflow) !== undefined;
  return event === 'pull_request_target' || event === 'workflow_run';
}

/** The pull request that an `issue_comment` is on. The payload does not give its head commit. */
export function commentedPull({event, payload}: Workflow): number | undefined {
  const issue = asObject(payload.issue);
  return event === 'issue_comment' && issue.pull_request ? asNumber(issue.number) : undefined;
}

/** GitHub gives `null` for a deleted fork, which counts as another repository. */
export function isOwnRepository({repo}: Workflow, repository: unknown): boolean {
  const name = asString(asObject(repository).full_name);
  return name?.toLowerCase() === `${repo.owner}/${repo.repo}`.toLowerCase();
}

/** Whether the event is about another repository's code, or should say so and cannot be read. */
export function isAboutFork(workflow: Workflow): boolean {
  const {payload} = workflow;
  if (!payload.pull_request && !payload.workflow_run)
    return !payload.issue && isPrivileged(workflow);
  const source = payload.pull_request
    ? asObject(asObject(payload.pull_request).head).repo
    : asObject(payload.workflow_run).head_repository;
  return !isOwnRepository(workflow, source);
}

/** Why GitHub gives this run no secrets and a read-only token, if it does. */
export function whyNoSecrets(workflow: Workflow, env: Environment): string | undefined {
  if (isAboutFork(workflow) && !isPrivileged(workflow)) {
    return 'GitHub gives no secrets to a pull request from a fork.';
  }
  const author = asObject(asObject(workflow.payload.pull_request).user).login;
  const isChange = workflow.event === 'push' || workflow.event.startsWith('pull_request');
  if (isChange && [author, env.GITHUB_ACTOR].includes(DEPENDABOT)) {
    return 'GitHub gives no Actions secrets to a pull request from Dependabot.';
  }
  return undefined;
}

function withoutEndSlash(url: string): string {
  return url.replace(/\/$/, '');
}
