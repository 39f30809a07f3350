import {execFileSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {globSync} from 'tinyglobby';
import {baseEnv} from '../../support/base-env.js';
import {KEYS, saysDone, useRunner} from '../../support/github/end-to-end.js';
import {
  HEAD_SHA,
  MAIN_SHA,
  openPull,
  pullRequest,
  pullRequestTarget,
  push,
  runOf,
  workflowRun,
} from '../../support/github/events.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const world = useRunner();
const READ_ONLY = {checks: 'read', 'pull-requests': 'read'};

test('a missing key is neutral for a fork, and an error naming the input anywhere else', async () => {
  const {github, model} = world;
  const request = {files: saysDone({one: 'Say done.'}), inputs: {upload: false}};
  const own = await world.run({...request, event: pullRequest(openPull(github))});
  expect(own).toMatchObject({code: 1, summary: expect.stringContaining('anthropic-api-key')});

  Object.assign(github.token.permissions, READ_ONLY);
  const pull = openPull(github, {fork: true});
  const fork = await world.run({files: request.files, event: pullRequest(pull)});
  expect(fork).toMatchObject({code: 0, outputs: {conclusion: 'neutral', passed: '0'}});
  expect(fork.summary).toContain('fork');
  expect(fork.log.warnings).toContainEqual(expect.stringContaining('nothing was tested'));
  expect(model.requests).toEqual([]);

  Object.assign(github.token.permissions, {checks: 'write', 'pull-requests': 'write'});
  const inputs = {command: 'merge', upload: false};
  const merged = await world.run({event: workflowRun(runOf(pull, fork.runId)), inputs});
  expect(merged).toMatchObject({code: 0, summary: expect.stringContaining('fork')});
  expect(github.checks.at(-1)).toMatchObject({head_sha: HEAD_SHA, conclusion: 'neutral'});
});

test('a fork replays with `mode: auto`, and `workflow_run` publishes that as data', async () => {
  const {github, model} = world;
  const files = saysDone({one: model.script([{say: 'done'}])});
  const warm = ['claude-code'];
  const recording = await world.run({
    event: push(),
    files,
    warm,
    inputs: {...KEYS, mode: 'record', upload: false, check: false},
  });
  const cwd = path.resolve(recording.outputs.report, '../../..');
  for (const file of globSync('__cassettes__/**', {cwd}))
    files[file] = readFileSync(path.join(cwd, file), 'utf8');

  model.requests.length = 0;
  const pull = openPull(github, {fork: true});
  const inputs = {mode: 'auto', check: false, comment: 'never'};
  const fork = await world.run({event: pullRequest(pull), files, warm, inputs});
  expect(fork).toMatchObject({code: 0, report: {jobs: [{status: 'passed', source: 'replayed'}]}});
  expect(model.requests).toEqual([]);

  // The fork chooses what its artifact says about itself.
  openPull(github, {number: 8, sha: MAIN_SHA});
  const {run} = fork.report;
  const origin = {
    ...run.origin,
    pullRequest: 8,
    runUrl: 'https://elsewhere.test',
  };
  github.artifacts.add(fork.runId, 'dynobox-attempt-2', {
    'report.json': JSON.stringify({...fork.report, run: {...run, origin}}),
  });
  const stored = github.cacheEntries.length;
  const published = await world.run({
    event: workflowRun(runOf(pull, fork.runId)),
    inputs: {command: 'merge', upload: false},
  });

  expect(published).toMatchObject({code: 0, log: {warnings: []}});
  expect(github.checks).toMatchObject([{head_sha: HEAD_SHA, conclusion: 'success'}]);
  expect(github.comments).toMatchObject([{issue: 7, body: expect.stringContaining('replayed')}]);
  expect(github.comments[0].body).not.toContain('elsewhere.test');
  expect(github.cacheEntries).toHaveLength(stored);
});

test("a fork's config is not loaded under `pull_request_target`", async () => {
  const loaded = path.join(tempDir(), 'loaded');
  const files = {
    'a.dyno.mjs': `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(loaded)}, '');`,
  };
  const event = pullRequestTarget(openPull(world.github, {fork: true}));
  const {code, summary} = await world.run({event, files, inputs: {...KEYS, upload: false}});

  expect(code).toBe(1);
  expect(summary).toContain('unsafe-allow-fork-checkout');
  expect(existsSync(loaded)).toBe(false);
});

/** A git checkout of `files`, and the variables of a job that keeps it from step to step. */
function checkout(files: Record<string, string>) {
  const cwd = tempDir(files);
  const script =
    'git init -q && git add . && git -c user.name=t -c user.email=t@example.com commit -qm t && git rev-parse HEAD';
  const sha = execFileSync('sh', ['-c', script], {cwd, env: baseEnv(tempDir())})
    .toString()
    .trim();
  return {cwd, sha, env: {GITHUB_WORKSPACE: cwd, RUNNER_TEMP: tempDir()}};
}

test("under `pr-number`, a checkout that cannot be shown to be ours counts as a fork's", async () => {
  const {github} = world;
  const loaded = path.join(tempDir(), 'loaded');
  const {sha, env} = checkout({
    'a.dyno.mjs': `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(loaded)}, '');`,
  });
  const dispatch = (inputs = {}) =>
    world.run({
      event: {...push(), name: 'workflow_dispatch'},
      env,
      inputs: {command: 'plan', 'pr-number': 7, baseline: 'none', upload: false, ...inputs},
    });
  const refused = (why: string) => ({
    code: 1,
    report: {problems: [{message: expect.stringMatching(`^Refusing to load configs.*${why}`)}]},
  });

  openPull(github, {fork: true, sha: 'd'.repeat(40)});
  expect(await dispatch()).toMatchObject(refused('#7 is from a fork'));
  for (const fault of [{status: 403}, {status: 502, times: 4, headers: {'retry-after': '0'}}]) {
    github.fail(/pulls\/7$/, fault);
    expect(await dispatch()).toMatchObject(refused('#7 could not be read'));
  }
  expect(await dispatch({'github-token': ''})).toMatchObject(refused('#7 could not be read'));
  expect(existsSync(loaded)).toBe(false);

  openPull(github, {sha});
  await dispatch();
  expect(existsSync(loaded)).toBe(true);
});

test('later uses in a `pull_request_target` job accept what earlier ones wrote, and nothing else', async () => {
  const {cwd, sha, env} = checkout(saysDone({one: 'Say done.'}));
  const event = pullRequestTarget(openPull(world.github, {fork: true}), sha);
  const use = (dir: string) =>
    world.run({event, env, inputs: {command: 'plan', baseline: 'none', 'output-dir': dir}});

  for (const dir of ['.dynobox/results', 'out', 'other']) expect((await use(dir)).code).toBe(0);
  writeFiles(cwd, {'out/report.json': 'replaced'});
  expect((await use('other')).log.errors.join()).toContain('"out/report.json" differs');
});
