import {HEAD_SHA, mergeGroup, openPull, pullRequest, push} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {mixedReport, sampleReport} from '../support/samples/sample-report.js';

const world = useGitHub();
const RED = mixedReport();
const GREEN = sampleReport([{name: 'one'}, {name: 'two'}]);
const onPull = (options = {}) => pullRequest(openPull(world.github, options));
const verdicts = () =>
  world.github.comments.map(({body}) => /passed|failed|cancelled/.exec(body)?.[0]);

test('updates one comment on every outcome, on whatever page it is', async () => {
  for (let n = 0; n < 230; n++) world.github.addComment(7, `Remark ${n}`, 'reviewer');
  const cancelled = {...GREEN, conclusion: 'cancelled'};
  const seen = [];
  for (const report of [GREEN, RED, cancelled, GREEN]) {
    await world.publish(onPull(), report);
    seen.push(verdicts().slice(230));
  }
  expect(seen).toEqual([['passed'], ['failed'], ['cancelled'], ['passed']]);
});

test('keeps a comment for each name, also when one name starts another', async () => {
  for (const name of ['skills', 'skills --> nightly', 'skills']) {
    await world.publish(onPull(), name === 'skills' ? GREEN : RED, {inputs: {name}});
  }
  expect(verdicts()).toEqual(['passed', 'failed']);
});

test.each(['reviewer', 'other-app[bot]'])('leaves a copy made by %s alone', async (login) => {
  await world.publish(onPull(), RED);
  world.github.comments[0].user.login = login;
  await world.publish(onPull(), GREEN);

  expect(verdicts()).toEqual(['failed', 'passed']);
});

test.each(['own-app[bot]', 'machine-user'])('finds its comment when it is %s', async (login) => {
  world.github.token.login = login;
  await world.publish(onPull(), RED);
  await world.publish(onPull(), GREEN);

  expect(verdicts()).toEqual(['passed']);
});

test('finds its comment when GraphQL refuses with status 200', async () => {
  await world.publish(onPull(), GREEN);
  const errors = [{type: 'FORBIDDEN', message: 'Resource not accessible by integration'}];
  world.github.fail(/graphql/, {status: 200, body: {data: null, errors}});
  await world.publish(onPull(), RED);

  expect(verdicts()).toEqual(['failed']);
});

test('removes a duplicate that a race left behind', async () => {
  await world.publish(onPull(), GREEN);
  const [{body, user}] = world.github.comments;
  world.github.addComment(7, body, user.login);
  await world.publish(onPull(), RED);

  expect(verdicts()).toEqual(['failed']);
});

test('comments again when its comment is deleted under it', async () => {
  await world.publish(onPull(), GREEN);
  world.github.fail(/^PATCH .*comments/, {status: 404});
  await world.publish(onPull(), RED);

  expect(verdicts().at(-1)).toBe('failed');
});

test.each([true, false])(
  'an older commit never overwrites (head is readable: %s)',
  async (readable) => {
    const older = onPull();
    await world.publish(onPull({sha: 'd'.repeat(40)}), RED, {runId: 2});
    if (!readable) world.github.fail(/^GET .*pulls\/7$/, {status: 404});
    const {log} = await world.publish(older, GREEN, {runId: 1});

    expect(verdicts()).toEqual(['failed']);
    expect(log.text).toContain('#7 has moved on');
    expect(world.github.checks[1]).toMatchObject({head_sha: HEAD_SHA, conclusion: 'success'});
  },
);

test('`comment: failure` starts no comment for a pass, but corrects its own', async () => {
  const seen = [];
  for (const report of [GREEN, RED, GREEN]) {
    await world.publish(onPull(), report, {inputs: {comment: 'failure'}});
    seen.push(verdicts());
  }
  expect(seen).toEqual([[], ['failed'], ['passed']]);
});

test.each([
  ['a fault after the write', {status: 500, landed: true}],
  ['a fault before the write', {status: 502}],
  ['a secondary rate limit', {status: 403, body: {message: 'You exceeded a secondary rate limit'}}],
  ['a 429', {status: 429}],
])('makes exactly one comment despite %s', async (_name, fault) => {
  world.github.fail(/^POST .*comments$/, {headers: {'retry-after': '0'}, ...fault});
  const {log} = await world.publish(onPull(), RED);

  expect(verdicts()).toEqual(['failed']);
  expect(log.warnings).toEqual([]);
});

test('an outage costs only the surfaces that need the API', async () => {
  world.github.fail(/\/repos\//, {status: 503, headers: {'retry-after': '0'}, times: Infinity});
  const {log, summary} = await world.publish(onPull(), GREEN);

  expect(log.warnings).toHaveLength(2);
  expect(log.errors).toEqual([]);
  expect(summary).toContain('passed');
});

test('a cancellation cuts a wait for a rate limit short', async () => {
  const cancel = new AbortController();
  world.github.fail(/^POST .*comments$/, {status: 429, headers: {'retry-after': '140'}, times: 9});
  const tries = () => world.github.requests.filter((line) => /^POST .*comments$/.test(line));
  const watch = setInterval(() => tries().length > 0 && cancel.abort(), 20);
  const {log} = await world.publish(onPull(), RED, {signal: cancel.signal});
  clearInterval(watch);

  expect(tries().length).toBeLessThanOrEqual(2);
  expect(log.warnings).toEqual([expect.stringContaining('Could not comment')]);
});

test('a push comments on the pull request that its commit heads', async () => {
  openPull(world.github);
  await world.publish(push('topic', HEAD_SHA), RED);

  expect(world.github.comments).toMatchObject([{issue: 7}]);
});

test.each([
  ['push', push('topic', 'e'.repeat(40))],
  ['schedule', {...push(), name: 'schedule'}],
  ['workflow_dispatch', {...push(), name: 'workflow_dispatch'}],
  ['merge_group', mergeGroup()],
])('%s without a pull request skips only the comment', async (_name, event) => {
  openPull(world.github);
  const {log} = await world.publish(event, RED, {env: {ACTIONS_CACHE_MODE: 'none'}});

  expect(world.github.comments).toEqual([]);
  expect(world.github.checks).toMatchObject([{head_sha: event.sha, conclusion: 'failure'}]);
  expect(log.warnings).toEqual([]);
});

test('works on an Enterprise server, whose API is under a path', async () => {
  await world.start({enterprise: true});
  world.github.token.login = 'own-app[bot]';
  await world.publish(onPull(), RED);
  const {log} = await world.publish(onPull(), GREEN, {inputs: {upload: true}, runId: 500});

  expect(verdicts()).toEqual(['passed']);
  expect(world.github.checks[1].details_url).toBe(
    'https://github.example.com/acme/skills/actions/runs/500',
  );
  expect(log.text).toContain('not uploaded');
  expect(log.warnings).toEqual([]);
});

test("a push in a fork does not take its upstream pull request's number for its own", async () => {
  openPull(world.github).base.repo = {id: 3, full_name: 'upstream/skills'};
  await world.publish(push('topic', HEAD_SHA), RED);

  expect(world.github.comments).toEqual([]);
});

test('a schedule whose payload has no repository still knows the default branch', async () => {
  openPull(world.github);
  await world.publish({...push('main', HEAD_SHA, {repository: undefined}), name: 'schedule'}, RED, {
    env: {ACTIONS_CACHE_MODE: 'none'},
  });

  expect(world.github.comments).toEqual([]);
});
