import {chmodSync, mkdirSync, readdirSync, readFileSync} from 'node:fs';
import {startRegistry} from '../../support/agents/registry.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {KEYS, useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest} from '../../support/github/events.js';
import {isRunning} from '../../support/is-running.js';
import {runCli} from '../../support/run-cli.js';
import {dyno, faultsOf, shellScenario} from '../../support/shell-scenarios.js';
import {tempDir} from '../../support/temp-dir.js';
import {unprivilegedNode} from '../../support/unprivileged.js';

const world = useRunner();

function readOnlyDir(dir = tempDir()) {
  mkdirSync(dir, {recursive: true});
  chmodSync(dir, 0o555);
  return dir;
}

describe('with no special rights and a long TMPDIR', () => {
  let cwd, report, notes;
  const job = (name) => report.jobs.find(({scenario}) => scenario.name === name);

  beforeAll(async () => {
    const model = await startScriptedModel();
    notes = tempDir();
    const temp = `${tempDir()}/${'long'.repeat(15)}`;
    mkdirSync(temp);
    const command = `file=$(python3 -c 'import json, sys; print(json.load(sys.stdin)["transcript_path"])'); cp "$file" ${notes}/transcript`;
    cwd = tempDir({
      'hooked/.claude/settings.json': JSON.stringify({
        hooks: {Stop: [{hooks: [{type: 'command', command}]}]},
      }),
      ...dyno([
        shellScenario(model, 'agent', `kill -0 $(cat ${notes}/pid)`, {
          setup: [`eval "$(ssh-agent -s)" && echo $SSH_AGENT_PID > ${notes}/pid`],
        }),
        shellScenario(model, 'artifacts', 'touch a.log b.log c.log; chmod 0 b.log', {
          artifacts: ['*.log'],
        }),
        shellScenario(
          model,
          'socket',
          `python3 -c 'import multiprocessing; multiprocessing.Manager().dict()'
          test \${#TMPDIR} -le 56`,
        ),
        shellScenario(model, 'hook', 'echo said-in-the-session', {fixtures: './hooked'}),
      ]),
    });
    const options = {cwd, model, node: unprivilegedNode(), env: {TMPDIR: temp}};
    report = (await runCli(['run'], options).finally(() => model.close())).report();
  });

  test('every job passes, one that opens a socket under TMPDIR among them', () => {
    expect(faultsOf(report)).toEqual([]);
    expect(job('socket').status).toBe('passed');
  });

  test('an ssh-agent that setup started is ended', () => {
    const pid = Number(readFileSync(`${notes}/pid`, 'utf8'));
    const isLeft = isRunning(pid);
    if (isLeft) process.kill(pid);
    expect(isLeft).toBe(false);
  });

  test('an unreadable artifact is skipped with a warning', () => {
    const {dir, warnings} = job('artifacts');
    expect(readdirSync(`${cwd}/.dynobox/results/${dir}/artifacts`)).toEqual(['a.log', 'c.log']);
    expect(warnings).toEqual(['Could not keep as artifacts: b.log (EACCES)']);
  });

  test("a hook can read the session's transcript", () => {
    expect(readFileSync(`${notes}/transcript`, 'utf8')).toContain('said-in-the-session');
  });
});

test('agents are installed elsewhere when neither the tool cache nor the home is writable', async () => {
  const registry = await startRegistry(['claude-code']);
  const [locked, temp] = [readOnlyDir(), tempDir()];
  const {report} = await world
    .run({
      event: pullRequest(openPull(world.github)),
      files: dyno([shellScenario(world.model, 'a', 'true')]),
      inputs: KEYS,
      node: unprivilegedNode(),
      env: {...registry.env, RUNNER_TOOL_CACHE: locked, HOME: locked, TMPDIR: temp},
    })
    .finally(() => registry.close());
  expect(faultsOf(report)).toEqual([]);
  expect(readdirSync(`${temp}/dynobox-tools-${process.getuid()}`)).toContain('claude-code');
});

test("a second user's Zero QA runs go beside the first's", async () => {
  const temp = tempDir();
  readOnlyDir(`${temp}/zero-qa-runs`);
  const cwd = tempDir({
    'zero-qa.yaml': JSON.stringify({
      scenario_name: 'Shop',
      defaults: {executor_type: 'web-executor', agent_type: 'claude_code'},
      'web-executor': {entry_url: world.model.url},
      suites: [{name: 'order', path: 'order.md'}],
    }),
    'order.md': 'Order tea.',
  });
  // With no cassette the job ends at once, and its run directory is still written.
  const options = {cwd, node: unprivilegedNode(), env: {TMPDIR: temp}};
  const {report} = await runCli(['run', '--mode', 'replay'], options);
  expect(report().problems).toEqual([]);
  expect(readdirSync(`${temp}/zero-qa-runs-${process.getuid()}`)).toHaveLength(1);
});

// Only macOS denies the pipe without this, so the setting is all that can be checked on Linux.
test("Codex's sandbox may write to the directory of the CLI mocks", async () => {
  const {model} = world;
  const script = 'gh; grep "writable_roots.*cli-mocks" ~/.codex/config.toml';
  const scenario = shellScenario(model, 'a', script, {
    harnesses: [{id: 'codex', permissionMode: 'unattended'}],
    cliMocks: {gh: {response: {exitCode: 0}}},
  });
  const {report} = await runCli(['run'], {cwd: tempDir(dyno([scenario])), model});
  expect(faultsOf(report())).toEqual([]);
  expect(report().jobs).toHaveLength(1);
});
