import {useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest, push} from '../../support/github/events.js';
import {asUser} from '../../support/shell-scenarios.js';
import {tempDir} from '../../support/temp-dir.js';

const world = useRunner();
const DYNO = 'scenarios: [{name: a, prompt: Go}]\n';

/** The pull request edits `a`. Its base branch has edited `b` since the event's commit. */
const HISTORY = `git init -q && git add . && git commit -qm one && git tag old
git checkout -qb topic && echo >> a.dyno.yaml && git commit -qam a
git checkout -q main && echo >> b.dyno.yaml && git commit -qam b
git checkout -qb merged && git merge -q --no-edit topic && git rev-parse old topic`;

test("true compares a shallow checkout with the pull request's base", async () => {
  const origin = tempDir({'a.dyno.yaml': DYNO, 'b.dyno.yaml': DYNO});
  const [base, sha] = asUser(origin, HISTORY).split('\n').slice(-2);
  const pull = openPull(world.github, {sha});
  pull.base.sha = base;
  const run = (event, branch: string, {after = ':', ...inputs} = {}) =>
    world.run({
      event,
      inputs: {command: 'plan', 'only-changed': true, ...inputs},
      checkOut: (dir) =>
        asUser(dir, `git clone -q --depth 1 -b ${branch} file://${origin} .; ${after}`),
    });
  const configs = ({report}) => report.cases.map(({config}) => config);

  expect(configs(await run(pullRequest(pull), 'merged'))).toEqual(['a.dyno.yaml']);
  expect(configs(await run(pullRequest(pull), 'topic'))).toEqual(['a.dyno.yaml']);
  expect(configs(await run(push(), 'merged', {'only-changed': 'origin/topic'}))).toEqual([
    'b.dyno.yaml',
  ]);

  const offline = await run(pullRequest(pull), 'merged', {after: 'git remote remove origin'});
  expect(configs(offline)).toHaveLength(2);
  expect(offline.summary).toContain('fetch-depth');

  const pushed = await run(push(), 'main');
  expect(configs(pushed)).toHaveLength(2);
  expect(pushed.summary).toContain('not for a pull request');

  const none = await run(push(), 'main', {command: 'run', 'only-changed': 'main'});
  expect(none).toMatchObject({code: 0, outputs: {conclusion: 'neutral'}});
  expect(none.summary).toContain('No suite has changed since main');
});
