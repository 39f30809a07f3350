import {rmSync} from 'node:fs';
import path from 'node:path';
import {shellWord} from '../../src/lib/text.js';
import {surround} from '../support/agents/mocks-and-proxy.js';

const says = (stdout) => ({response: {exitCode: 0, stdout}});
const mocking = (cli, options?) => surround({mocks: {cli}}, options);

test('a handler gets the exact call, and the caller the exact output', async () => {
  const got = [];
  const output = {exitCode: 3, stdout: `é\0${'x'.repeat(1 << 20)}`, stderr: 'no newline'};
  const job = await mocking({gh: {handler: (call) => (got.push(call), output)}});
  const argv = ['', 'a b', `"'$x\n`, '--env-file=none', '--', '--version', 'é'.repeat(40_000)];
  const result = await job.sh(
    `mkdir sub; cd sub; echo unread | A=b NODE_OPTIONS='--require none' gh ${argv.map(shellWord).join(' ')}`,
  );
  expect(result).toMatchObject({code: 3, stdout: output.stdout, stderr: output.stderr});
  expect(got).toMatchObject([
    {argv, cwd: path.join(job.workDir, 'sub'), env: {A: 'b', NODE_OPTIONS: '--require none'}},
  ]);
  expect(await job.observe()).toMatchObject({
    mockedExecutables: ['gh'],
    cliCalls: [{executable: 'gh', argv, exitCode: 3}],
  });
  expect(job.faults).toEqual([]);
});

test('calls at the same time do not mix', async () => {
  const job = await mocking({same: {handler: ({argv}) => ({exitCode: 0, stdout: argv[0]})}});
  const {stdout} = await job.sh(
    'for n in 1 2 3 4 5 6; do (a=$(printf "%30000s" $n); [ "$(same "$a")" = "$a" ] && echo ok) & done; wait',
  );
  expect(stdout).toBe('ok\n'.repeat(6));
});

test('mocks win in login shells, over startup files, and in npm scripts', async () => {
  const files = {
    'package.json': JSON.stringify({scripts: {test: 'lint'}}),
    'node_modules/.bin/lint': '#!/bin/sh\necho real',
  };
  const home = {'.bash_profile': 'PATH=/usr/bin:/bin'};
  const job = await mocking({git: says('git\n'), lint: says('lint\n')}, {files, home});
  const {stdout} = await job.sh(
    'sh -lc git; bash -lc git; env -u BASH_ENV bash -lc git; PATH=/usr/bin:/bin bash -c git; npm -s test',
  );
  expect(stdout).toBe('git\ngit\ngit\ngit\nlint\n');
});

test('mocks of node and sh do not run themselves, with the proxy on too', async () => {
  const cli = {node: says('node '), sh: says('sh '), mkfifo: says('mkfifo')};
  const job = await surround({mocks: {cli}, network: 'mocked-only'});
  expect((await job.sh('node a; sh b; mkfifo c')).stdout).toBe('node sh mkfifo');
  expect((await job.observe()).cliCalls).toHaveLength(3);
});

test("an agent's `git -c` is recorded, and its CLI's own goes to the real git", async () => {
  const job = await mocking({git: says('mock\n')});
  const {stdout} = await job.sh(`
    export CODEX_HOME=/none
    git -c a.b=real config a.b; git status; CODEX_THREAD_ID=1 git -c a.b=real config a.b
    unset CODEX_HOME; git -c a.b=real config a.b`);
  expect(stdout).toBe('real\nmock\nmock\nmock\n');
});

test('verify commands use up responses, but come after the snapshot', async () => {
  const job = await mocking({gh: {responses: [says('1').response, says('2').response]}});
  await job.sh('gh agent');
  const {cliCalls} = await job.observe();
  expect((await job.sh('gh verify', job.verifyEnv)).stdout).toBe('2');
  expect(job.faults).toEqual([]);
  expect((await job.sh('gh again', job.verifyEnv)).code).toBe(1);
  expect(job.faults).toEqual([expect.stringMatching(/gh has 2 responses.*: gh again$/)]);
  expect(cliCalls).toMatchObject([{argv: ['agent']}]);
});

test('a broken handler is a fault', async () => {
  const values = [undefined, {exitCode: 256}, {exitCode: 0.5}, {exitCode: 0, stdout: 1}];
  const job = await mocking({
    bad: {handler: ({argv}) => values[argv[0]]},
    boom: {handler: () => JSON.parse('')},
  });
  await job.sh('for n in 0 1 2 3; do bad $n; done; boom');
  expect(job.faults).toEqual(
    ['no {exitCode', 'an exitCode', 'an exitCode', 'a stdout', 'threw: '].map((text) =>
      expect.stringContaining(text),
    ),
  );
});

test('a call that is still waiting when the agent ends is a fault, and ends with the mocks', async () => {
  const called = {};
  const waiting = new Promise((resolve) => (called.resolve = resolve));
  const job = await mocking({gh: {handler: () => new Promise(called.resolve)}});
  const running = job.sh('gh pr list');
  await waiting;
  await job.observe();
  expect(job.faults).toEqual(['The agent ended before its mock had answered: gh pr list']);
  await job.close();
  expect((await running).code).toBe(126);
});

test('a call that cannot get through is a fault, even with its output thrown away', async () => {
  const job = await mocking({gh: says('')});
  rmSync(path.join(job.scratchDir, 'cli-mocks/channel/calls'));
  await job.sh('gh pr merge >/dev/null 2>&1');
  expect((await job.observe()).cliCalls).toEqual([]);
  expect(job.faults).toEqual([expect.stringContaining('could not be recorded')]);
});

test("the agent's own program cannot be mocked", async () => {
  await expect(mocking({codex: says('')}, {harnessBinary: 'codex'})).rejects.toThrow(
    "mocks codex, which is the agent's own program",
  );
});
