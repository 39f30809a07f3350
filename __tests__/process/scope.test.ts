import {readFileSync} from 'node:fs';
import {shell} from '../../src/core/processes.js';
import {ProcessScope} from '../../src/process/scope.js';
import {isRunning} from '../support/is-running.js';
import {tempDir} from '../support/temp-dir.js';

const env = {PATH: '/usr/bin:/bin'};
let cwd, scope;

beforeEach(() => {
  cwd = tempDir();
  scope = new ProcessScope(cwd);
});
afterEach(() => scope.close());

const run = (command, extra = {}) => scope.run({...shell(command), cwd, env, ...extra});

it('gives the exit code and both streams, and inherits no variable', async () => {
  expect(await run('echo "out $HOME"; echo err >&2; exit 3')).toMatchObject({
    code: 3,
    stdout: 'out \n',
    stderr: 'err\n',
    clipped: false,
  });
});

it('keeps only the end of long output', async () => {
  const result = await run('seq 200000', {keepBytes: 14});
  expect(result).toMatchObject({stdout: '199999\n200000\n', clipped: true});
});

it('returns from a command that leaves a server, which lives until the scope closes', async () => {
  const pid = Number((await run('sleep 600 & echo $!')).stdout);
  expect(isRunning(pid)).toBe(true);
  await scope.close();
  expect(isRunning(pid)).toBe(false);
});

/** Removes the marker in the file-lock limit, so that each other way of finding a process is tested alone. */
const NO_LIMIT = 'prlimit --locks=unlimited:';

it.each([
  ['in its own session', `cd / && ${NO_LIMIT} setsid sh -c 'echo $$; exec sleep 600' &`],
  ['with a cleared environment', `env -i ${NO_LIMIT} setsid sh -c 'echo $$; exec sleep 600' &`],
  [
    'that shows only its process group, as a system program does on macOS',
    `cd / && env -i ${NO_LIMIT} sh -c 'echo $$; exec sleep 600' &`,
  ],
  [
    'that has cleared its environment and left both its session and the directory',
    "cd / && env -i setsid sh -c 'echo $$; exec sleep 600' &",
  ],
  ['that ignores SIGTERM', `setsid sh -c 'trap "" TERM; echo $$; exec sleep 600' &`],
])('ends a daemon %s', async (_, daemon) => {
  await run(`(${daemon}) > pid; until [ -s pid ]; do sleep 0.01; done`);
  const pid = Number(readFileSync(`${cwd}/pid`, 'utf8'));
  expect(isRunning(pid)).toBe(true);
  await scope.close();
  expect(isRunning(pid)).toBe(false);
});

it('times out one command and leaves an earlier server alone', async () => {
  const server = Number((await run('sleep 600 & echo $!')).stdout);
  expect(await run('sleep 600', {timeoutMs: 100})).toMatchObject({timedOut: true});
  expect(isRunning(server)).toBe(true);
});

it('names a program that cannot start', async () => {
  await expect(scope.run({command: '/no/such', args: [], cwd, env})).rejects.toThrow(
    'Could not start /no/such: ENOENT',
  );
});
