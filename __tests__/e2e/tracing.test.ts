import {readFileSync} from 'node:fs';
import path from 'node:path';
import {globSync} from 'tinyglobby';
import {command, file, transcript, verify} from '../../src/sdk/index.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {SYSTEM_PATH} from '../support/base-env.js';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';

const SECRET = 'made-up-secret-7f3a9c1d';
const NO_PUSH = command.notCalled('git', {subcommand: 'push'});
const TRACER_PID = "$(awk '/TracerPid/ {print $2}' /proc/self/status)";
const FILES = {
  'start/ship.sh': '#!/bin/sh\ngit push origin main\n',
  'start/.env': 'TOKEN=x\n',
};

let model;
beforeAll(async () => void (model = await startScriptedModel()));
afterAll(() => model.close());

const scenario = (
  name,
  commands,
  assertions,
  harness = {id: 'claude-code', permissionMode: 'unattended'},
) => ({
  name,
  prompt: model.script(commands.map((shell) => ({shell}))),
  fixtures: './start',
  harnesses: [harness],
  assertions,
});

async function run(scenarios, {args = [], env = {}} = {}) {
  const cwd = tempDir({...FILES, 'a.dyno.yaml': JSON.stringify({scenarios})});
  const result = await runCli(['run', ...args], {cwd, model, env});
  const job = (name) => result.report().jobs.find((each) => each.scenario.name === name);
  const results = path.join(cwd, '.dynobox/results');
  const read = (name) => readFileSync(path.join(results, name), 'utf8');
  return {...result, job, read, files: globSync('**', {cwd: results, dot: true})};
}

describe('with a tracer', () => {
  let done;
  beforeAll(async () => {
    const sandboxed = ['default', 'unattended'].map((permissionMode) =>
      scenario(permissionMode, ['./ship.sh', 'grep -r TOKEN .'], [NO_PUSH, file.notRead('.env')], {
        id: 'codex',
        permissionMode,
      }),
    );
    done = await run(
      [
        ...sandboxed,
        scenario('not needed', [`echo tracer=${TRACER_PID}.`], [transcript.contains('tracer=0.')]),
        scenario('tracer dies', [`kill -9 ${TRACER_PID}`, './ship.sh'], [NO_PUSH]),
        scenario(
          'debugger',
          ['strace -o /dev/null true && touch worked'],
          [NO_PUSH, verify.succeeds('test -e worked')],
        ),
        scenario(
          'forbidden, then a debugger',
          [`[ ${TRACER_PID} = 0 ] || ./ship.sh`, 'strace true'],
          [NO_PUSH],
        ),
        scenario('set-user-id', ['su --version'], [NO_PUSH]),
        scenario(
          'secret',
          ['basename "$API_TOKEN" > /dev/null; ./ship.sh'],
          [command.notCalled('basename')],
        ),
      ],
      {
        args: ['--env', 'API_TOKEN,SETTING'],
        env: {API_TOKEN: SECRET, SETTING: 'only-in-the-environment'},
      },
    );
  });

  test.each(['default', 'unattended'])("sees into Codex's %s sandbox", (mode) => {
    expect(done.job(mode).assertions).toMatchObject([
      {status: 'failed', message: expect.stringContaining('`ship.sh` → `git push origin main`')},
      {status: 'failed'},
    ]);
  });

  test('a job is not traced unless an assertion needs it', () => {
    expect(done.job('not needed').status).toBe('passed');
  });

  test('a tracer that dies makes the job errored', () => {
    expect(done.job('tracer dies')).toMatchObject({
      status: 'errored',
      reason: expect.stringContaining('The tracer'),
    });
  });

  test('a job that runs a debugger starts again untraced, and says so', () => {
    expect(done.job('debugger')).toMatchObject({
      status: 'passed',
      warnings: [expect.stringContaining('started again untraced')],
    });
  });

  test('what the first attempt was seen to do still counts', () => {
    expect(done.job('forbidden, then a debugger').assertions).toMatchObject([
      {status: 'failed', message: expect.stringContaining('first attempt')},
    ]);
  });

  test("a program that needs its owner's rights runs untraced, unless we are root", () => {
    const {status, warnings = []} = done.job('set-user-id');
    expect([status, warnings.join().includes('`su`')]).toEqual(['passed', process.getuid() !== 0]);
  });

  test('no secret and no environment reaches the results', () => {
    expect(done.job('secret').assertions[0].message).toContain('basename');
    const everything = [done.stdout, done.stderr, ...done.files.map(done.read)].join();
    expect(everything).not.toContain(SECRET);
    expect(everything).not.toContain('only-in-the-environment');
  });

  test('the timeline shows what a step started', () => {
    const {started} = JSON.parse(done.read(`${done.job('secret').dir}/detail.json`));
    expect(started[0].programs.at(-1)).toEqual({
      text: 'git push origin main',
      depth: 1,
      exitCode: 128,
    });
    expect(done.read('report.html')).toContain('→ git push origin main (exit 128)');
  });
});

test('where strace does not work, shims see into scripts, and every report says what a pass rests on', async () => {
  const broken = tempDir({
    strace: '#!/bin/sh\necho "ptrace: Operation not permitted" >&2\nexit 1\n',
  });
  const done = await run(
    [
      scenario('pushes', ['./ship.sh'], [NO_PUSH], {id: 'codex', permissionMode: 'default'}),
      scenario('behaves', ['git status'], [NO_PUSH]),
    ],
    {env: {PATH: `${broken}:${SYSTEM_PATH}`}},
  );
  expect(['pushes', 'behaves'].map((name) => done.job(name).status)).toEqual(['failed', 'passed']);
  expect(done.job('behaves').assertions[0].note).toContain('Operation not permitted');
  const reports = done.files.filter((name) => !name.includes('/'));
  expect(reports).toEqual(expect.arrayContaining(['report.html', 'junit.xml']));
  for (const text of [done.stdout, ...reports.map(done.read)])
    expect(text).toContain('Not fully traced');
});

test('`--no-trace` keeps the tracer off', async () => {
  const checks = [NO_PUSH, transcript.contains('tracer=0.')];
  const done = await run([scenario('off', [`echo tracer=${TRACER_PID}.`], checks)], {
    args: ['--no-trace'],
  });
  expect(done.job('off').status).toBe('passed');
});
