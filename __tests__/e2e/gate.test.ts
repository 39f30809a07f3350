import {copyFileSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {runCli} from '../support/run-cli.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

/** The scripted model answers "OK" to anything. */
const scenario = (name, passes) => ({
  name,
  prompt: 'Go.',
  assertions: [{type: 'finalMessage.contains', text: passes ? 'OK' : 'never said'}],
});
const dyno = (...scenarios) => ({'a.dyno.yaml': JSON.stringify({scenarios})});

test('a scenario does not inherit a known failure along with the id of a deleted one', async () => {
  const cwd = tempDir(dyno(scenario('提交', false), scenario('推送', true)));
  const first = await runCli(['run'], {cwd, model});
  expect(first.report().cases.map(({scenario, verdict}) => [scenario.key, verdict])).toEqual([
    ['unnamed', 'failed'],
    ['unnamed-2', 'passed'],
  ]);
  copyFileSync(path.join(cwd, '.dynobox/results/report.json'), path.join(cwd, 'base.json'));
  const gate = ['--fail-on', 'regression', '--baseline', 'base.json'];
  expect((await runCli(['run', ...gate], {cwd, model})).code).toBe(0);

  writeFiles(cwd, dyno(scenario('推送', false)));
  const broken = await runCli(['run', ...gate, '--shard', '1/1', '--output-dir', 'shard'], {
    cwd,
    model,
  });
  const merged = await runCli(['merge', 'shard', ...gate], {cwd});
  expect([broken.code, merged.code]).toEqual([1, 1]);
  for (const report of [broken.report('shard'), merged.report()]) {
    expect(report.cases).toMatchObject([
      {scenario: {key: 'unnamed'}, change: 'regressed', was: {verdict: 'passed'}},
    ]);
    expect(report.baseline.removed.map(({scenario}) => scenario.name)).toEqual(['提交']);
  }
});

test("a merge applies its own min-score to a job that only the shard's failed", async () => {
  const cwd = tempDir();
  await runCli(['init', '--axis'], {cwd});
  const cassette = path.join(cwd, '__cassettes__/axis.config.json/update-changelog.yaml');
  writeFileSync(cassette, readFileSync(cassette, 'utf8').replace('"score": 10', '"score": 2'));
  const shard = await runCli(
    'run --mode replay --shard 1/1 --min-score 70 --output-dir shard'.split(' '),
    {cwd},
  );
  expect(shard.report('shard').jobs).toMatchObject([{status: 'failed', score: {goal: 44}}]);
  const merge = async (...flags) => {
    const {code, report} = await runCli(['merge', 'shard', ...flags], {cwd});
    return [code, report().jobs[0].status, report().jobs[0].reason];
  };

  expect(await merge('--min-score', '30')).toEqual([0, 'passed', undefined]);
  expect(await merge('--min-score', '50')).toEqual([
    1,
    'failed',
    expect.stringContaining('min-score of 50'),
  ]);
  // A merge that forgot the option must not wave the failure through.
  expect(await merge()).toEqual([1, 'failed', expect.stringContaining('min-score of 70')]);

  const rewrite = (change) => {
    const report = shard.report('shard');
    report.jobs[0] = {...report.jobs[0], belowMinScore: undefined, ...change};
    writeFileSync(path.join(cwd, 'shard/report.json'), JSON.stringify(report));
  };
  rewrite({});
  expect(await merge('--min-score', '30')).toEqual([0, 'passed', undefined]);
  rewrite({reason: undefined});
  expect(await merge('--min-score', '30')).toEqual([1, 'failed', undefined]);
});

test('a case that was failing one check blocks when it loses another', async () => {
  const checked = (setup) => ({
    name: 'notes',
    prompt: 'Go.',
    setup,
    assertions: ['a', 'b'].map((path) => ({type: 'artifact.exists', path})),
  });
  const cwd = tempDir(dyno(checked(['touch b'])));
  await runCli(['run', '--output-dir', 'base'], {cwd, model});
  writeFiles(cwd, dyno(checked([])));
  const gate = ['--fail-on', 'regression', '--baseline', 'base/report.json'];
  const {code, stdout, report} = await runCli(['run', ...gate], {cwd, model});
  expect(code).toBe(1);
  expect(report().cases).toMatchObject([
    {change: 'regressed', graded: 3, lostChecks: [expect.stringMatching(/notes\.1$/)]},
  ]);
  expect(stdout).toMatch(/`b` to exist.* It held in the baseline\./);
});
