import {existsSync, readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {isRunning} from '../support/is-running.js';
import {startCli} from '../support/run-cli.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {shortTempDir, tempDir} from '../support/temp-dir.js';
import {until} from '../support/until.js';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

/** Starts a run in which each agent pushes, leaves a daemon that ignores SIGTERM, and hangs. */
function startHangingRun(harnesses, flags, earlier = []) {
  const [pids, temp] = [tempDir(), shortTempDir()];
  const daemon = `setsid sh -c 'trap "" TERM; cd /; touch ${pids}/$$; exec sleep 600' >/dev/null 2>&1 &`;
  const hang = {shell: `${daemon} touch ${pids}/$$; sleep 600`};
  const scenario = {
    name: 'hangs',
    needs: earlier.map(({name}) => name),
    prompt: model.script([
      {say: 'Said before the end.', shell: 'git push'},
      ...Array(20).fill(hang),
    ]),
    assertions: [
      {type: 'command.notCalled', executable: 'git'},
      {type: 'command.notCalled', executable: 'rm'},
    ],
  };
  const cwd = tempDir({
    'a.dyno.yaml': JSON.stringify({harnesses, scenarios: [...earlier, scenario]}),
  });
  const cli = startCli(['run', '--permission-mode', 'dangerous', ...flags], {
    cwd,
    model,
    env: {TMPDIR: temp},
  });
  const started = () => readdirSync(pids).map(Number);
  return {
    ...cli,
    cwd,
    started,
    leftovers: () => [...started().filter(isRunning), ...readdirSync(temp)],
  };
}

it('leaves no process or directory after a timeout, and keeps what was seen', async () => {
  const run = startHangingRun(['claude-code', 'codex'], ['--timeout', '15s']);
  const {code, report} = await run.done;
  expect(code).toBe(1);
  expect(run.started().length).toBeGreaterThanOrEqual(4);
  expect(run.leftovers()).toEqual([]);
  for (const job of report().jobs) {
    expect(job).toMatchObject({
      status: 'failed',
      reason: 'The agent timed out after 15s.',
      assertions: [{status: 'failed', forbidden: true}, {status: 'skipped'}],
    });
    const transcript = path.join(run.cwd, '.dynobox/results', job.dir, 'transcript.jsonl');
    expect(readFileSync(transcript, 'utf8')).toContain('Said before the end.');
  }
});

it.each([
  ['SIGINT', 130, 'claude-code'],
  ['SIGTERM', 143, 'codex'],
])(
  'on %s exits with %d, keeps finished results and leaves nothing of %s',
  async (signal, exitCode, harness) => {
    const run = startHangingRun(
      [harness],
      [],
      [{name: 'quick', prompt: model.script([{say: 'Done.'}])}],
    );
    const file = path.join(run.cwd, '.dynobox/results/report.json');
    const written = () =>
      existsSync(file) && JSON.parse(readFileSync(file, 'utf8')).totals.passed === 1;
    await until(() => run.child.exitCode !== null || (run.started().length >= 2 && written()));
    run.child.kill(signal);

    const {code, report} = await run.done;
    expect(code).toBe(exitCode);
    expect(report()).toMatchObject({
      conclusion: 'cancelled',
      jobs: [{status: 'passed'}, {status: 'skipped'}],
    });
    expect(run.leftovers()).toEqual([]);
  },
);
