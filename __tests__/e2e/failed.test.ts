import {readdirSync, readFileSync, rmSync} from 'node:fs';
import path from 'node:path';
import {KEYS, saysDone, useRunner} from '../support/github/end-to-end.js';
import {push} from '../support/github/events.js';
import {runCli} from '../support/run-cli.js';
import {json, scenario, SHELL_ADAPTER} from '../support/samples/axis-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const world = useRunner();
const RESULTS = '.dynobox/results/report.json';
const keysOf = ({cases}) => cases.map(({scenario}) => scenario.key);

/** Each scenario passes once the suite has a file named after it. */
function suite(...passing) {
  const needsFile = (key) => [
    `scenarios/${key}.json`,
    scenario({
      prompt: `cat "$AXIS_CONFIG_DIR/${key}"; true`,
      judge: undefined,
      assertions: [{type: 'finalMessage.contains', text: 'ok'}],
    }),
  ];
  const cwd = tempDir({
    'axis.config.json': json({agents: ['shell'], adapters: {shell: './shell.ts'}}),
    'shell.ts': SHELL_ADAPTER,
    ...Object.fromEntries(['a', 'b', 'c'].map(needsFile)),
  });
  const mend = (...keys) => writeFiles(cwd, Object.fromEntries(keys.map((key) => [key, 'ok'])));
  mend(...passing);
  const read = (file = RESULTS) => JSON.parse(readFileSync(path.join(cwd, file), 'utf8'));
  return {cwd, mend, read, run: (...args) => runCli(['run', ...args], {cwd})};
}

test('runs what did not pass until nothing is left, and forgets no failure on the way', async () => {
  const {run, mend, read} = suite('a');
  expect(await run('--failed')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('no earlier run'),
  });
  await run();
  const whole = read();
  for (const wrong of ['missing.json', 'axis.config.json', 'scenarios']) {
    const stdout = expect.stringMatching(/put paths before\s+--failed/);
    expect(await run('--failed', wrong)).toMatchObject({code: 1, stdout});
  }
  expect(read()).toEqual(whole);

  mend('b');
  expect((await run('--failed', '--scenario', 'b')).code).toBe(0);
  expect(read()).toMatchObject({
    conclusion: 'neutral',
    cases: [{verdict: 'passed'}],
    problems: [{level: 'warning'}],
  });
  expect((await run('--failed')).code).toBe(1);
  expect(keysOf(read())).toEqual(['c']);

  mend('c');
  const last = await run('--failed', '--baseline', RESULTS);
  expect(last).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Only the cases that had not passed'),
  });
  expect(read()).toMatchObject({conclusion: 'success', baseline: {found: false}});
  expect(await run('--failed')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No case is left'),
  });
  expect(keysOf(read())).toEqual(['c']);
});

test('takes an AXIS report by its id, its path, or as the only run there is', async () => {
  const {cwd, run} = suite('a', 'c');
  await run();
  rmSync(path.join(cwd, '.dynobox'), {recursive: true});
  const [id] = readdirSync(path.join(cwd, '.axis/reports'));
  for (const named of [[], [id], [`.axis/reports/${id}/report.json`]]) {
    expect(keysOf((await runCli(['plan', '--failed', ...named], {cwd})).report())).toEqual(['b']);
  }
});

test('shards split the failures of a whole report, and their merge is no baseline', async () => {
  const {cwd, run, mend, read} = suite('a');
  await run('--output-dir', 'first');
  mend('b', 'c');
  await Promise.all(
    [1, 2, 3].map((n) =>
      run('--failed', 'first', '--shard', `${n}/3`, '--output-dir', `parts/${n}`),
    ),
  );
  expect((await runCli(['merge', 'parts'], {cwd})).code).toBe(0);
  expect(keysOf(read())).toEqual(['b', 'c']);
  expect(read().run.rerun).toEqual({passed: 1, pending: []});
  const again = await run('--failed', '--shard', '1/3', '--output-dir', 'parts/1');
  expect(again).toMatchObject({code: 1, stdout: expect.stringContaining("one shard's report")});
});

test('takes prerequisites, jobs that never ended, and cases that a broken run lacks', async () => {
  const scenarios = [
    {name: 'first'},
    {name: 'second', needs: ['first']},
    {name: 'third', needs: ['second']},
    {name: 'half', iterations: 2},
    {name: 'done'},
    {name: 'off', skip: true},
  ].map((each) => ({...each, prompt: 'Go.'}));
  const cwd = tempDir({'a.dyno.yaml': json({scenarios})});
  const plan = async (...args) => (await runCli(['plan', ...args], {cwd})).report();
  const earlier = await plan();
  earlier.run = {...earlier.run, command: 'run', finished: false};
  for (const {id, scenario} of earlier.cases) {
    if (['third', 'off'].includes(scenario.name)) continue;
    earlier.cases.find((each) => each.id === id).verdict = 'passed';
    earlier.jobs.find(({caseId}) => caseId === id).status = 'passed';
  }
  writeFiles(cwd, {
    'unfinished.json': json(earlier),
    'broken.json': json({
      ...earlier,
      problems: [{level: 'error', message: 'b.dyno.yaml is wrong'}],
    }),
    'b.dyno.yaml': json({scenarios: [{name: 'new', prompt: 'Go.'}]}),
  });
  const due = ['first', 'second', 'third', 'half'];
  expect(keysOf(await plan('--failed', 'unfinished.json'))).toEqual(due);
  expect(keysOf(await plan('--failed', 'broken.json'))).toEqual([...due, 'new']);
});

test('the action runs the failures of a named report, and stores no baseline from them', async () => {
  const {github, model} = world;
  const [passes, fails] = ['done', 'no'].map((say) => model.script([{say}]));
  const run = (files, inputs) =>
    world.run({
      event: push(),
      files,
      inputs: {...KEYS, upload: false, ...inputs},
      warm: ['claude-code'],
    });
  const first = await run(saysDone({works: passes, broken: fails}), {failed: false});
  const files = {
    ...saysDone({works: passes, broken: passes}),
    'last/report.json': json(first.report),
  };
  const {code, report} = await run(files, {failed: 'last'});
  expect([code, keysOf(report), report.baseline.removed]).toEqual([0, ['broken'], []]);
  expect(github.cacheEntries).toHaveLength(1);
});
