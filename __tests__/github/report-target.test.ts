import {execFileSync} from 'node:child_process';
import path from 'node:path';
import {prepareRun} from '../../src/github/host.js';
import {findReportTarget} from '../../src/github/event/report-target.js';
import {baseEnv} from '../support/base-env.js';
import {
  HEAD_SHA,
  MAIN_SHA,
  openPull,
  pullRequest,
  pullRequestTarget,
  push,
  runOf,
  workflowRun,
} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const world = useGitHub();
const MERGE = {command: 'merge', paths: 'results'};
const dispatch = (branch?: string, sha?: string) => ({
  ...push(branch, sha),
  name: 'workflow_dispatch',
});

function checkout(subdirectory = '') {
  const workspace = tempDir({[path.join(subdirectory, 'a.dyno.yaml')]: ''});
  const script =
    'git init -q && git add . && git -c user.name=t -c user.email=t@example.com commit -qm t && git rev-parse HEAD';
  const options = {cwd: path.join(workspace, subdirectory), env: baseEnv(tempDir())};
  return {workspace, sha: execFileSync('sh', ['-c', script], options).toString().trim()};
}

/** Moves the checkout to a new commit with these parents, in a clone that hides them. */
function commitOnto(workspace: string, ...parents: string[]) {
  const commit = `git -c user.name=t -c user.email=t@example.com commit-tree -m m HEAD^{tree}`;
  const script = `new=$(${commit} ${parents.map((sha) => `-p ${sha}`).join(' ')}) && git update-ref HEAD $new && echo $new | tee .git/shallow`;
  return execFileSync('sh', ['-c', script], {cwd: workspace, env: baseEnv(tempDir())})
    .toString()
    .trim();
}

const issueComment = (pull, sha?: string) => ({
  ...push('main', sha, {issue: {number: pull.number, pull_request: {}}}),
  name: 'issue_comment',
});

async function prepare(event, request = {}) {
  const {context, log} = world.open(event, request);
  const target = await findReportTarget(context);
  const {host} = await prepareRun(context, target);
  context.log.guard.resumeCommands();
  return {target, host, log: log()};
}

describe('the report target', () => {
  const PULL = {commit: HEAD_SHA, pullRequest: 7, baseBranch: 'release'};

  test.each([true, false])(
    'of `workflow_run` is the triggering pull request (fork: %s)',
    async (fork) => {
      const event = workflowRun(runOf(openPull(world.github, {fork, base: 'release'}), 9));
      const {target} = await prepare(event, {inputs: MERGE});

      expect(target).toMatchObject({...PULL, sourceRunId: 9});
    },
  );

  test("is not another repository's pull request from the same branch", async () => {
    const pull = openPull(world.github);
    const foreign = {...pull, number: 99, base: {ref: 'main', repo: {id: 2}}};
    const event = workflowRun({...runOf(pull, 9), pull_requests: [foreign]});

    expect((await prepare(event, {inputs: MERGE})).target.pullRequest).toBe(7);
  });

  test('of `run-id` is what that run was about', async () => {
    world.github.runs.push(runOf(openPull(world.github, {fork: true, base: 'release'}), 9));
    const request = {inputs: {...MERGE, 'run-id': 9}};

    expect((await prepare(dispatch(), request)).target).toMatchObject({...PULL, sourceRunId: 9});
    world.github.token.permissions.actions = 'none';
    await expect(prepare(dispatch(), request)).rejects.toThrow('`actions: read`');
  });

  test('takes `pr-number` only when its head is what ran', async () => {
    openPull(world.github, {base: 'release'});
    const inputs = {'pr-number': 7};
    expect((await prepare(dispatch('topic', HEAD_SHA), {inputs})).target).toMatchObject(PULL);

    const {target, log} = await prepare(dispatch(), {inputs});
    expect(target.pullRequest).toBeUndefined();
    expect(log.warnings).toEqual([expect.stringContaining('pr-number input is ignored')]);
  });

  test.each([{}, MERGE])('of a dispatch is the code that it checked out (%j)', async (inputs) => {
    const {workspace, sha} = checkout();
    const targetOn = async (tip) =>
      (await prepare(dispatch('main', tip), {workspace, inputs})).target;

    expect(await targetOn(sha)).toEqual({commit: sha, branch: 'main', isBranchOwn: true});
    expect(await targetOn(MAIN_SHA)).toEqual({commit: sha, isBranchOwn: false});
  });

  test("of a dispatch is not its branch's own when git cannot read the checkout", async () => {
    const {target} = await prepare(dispatch(), {workspace: tempDir({'.git': 'damaged'})});

    expect(target.isBranchOwn).toBe(false);
  });

  test('of `pull_request_target` is its head only for a checkout of that or its merge', async () => {
    const {workspace, sha: head} = checkout();
    const event = pullRequestTarget(openPull(world.github, {sha: head}));
    const movedBase = commitOnto(workspace);
    expect((await prepare(event, {workspace})).target).toEqual({commit: movedBase});
    expect((await prepare(event)).target).toEqual({commit: MAIN_SHA});

    commitOnto(workspace, movedBase, head);
    expect((await prepare(event, {workspace})).target).toMatchObject({
      commit: head,
      pullRequest: 7,
    });
  });

  test('of `pull_request_target` is not the pull request when the base was tested', async () => {
    const {workspace, sha} = checkout();
    const event = pullRequestTarget(openPull(world.github, {fork: true}), sha);
    const {target, log} = await prepare(event, {workspace});

    expect(target).toEqual({commit: sha, branch: 'main'});
    expect(log.warnings).toEqual([expect.stringContaining('say nothing about that commit')]);
  });
});

describe.each([
  ['pull_request_target', pullRequestTarget],
  ['workflow_run', (pull, sha?) => workflowRun(runOf(pull, 9), sha)],
  ['issue_comment', issueComment],
])('configs under %s', (_name, eventOf) => {
  const REFUSAL = /Refusing to load configs.*unsafe-allow-fork-checkout/;

  test("are refused from a fork's commit, unless the unsafe input is set", async () => {
    const {workspace, sha} = checkout();
    const event = eventOf(openPull(world.github, {fork: true, sha}));
    const inputs = {'unsafe-allow-fork-checkout': true};

    await expect(prepare(event, {workspace})).rejects.toThrow(REFUSAL);
    await expect(prepare(event, {workspace, inputs: {command: 'plan'}})).rejects.toThrow(REFUSAL);
    expect((await prepare(event, {workspace, inputs})).host.origin?.commit).toBe(sha);
  });

  test('are refused when their source is in any doubt', async () => {
    const {workspace, sha} = checkout();
    const event = eventOf(openPull(world.github, {fork: true}), sha);

    await expect(prepare(event, {workspace: tempDir()})).rejects.toThrow(REFUSAL);
    await expect(prepare(event, {workspace, inputs: {paths: '., ../pr'}})).rejects.toThrow(
      '"../pr" is outside',
    );
    for (const paths of ['~/pr', '..\\pr'])
      await expect(prepare(event, {workspace, inputs: {paths}})).rejects.toThrow('is outside');
    await expect(prepare({...event, payload: {}}, {workspace: tempDir()})).rejects.toThrow(REFUSAL);
    writeFiles(workspace, {'.dynobox/b.dyno.mjs': ''});
    await expect(prepare(event, {workspace, inputs: {paths: '.dynobox'}})).rejects.toThrow(REFUSAL);
    writeFiles(workspace, {'pr/b.dyno.mjs': ''});
    await expect(prepare(event, {workspace})).rejects.toThrow('"pr/b.dyno.mjs" differs');
  });

  test("load from the repository's own branch", async () => {
    const {workspace, sha} = checkout();
    const {host} = await prepare(eventOf(openPull(world.github, {sha})), {workspace});

    expect(host.origin).toMatchObject({commit: sha, pullRequest: 7});
  });
});

test("a fork's checkout is refused under `pr-number`, and when its pull request cannot be read", async () => {
  const {workspace, sha} = checkout();
  const pull = openPull(world.github, {fork: true, sha});
  await expect(prepare(dispatch(), {workspace, inputs: {'pr-number': 7}})).rejects.toThrow(
    'Refusing',
  );

  world.github.token.permissions['pull-requests'] = 'none';
  await expect(prepare(issueComment(pull), {workspace})).rejects.toThrow('Refusing');
});

describe('the host', () => {
  test('logs the score that the gate reads', async () => {
    const {context, log} = world.open(push(), {inputs: {'min-score': 50}});
    const {host} = await prepareRun(context, {commit: MAIN_SHA});
    const score = {overall: 70, goal: 90, environment: 0, service: 0, agent: 0};
    host.onEvent({type: 'job-ended', result: sampleReport([{name: 'a', jobs: [{score}]}]).jobs[0]});

    expect(log().text).toContain('goal 90');
  });

  test('knows when GitHub withholds secrets', async () => {
    const why = async (event, request = {}) => (await prepare(event, request)).host.whyNoSecrets;
    const fork = openPull(world.github, {fork: true});

    expect(await why(pullRequest(fork))).toContain('fork');
    expect(await why(pullRequest({...fork, head: {...fork.head, repo: null}}))).toContain('fork');
    expect(await why(workflowRun(runOf(fork, 9)), {inputs: MERGE})).toBeUndefined();
    expect(await why(pullRequest(openPull(world.github, {author: 'dependabot[bot]'})))).toContain(
      'Dependabot',
    );
    expect(await why(pullRequest(openPull(world.github)))).toBeUndefined();
    expect(await why(push())).toBeUndefined();
  });

  test("holds none of the inputs, the runner's tokens or the command files", async () => {
    const env = {
      GITHUB_ENV: 'e',
      GITHUB_PATH: 'p',
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 't',
      MINE: 'kept',
    };
    const {host} = await prepare(push(), {env});

    expect(host.env.MINE).toBe('kept');
    expect(
      Object.keys(host.env).filter((name) => /INPUT|TOKEN|_(ENV|PATH|SUMMARY)$/.test(name)),
    ).toEqual(['GITHUB_EVENT_PATH']);
  });

  test('finds the repository when it is checked out into a subdirectory', async () => {
    const {workspace} = checkout('code');
    const {host} = await prepare(push(), {workspace, inputs: {paths: 'code/**/*.yaml'}});

    expect(host).toMatchObject({cwd: workspace, repositoryRoot: path.join(workspace, 'code')});
  });
});
