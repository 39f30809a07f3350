import {mkdirSync, readFileSync} from 'node:fs';
import {runProgram} from '../../src/cli/program.js';
import {tempDir} from '../support/temp-dir.js';

async function dynobox(args: string[], cwd = tempDir()) {
  const said = {stdout: '', stderr: ''};
  const code = await runProgram(args, {
    cwd,
    env: {HOME: cwd},
    stdout: {write: (text) => (said.stdout += text)},
    stderr: {write: (text) => (said.stderr += text)},
    signal: new AbortController().signal,
  });
  return {code, ...said};
}

test.each([
  ['help', 0],
  ['help run', 0],
  ['--version', 0],
  ['help nothing', 1],
  ['run --replay', 1],
])('dynobox %s exits with %i', async (line, code) => {
  expect((await dynobox(line.split(' '))).code).toBe(code);
});

test.each([
  ['run --replay', 'Did you mean --mode replay?'],
  ['validate --replay', 'npx dynobox validate --help'],
  ['test', 'npx dynobox --help'],
  ['validate SKILL.md', 'SKILL.md is not a test. Name a dyno'],
  ['validate .claude-plugin/plugin.json', 'plugin.json is not a test. Name a dyno'],
])('the mistake in "dynobox %s" gets a next step', async (line, step) => {
  const cwd = tempDir({'SKILL.md': '---\nname: a\n---\nGo.', '.claude-plugin/plugin.json': '{}'});
  expect(await dynobox(line.split(' '), cwd)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(step),
  });
});

test('init has git ignore the packages that installing Dynobox left', async () => {
  const cwd = tempDir({'.git/HEAD': '', 'node_modules/.package-lock.json': '{}'});
  await dynobox(['init'], cwd);
  expect(readFileSync(`${cwd}/.gitignore`, 'utf8')).toBe('.dynobox/\nnode_modules/\n');
});

test('help groups the flags, and words a negated one as a sentence', async () => {
  const {stdout} = await dynobox(['run', '--help']);
  expect(stdout).toMatch(/What runs:\n +--scenario[^]*How it runs:[^]*--mode[^]*Loading configs:/);
  expect(stdout).toMatch(/--no-score +Do not ask a judge to score rubrics/);
});

test('init has git ignore the results, once, and names the key', async () => {
  const cwd = tempDir({'.git/HEAD': '', '.gitignore': '/.dynobox\nnode_modules'});
  const {stdout, stderr} = await dynobox(['init', '--axis', '--harness', 'codex'], cwd);
  expect(stdout).toContain('set OPENAI_API_KEY');
  expect(stderr).toBe('');
  await dynobox(['init', '--axis', '--force'], cwd);
  expect(readFileSync(`${cwd}/.gitignore`, 'utf8')).toBe(
    '/.dynobox\nnode_modules\n.axis/reports/\n',
  );
});

test('init warns that GitHub will not read a workflow below the root', async () => {
  const root = tempDir({'.git/HEAD': ''});
  mkdirSync(`${root}/app`);
  expect((await dynobox(['init'], `${root}/app`)).stderr).toContain("repository's root");
});
