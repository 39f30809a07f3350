import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {parse} from 'yaml';
import {runCli} from '../support/run-cli.js';
import {runSuite} from '../support/run-suite.js';
import {tempDir} from '../support/temp-dir.js';

const WORKFLOW = '.github/workflows/dynobox.yml';

test.each([
  ['JavaScript', 'claude-code', []],
  ['YAML', 'codex', ['--yaml']],
])('the %s starter passes on %s with no key', async (_, harness, flags) => {
  const dir = tempDir();
  await runCli(['init', ...flags, '--harness', harness], {cwd: dir});
  const {report} = await runSuite({dir, flags: {mode: 'replay'}});
  expect(report.problems).toEqual([]);
  expect(report.jobs).toMatchObject([
    {
      status: 'passed',
      harness: {id: harness},
      assertions: [{status: 'passed'}, {status: 'passed'}],
    },
  ]);
});

test("the workflow has its permissions and the chosen harnesses' keys", async () => {
  const cwd = tempDir();
  await runCli(['init', '--yaml', '--harness', 'codex,gemini'], {cwd});
  const {permissions, jobs} = parse(readFileSync(path.join(cwd, WORKFLOW), 'utf8'));
  expect(permissions).toMatchObject({contents: 'read', checks: 'write', 'pull-requests': 'write'});
  expect(jobs.agents.steps[1].run).toContain('apparmor_restrict_unprivileged_userns=0');
  expect(jobs.agents.steps.at(-1).env).toEqual({
    OPENAI_API_KEY: '${{ secrets.OPENAI_API_KEY }}',
    GEMINI_API_KEY: '${{ secrets.GEMINI_API_KEY }}',
  });
});

test('an existing file stops every write, unless forced', async () => {
  const cwd = tempDir({[WORKFLOW]: 'mine'});
  expect(await runCli(['init'], {cwd})).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/dynobox\.yml.*--force/),
  });
  expect(readdirSync(cwd)).toEqual(['.github']);
  expect(readFileSync(path.join(cwd, WORKFLOW), 'utf8')).toBe('mine');
  expect((await runCli(['init', '--force'], {cwd})).stdout.match(/^Wrote /gm)).toHaveLength(3);
  expect(readFileSync(path.join(cwd, WORKFLOW), 'utf8')).toContain('dynobox/action@v1');
});

test('the Zero QA starter validates, and takes one of its two agents', async () => {
  const cwd = tempDir();
  for (const harness of ['gemini', 'codex,claude-code']) {
    const {code, stderr} = await runCli(['init', '--zero-qa', '--harness', harness], {cwd});
    expect([code, stderr]).toEqual([1, expect.stringContaining('Set --harness to')]);
  }
  expect(readdirSync(cwd)).toEqual([]);
  await runCli(['init', '--zero-qa', '--harness', 'codex'], {cwd});
  expect(readFileSync(path.join(cwd, 'zero-qa.yaml'), 'utf8')).toContain('agent_type: codex');
  const stdout = '✓ zero-qa.yaml: 1 scenario\n';
  expect(await runCli(['validate'], {cwd})).toMatchObject({code: 0, stdout, stderr: ''});
});
