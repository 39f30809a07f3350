import {CheckRun} from '../../src/github/publish/check-run.js';
import {HEAD_SHA, openPull, pullRequest, push} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {mixedReport, sampleAssertion, sampleReport} from '../support/samples/sample-report.js';

const world = useGitHub();
const AT_ONCE = {'retry-after': '0'};
const onPull = (options = {}) => pullRequest(openPull(world.github, options));

function failing(amount: number, name = 'case') {
  return sampleReport(
    Array.from({length: amount}, (_, index) => {
      const location = {file: 'commit.dyno.ts', line: index + 1};
      const assertions = [sampleAssertion({location})];
      return {name: `${name} ${index}`, jobs: [{status: 'failed', assertions}]};
    }),
  );
}

test('opens on the head commit, completes, and annotates each failing assertion once', async () => {
  const {log} = await world.publish(onPull(), mixedReport(), {runId: 42});

  expect(world.github.checks).toMatchObject([
    {
      name: 'dynobox',
      head_sha: HEAD_SHA,
      conclusion: 'failure',
      details_url: 'https://github.localhost/acme/skills/actions/runs/42',
      annotations: [
        {path: 'commit.dyno.ts', start_line: 21, annotation_level: 'failure'},
        {path: 'commit.dyno.ts', start_line: 34},
      ],
    },
  ]);
  expect(world.github.checks[0].output.summary).toContain('/actions/runs/42)');
  expect(world.github.checks[0].statuses[0]).toBe('in_progress');
  expect([...log.errors, ...log.warnings]).toEqual([]);
});

test.each([49, 50, 51, 101])('sends %i annotations to one check', async (amount) => {
  await world.publish(onPull(), failing(amount));

  expect(world.github.checks).toHaveLength(1);
  const lines = world.github.checks[0].annotations.map(({start_line}) => start_line);
  expect(lines.sort((a, b) => a - b)).toEqual(Array.from({length: amount}, (_, at) => at + 1));
});

test('keeps 5,000 jobs of multi-byte text within every limit', async () => {
  const {log, summary} = await world.publish(onPull(), failing(5000, '検査🧪'.repeat(20)));

  const [check] = world.github.checks;
  expect(log.warnings).toEqual([]);
  expect(check.annotations).toHaveLength(1000);
  expect(check.output.summary).toContain('Left out: 4,000 annotations');
  expect(world.github.comments).toHaveLength(1);
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
});

test('clips each field of an annotation to its own limit', async () => {
  const {context} = world.open(push());
  const location = {file: 'a.dyno.ts', line: 3};
  const long = {level: 'failure', location, title: '🧪'.repeat(300), message: '語'.repeat(30_000)};

  expect(
    await new CheckRun(context, context.api, HEAD_SHA).complete(mixedReport(), [long]),
  ).toEqual([]);
  expect(world.github.checks[0].annotations[0].title).toHaveLength(255);
});

test('escapes an emoji only where GitHub rejects it', async () => {
  world.github.fail(/^POST .*check-runs$/, {status: 422});
  const {log} = await world.publish(onPull(), failing(1, '🧪'), {inputs: {name: '🧪 agents'}});

  expect(world.github.checks).toMatchObject([
    {name: '\\u{1f9ea} agents', annotations: [{title: expect.stringContaining('\\u{1f9ea} 0')}]},
  ]);
  expect(log.warnings).toEqual([]);
});

test.each([true, false])('retries without duplicates (request landed: %s)', async (landed) => {
  const fault = {status: 502, headers: AT_ONCE, landed};
  world.github.fail(/^POST .*check-runs$/, fault);
  world.github.fail(/^PATCH .*check-runs/, {...fault, skip: 1});
  const {log} = await world.publish(onPull(), failing(51));

  expect(world.github.checks).toHaveLength(1);
  expect(world.github.checks[0].annotations).toHaveLength(51);
  expect(log.warnings).toEqual([]);
});

test('publishes at the end when GitHub was down at the start', async () => {
  world.github.fail(/^POST .*check-runs$/, {status: 503, headers: AT_ONCE, times: 4});
  await world.publish(onPull(), mixedReport());

  expect(world.github.checks).toMatchObject([{status: 'completed', conclusion: 'failure'}]);
});

test('completes even when annotations are refused, and logs them instead', async () => {
  world.github.fail(/^PATCH .*check-runs/, {status: 422, skip: 1});
  const {log} = await world.publish(onPull(), failing(2));

  expect(world.github.checks).toMatchObject([{status: 'completed', annotations: []}]);
  expect(log.named('error').map(({properties}) => properties.line)).toEqual(['1', '2']);
});

test('with a read-only token names the permissions, retries nothing and uses the log', async () => {
  Object.assign(world.github.token.permissions, {checks: 'read', 'pull-requests': 'read'});
  const {log, summary} = await world.publish(onPull(), failing(12));

  expect(log.warnings.sort()).toEqual([
    expect.stringContaining('`pull-requests: write`'),
    expect.stringContaining('`checks: write`'),
  ]);
  expect(world.github.requests.filter((line) => line.startsWith('POST'))).toHaveLength(2);
  expect(log.named('error')).toHaveLength(9);
  expect(log.named('error')[0].properties).toMatchObject({file: 'commit.dyno.ts', line: '1'});
  expect(log.notices).toEqual([expect.stringContaining('3 more annotations')]);
  expect(summary).toContain('12 of 12 cases failed');
});

test("does not ask a fork's author for permissions that they cannot grant", async () => {
  Object.assign(world.github.token.permissions, {checks: 'read', 'pull-requests': 'read'});
  const {log} = await world.publish(onPull({fork: true}), sampleReport([{name: 'passes'}]));

  expect(log.warnings).toEqual([]);
  expect(log.notices).toEqual(Array(2).fill(expect.stringContaining('read-only token')));
});

test('puts a problem that has no line in the log', async () => {
  const problems = [{level: 'error', message: 'No configs were found.'}];
  const {log} = await world.publish(onPull(), sampleReport([], {problems}));

  expect(log.errors).toEqual(['No configs were found.']);
});

test('makes no request with the check and the comment turned off', async () => {
  const inputs = {check: false, comment: 'never'};
  const {log, summary} = await world.publish(onPull(), failing(1), {inputs});

  expect(world.github.requests).toEqual([]);
  expect(log.errors).toHaveLength(1);
  expect(summary).toContain('failed');
});

test('says when the token is empty or wrong', async () => {
  for (const token of ['', 'ghs_someOtherToken']) {
    const {log} = await world.publish(push(), failing(1), {inputs: {'github-token': token}});
    expect(log.warnings).toEqual([expect.stringContaining('"github-token"')]);
  }
});

test('a personal token is not told to ask for a permission that it cannot have', async () => {
  const body = {message: 'You must authenticate via a GitHub App.'};
  world.github.fail(/^POST .*check-runs$/, {status: 403, body});
  const {log} = await world.publish(onPull(), sampleReport([{name: 'one'}]));

  expect(log.warnings).toEqual([expect.stringContaining('A personal token cannot write checks')]);
});
