import {KEYS, saysDone, useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest} from '../../support/github/events.js';

const world = useRunner();

test('plan, shards and merge give one report, and a missing shard fails it', async () => {
  const {github, model} = world;
  const files = saysDone({one: model.script([{say: 'done'}]), two: model.script([{say: 'no'}])});
  const inRun = {event: pullRequest(openPull(github)), runId: 5};
  const runShard = (shard, attempt) =>
    world.run({...inRun, attempt, files, inputs: {...KEYS, shard}, warm: ['claude-code']});
  const merge = (attempt) => world.run({...inRun, attempt, inputs: {command: 'merge'}});

  const plan = await world.run({...inRun, files, inputs: {command: 'plan', shards: 2}});
  expect(plan).toMatchObject({code: 0, outputs: {matrix: '{"shard":["1/2","2/2"]}'}});
  expect(model.requests).toEqual([]);

  const first = await runShard('1/2', 1);
  expect(first).toMatchObject({code: 0, summary: '', log: {errors: [], warnings: []}});
  expect(github.requests.filter((line) => line.includes('/repos/'))).toEqual([]);

  const partial = await merge(1);
  expect(partial.code).toBe(1);
  expect(github.comments).toMatchObject([{body: expect.stringContaining('Shard 2/2 is missing')}]);

  const second = await runShard('2/2', 2);
  expect(second).toMatchObject({code: 0, outputs: {failed: '1'}});
  const requests = model.requests.length;
  const whole = await merge(2);

  expect(whole).toMatchObject({
    code: 1,
    outputs: {total: '2', passed: '1', failed: '1'},
    report: {problems: []},
  });
  expect(model.requests).toHaveLength(requests);
  expect(github.comments).toMatchObject([{body: expect.stringContaining('1 of 2 cases failed')}]);
  expect(github.checks.map(({annotations}) => annotations.length)).toEqual([0, 1]);
  const merged = Object.keys(github.artifacts.files(5, 'dynobox-attempt-2'));
  expect(merged.filter((file) => file.endsWith('/detail.json'))).toHaveLength(2);
});

test('the merge gives the error that kept the plan or a shard from starting', async () => {
  const {github} = world;
  const inRun = {event: pullRequest(openPull(github)), runId: 5};
  const merge = (attempt) => world.run({...inRun, attempt, inputs: {command: 'merge'}});

  const files = {'a.dyno.yaml': 'scenarios:\n  - name: one\n    promt: Go.\n'};
  expect((await world.run({...inRun, files, inputs: {command: 'plan'}})).code).toBe(1);
  expect((await merge(1)).code).toBe(1);
  expect(github.comments[0].body).toMatch(/a\.dyno\.yaml:3[^]*promt/);
  expect(github.comments[0].body).not.toMatch(/upload|None of the reports/);
  expect(github.checks[0].annotations).toContainEqual(
    expect.objectContaining({path: 'a.dyno.yaml', start_line: 3}),
  );

  await world.run({...inRun, attempt: 2, inputs: {shard: '1/2', iterations: 'many'}});
  expect((await merge(2)).report.problems).toMatchObject([
    {message: expect.stringContaining('The iterations input')},
  ]);
});
