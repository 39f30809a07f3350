import {execFileSync} from 'node:child_process';
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {parse} from 'yaml';
import {baseEnv} from '../support/base-env.js';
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

const skill = (name: string, more = '') =>
  `---\nname: ${name}\ndescription: 'Brews "tea": {hot} # or cold'\n${more}---\nSteep it.\n`;

test('a skill, a plugin and AGENTS.md each get a test that passes with no key', async () => {
  const dir = tempDir({
    'AGENTS.md': 'Never commit.\n',
    'skills/tea-skill/SKILL.md': skill('brew'),
    'skills/manual/SKILL.md': skill('manual', 'disable-model-invocation: true\n'),
    'skills/broken/SKILL.md': 'No front matter.',
    'shop/.claude-plugin/plugin.json': '{"name": "tea-shop"}',
    'shop/.mcp.json': '{"mcpServers": {"stock": {"command": "false"}}}',
    'shop/skills/order-skill/SKILL.md': skill('order'),
  });
  execFileSync('git', ['init', '-q'], {cwd: dir, env: baseEnv(tempDir())});
  const {stdout} = await runCli(['init', '--harness', 'claude-code,codex'], {cwd: dir});
  expect(stdout).toMatch(/Passed over skills\/broken\/SKILL.md:1[^]*Passed over skills\/manual/);
  expect(readdirSync(path.join(dir, 'dynos')).sort()).toEqual([
    '__cassettes__',
    'agents.md.dyno.yaml',
    'plugin-tea-shop.dyno.yaml',
    'skill-brew.dyno.yaml',
  ]);
  const run = await runCli(['run', '--mode', 'replay'], {cwd: dir});
  const {jobs, problems} = run.report();
  expect(problems).toEqual([]);
  expect(jobs.map(({status, reason}) => reason ?? status)).toEqual(Array(16).fill('passed'));
  expect(run.stdout).toMatch(
    /brew · codex.*\n.*100% with, 100% without\n.*\n.*recall 100% · precision 100%/,
  );
});

test('skills that have evals keep them, and a marketplace gets only a few tests', async () => {
  const own = {
    'skills/brew/SKILL.md': skill('brew'),
    'skills/brew/evals/evals.json':
      '{"evals": [{"id": 1, "prompt": "Go.", "assertions": ["It goes"]}]}',
  };
  const cwd = tempDir(own);
  await runCli(['init', '--harness', 'codex'], {cwd});
  expect(readdirSync(cwd)).not.toContain('dynos');
  const {jobs} = parse(readFileSync(path.join(cwd, WORKFLOW), 'utf8'));
  expect(jobs.agents.steps.at(-1).with).toEqual({mode: 'auto', harness: 'codex', sandbox: true});

  const others = [...'abcde'].map((name) => [`skills/${name}/SKILL.md`, skill(name)]);
  const mixed = tempDir({...own, ...Object.fromEntries(others)});
  expect((await runCli(['init'], {cwd: mixed})).stdout).toContain('Found 2 more skills');
  const {stdout, stderr} = await runCli(['discover'], {cwd: mixed});
  expect(stdout.match(/skill-\w+|evals\.json/g)).toEqual([
    'skill-a',
    'skill-b',
    'skill-c',
    'evals.json',
  ]);
  expect(stderr).toBe('');

  const settled = tempDir({...own, 'dyno.config.json': '{}'});
  expect((await runCli(['init', '--force'], {cwd: settled})).stdout).toContain('"skillEvals":true');
  expect(readFileSync(path.join(settled, 'dyno.config.json'), 'utf8')).toBe('{}');
});

test('a plugin at the root and a skill whose name has a space pass too', async () => {
  const cwd = tempDir({
    '.codex-plugin/plugin.json': '{"name": "tea-shop"}',
    'skills/order/SKILL.md': skill('order'),
    'more/tea/SKILL.md': skill('Tea Maker'),
  });
  await runCli(['init'], {cwd});
  const {report} = await runCli(['run', '--mode', 'replay', '--scenario', 'triggers'], {cwd});
  expect(report().jobs.map(({status, reason}) => reason ?? status)).toEqual(['passed', 'passed']);
});
