import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';

const DYNO = {'a.dyno.yaml': JSON.stringify({scenarios: [{name: 'n', prompt: 'Go.'}]})};

function filesIn(dir) {
  const files = readdirSync(dir, {recursive: true, withFileTypes: true}).filter((entry) =>
    entry.isFile(),
  );
  return Object.fromEntries(
    files
      .map(({parentPath, name}) => path.join(parentPath, name))
      .map((file) => [path.relative(dir, file), readFileSync(file, 'utf8')]),
  );
}

test("a finished run's files survive a plan, even one that fails", async () => {
  const cwd = tempDir();
  const results = path.join(cwd, '.dynobox/results');
  await runCli(['init', '--yaml'], {cwd});
  await runCli(['run', '--mode', 'replay'], {cwd});
  const before = filesIn(results);
  expect(Object.keys(before)).toContainEqual(expect.stringMatching(/transcript\.jsonl$/));

  for (const [code, ...args] of [
    [0],
    [0, '--baseline', '.dynobox/results/report.json'],
    [1, 'missing.dyno.yaml'],
    [1, '--baseline', 'missing.json'],
  ]) {
    expect((await runCli(['plan', ...args], {cwd})).code).toBe(code);
    const {'plan.json': plan, ...rest} = filesIn(results);
    expect(rest).toEqual(before);
    expect(JSON.parse(plan).run.command).toBe('plan');
  }
  await runCli(['run', '--mode', 'replay'], {cwd});
  expect(readdirSync(results)).not.toContain('plan.json');
});

test('a plan writes report.json into an empty directory, and replaces an earlier plan', async () => {
  const cwd = tempDir(DYNO);
  expect((await runCli(['plan'], {cwd})).report().jobs).toHaveLength(1);
  expect((await runCli(['plan', '--iterations', '2'], {cwd})).report().jobs).toHaveLength(2);
  expect(readdirSync(path.join(cwd, '.dynobox/results'))).toEqual(['report.json']);
});

test.each([
  [
    '--timeout 90s --harness-versions codex@latest --harness-versions pi@1 --no-score',
    '--timeout 90s --harness-versions codex@latest,pi@1 --no-score',
  ],
  [
    '--mode auto --permission-mode dangerous --env A,B --no-install --min-score 0',
    '--mode auto --permission-mode dangerous --env A,B --no-install --min-score 0',
  ],
  [
    '--refresh-skills --no-host-tools-auto-install',
    '--refresh-skills --no-host-tools-auto-install',
  ],
  ['--mode record --score --install --concurrency 2 --fail-on never --name x --reuse', ''],
])('the command that reproduces a case run with %s has "%s"', async (given, repeated) => {
  const cwd = tempDir(DYNO);
  const reproduce = async (args) =>
    (await runCli(['plan', ...args], {cwd})).report().cases[0].reproduce;
  const command = await reproduce(given.split(' '));
  expect(command).toBe(
    `dynobox run a.dyno.yaml --scenario n --harness claude-code ${repeated}`.trim(),
  );
  expect(await reproduce(command.split(' ').slice(2))).toBe(command);
});

test('a skipped prerequisite skips its dependants, which say so, and the run is not red', async () => {
  const scenarios = [
    {name: 'third', prompt: 'Go.', needs: ['second']},
    {name: 'second', prompt: 'Go.', needs: ['first']},
    {name: 'first', prompt: 'Go.', skip: true},
  ];
  const cwd = tempDir({'a.dyno.yaml': JSON.stringify({scenarios})});
  const {code, stdout, report} = await runCli(['run'], {cwd});
  expect(report().jobs).toMatchObject([
    {status: 'skipped', reason: 'Skipped: it needs "second", which is skipped.'},
    {status: 'skipped', reason: 'Skipped: it needs "first", which is skipped.'},
    {status: 'skipped'},
  ]);
  expect(stdout).toContain('it needs "first"');
  expect([code, report().conclusion]).toEqual([0, 'neutral']);
});
