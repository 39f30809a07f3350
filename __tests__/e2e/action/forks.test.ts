import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {globSync} from 'tinyglobby';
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
import {tempDir} from '../../support/temp-dir.js';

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
