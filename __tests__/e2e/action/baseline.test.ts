import {KEYS, saysDone, useRunner} from '../../support/github/end-to-end.js';
import {MAIN_SHA, openPull, pullRequest, push} from '../../support/github/events.js';

const world = useRunner();
const changes = ({cases}) =>
  Object.fromEntries(cases.map(({scenario, change}) => [scenario.name, change]));

test('a push stores the baseline that pull requests reuse and are gated on', async () => {
  const {github, model} = world;
  const [passes, fails] = ['done', 'no'].map((say) => model.script([{say}]));
  const inputs = {...KEYS, 'fail-on': 'regression', reuse: true, upload: false};
  const run = (event, prompts) =>
    world.run({event, inputs, files: saysDone(prompts), warm: ['claude-code']});

  const base = await run(push(), {works: passes, broken: fails});
  expect(base).toMatchObject({code: 1, report: {baseline: {found: false}}});
  expect(github.cacheEntries).toMatchObject([{ref: 'refs/heads/main', ready: true}]);

  const onPull = pullRequest(openPull(github));
  model.requests.length = 0;
  const untouched = await run(onPull, {works: passes});
  expect(untouched).toMatchObject({
    code: 0,
    outputs: {tokens: '0'},
    report: {jobs: [{source: 'reused'}]},
  });
  expect(untouched.report.baseline).toMatchObject({
    commit: MAIN_SHA,
    removed: [{scenario: {name: 'broken'}}],
  });
  expect(model.requests).toEqual([]);

  const regressed = await run(onPull, {works: fails, broken: fails});
  expect(regressed.code).toBe(1);
  expect(changes(regressed.report)).toEqual({works: 'regressed', broken: 'same'});
  expect(regressed.report.cases.map(({blocking}) => blocking)).toEqual([true, false]);
  expect(github.comments).toMatchObject([{body: expect.stringContaining('regressed')}]);
  expect(github.cacheEntries).toHaveLength(1);
});
