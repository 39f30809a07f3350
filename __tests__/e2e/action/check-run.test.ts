import {saysDone, useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest} from '../../support/github/events.js';
import {until} from '../../support/until.js';

const world = useRunner();
const INPUTS = {upload: false, baseline: 'none'};
/** With no key, this fails at once. */
const FILES = saysDone({one: 'Say done.'});
const request = (inputs = {}) => ({
  event: pullRequest(openPull(world.github)),
  files: FILES,
  inputs: {...INPUTS, ...inputs},
});

test('the post step closes the check of a step that got no signal, and only that one', async () => {
  const {github} = world;
  // The step never learns the check's id.
  github.fail(/^POST .*check-runs$/, {landed: true, hang: true});
  const files = {'a.dyno.mjs': 'await new Promise(() => setInterval(() => {}, 1000));'};
  const {child, done, post} = await world.start({...request(), files});
  try {
    await until(() => github.checks.length > 0);
    github.checks.unshift({...github.checks[0], external_id: 'other'});
    github.checks[1].id = 2;

    expect(await post()).toMatchObject({code: 0, log: {warnings: []}});
    expect(github.checks).toMatchObject([
      {status: 'in_progress'},
      {status: 'completed', conclusion: 'cancelled'},
    ]);
  } finally {
    child.kill('SIGKILL');
    await done;
  }
});

test('the post step gives the verdict that an outage kept from the check, and never fails', async () => {
  const {github} = world;
  github.fail(/^PATCH .*check-runs/, {status: 503, headers: {'retry-after': '0'}, times: 8});
  const {post} = await world.run(request());

  expect(await post()).toMatchObject({
    code: 0,
    log: {warnings: [expect.stringContaining('Could not close the check run')]},
  });
  await post();
  expect(github.checks).toMatchObject([{status: 'completed', conclusion: 'failure'}]);
});

test('a name with an emoji is kept, and the post step leaves a closed check alone', async () => {
  const {github} = world;
  const {post, summary} = await world.run(request({name: '🧪 agents'}));
  expect(github.checks).toMatchObject([{name: '🧪 agents', status: 'completed'}]);
  for (const text of [summary, github.comments[0].body]) expect(text).toContain('🧪 agents');

  github.requests.length = 0;
  expect((await post()).code).toBe(0);
  expect(github.requests).toEqual([]);
});

test('a token that expires costs only the check and the comment, and the log says why', async () => {
  const expired = {status: 401, body: {message: 'Bad credentials'}, skip: 1, times: Infinity};
  world.github.fail(/ \/repos\//, expired);
  const {code, outputs, summary, log} = await world.run(request());

  expect({code, conclusion: outputs.conclusion}).toEqual({code: 1, conclusion: 'failure'});
  expect(summary).toContain('anthropic-api-key');
  expect(log.warnings.sort()).toEqual([
    expect.stringMatching(/comment.*expired or was revoked during the run/),
    expect.stringMatching(/check run.*expired or was revoked during the run/),
  ]);
});
