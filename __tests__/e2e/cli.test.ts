import {cpSync, existsSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {runCli} from '../support/run-cli.js';
import {shortTempDir, tempDir} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

const GOOD =
  'scenarios:\n  - name: good\n    prompt: Go.\n    assertions: [{type: finalMessage.contains, text: Done}]\n';
const MISSPELT = 'scenarios:\n  - name: bad\n    prompt: Go.\n    assertion: []\n';
const cassette = (text) => ({
  '__cassettes__/good.dyno.yaml/good.yaml': `version: 1\ntracks:\n  agent:\n    - say: ${text}\n`,
});
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

it('replays the examples on both CLIs with no key, and says so', async () => {
  const cwd = tempDir();
  cpSync(path.join(PROJECT_ROOT, 'examples/dynos'), cwd, {recursive: true});
  const {code, stdout, report} = await runCli(['run', '--mode', 'replay'], {
    cwd,
    env: {IS_SANDBOX: undefined},
  });
  expect(stdout).toMatch(
    /claude-code.*codex[^]*all 6 cases passed \(replayed\)[^]*\.dynobox\/results\/report\.html/,
  );
  expect(code).toBe(0);
  expect(report().jobs.map(({source}) => source)).toEqual(Array(6).fill('replayed'));
  expect(
    ['report.html', 'junit.xml'].every((name) => existsSync(`${cwd}/.dynobox/results/${name}`)),
  ).toBe(true);
});

it('exits with 1 on a failure, shows its line, and prints a command that reproduces it', async () => {
  const cwd = tempDir({'good.dyno.yaml': GOOD, ...cassette('No.')});
  const {code, stdout, report} = await runCli(['run', '--mode', 'replay'], {cwd});
  expect(code).toBe(1);
  expect(stdout).toContain('good.dyno.yaml:4');
  const {reproduce} = report().cases[0];
  expect(stdout).toContain(reproduce);
  const again = await runCli(
    [...reproduce.split(' ').slice(1), '--fail-on', 'never', '--reporter', 'json'],
    {cwd},
  );
  expect(again.code).toBe(0);
  expect(again.report().conclusion).toBe('neutral');
  expect(jsonLines(again.stdout)).toMatchObject([
    {type: 'job', status: 'assertion_failed'},
    {type: 'summary'},
  ]);
});

it('runs the other files when one has a mistake, and fails', async () => {
  const cwd = tempDir({
    'good.dyno.yaml': GOOD,
    'bad.dyno.yaml': MISSPELT,
    'exits.dyno.mjs': 'process.exit(0);',
    ...cassette('Done.'),
  });
  const {code, report} = await runCli(['run', '--mode', 'replay', '--quiet'], {cwd});
  expect(code).toBe(1);
  expect(report().totals).toMatchObject({total: 1, passed: 1});
  expect(report().problems.map(({location}) => location.file)).toEqual([
    'bad.dyno.yaml',
    'exits.dyno.mjs',
  ]);
});

it('drops progress with --quiet, lists assertions with --verbose, and keeps files with --debug', async () => {
  const [cwd, temp] = [tempDir({'good.dyno.yaml': GOOD, ...cassette('Done.')}), shortTempDir()];
  const run = (...flags) =>
    runCli(['run', '--mode', 'replay', ...flags], {cwd, env: {TMPDIR: temp}});
  const [progress, listed] = [/good.*claude-code/, /passed +the final message to contain `Done`/];

  const quiet = await run('--quiet');
  expect(quiet.stdout).toContain('passed (replayed)');
  expect(quiet.stdout).not.toMatch(progress);
  expect(quiet.stdout).not.toMatch(listed);
  expect(readdirSync(temp)).toEqual([]);

  const {stdout} = await run('--verbose', '--debug');
  expect(stdout.split('\n')[0] + stdout.split('\n')[1]).toMatch(progress);
  expect(stdout).toMatch(listed);
  const kept = path.join(temp, readdirSync(temp)[0]);
  expect(stdout).toContain(`${kept}/work`);
  expect(existsSync(`${kept}/scratch/transcript.jsonl`)).toBe(true);
});

describe('commands that start no agent', () => {
  let cwd;
  beforeAll(() => (cwd = tempDir({'good.dyno.yaml': GOOD, 'sub/bad.dyno.yaml': MISSPELT})));

  it('discovers', async () => {
    expect(await runCli(['discover'], {cwd})).toMatchObject({
      code: 0,
      stdout: 'good.dyno.yaml\nsub/bad.dyno.yaml\n',
    });
  });

  it('validates, as text and as JSON', async () => {
    const {code, stderr} = await runCli(['validate'], {cwd});
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/sub\/bad\.dyno\.yaml:4:.*Did you mean "assertions"/),
    ]);
    const {stdout} = await runCli(['validate', '--reporter', 'json'], {cwd});
    expect(jsonLines(stdout)).toMatchObject([
      {schema: 'dynobox.validate.v1', filePath: 'good.dyno.yaml', status: 'valid'},
      {filePath: 'sub/bad.dyno.yaml', status: 'invalid'},
      {type: 'summary', totals: {files: 2, valid: 1, invalid: 1}},
    ]);
  });

  it('plans, with repeated list flags and booleans in either form', async () => {
    const flags = [
      '--harness',
      'codex',
      '--harness',
      'claude-code',
      '--iterations',
      '2',
      '--shards',
      '2',
      '--reuse',
      'true',
      '--no-install',
    ];
    const {code, stdout, report} = await runCli(['plan', ...flags, 'good.dyno.yaml'], {cwd});
    expect([code, stdout]).toEqual([0, expect.stringContaining('{"shard":["1/2","2/2"]}')]);
    expect(report().totals).toMatchObject({total: 4, skipped: 4});
  });

  it.each([
    [['run', '--iterations', 'x'], '--iterations must be a whole number'],
    [['run', '--iteration', '2'], 'Did you mean --iterations?'],
    [
      ['plan', 'good.dyno.yaml', '--scenario', 'nope'],
      'matches none of the 1 scenario in good.dyno.yaml',
    ],
    [['plan', 'good.dyno.yaml', '--baseline', 'nope.json'], 'Cannot read the baseline'],
    [['plan', 'missing'], 'missing'],
    [['plan', 'good.dyno.yaml', '--harness-versions', 'claude@2'], 'Did you mean "claude-code"?'],
  ])('refuses %j', async (args, message) => {
    const {code, stdout, stderr} = await runCli(args, {cwd});
    expect([code, stdout + stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
