import {readFileSync} from 'node:fs';
import path from 'node:path';
import {claudeCall, codexScript} from '../support/agents/native-steps.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {runCli} from '../support/run-cli.js';
import {installNamed} from '../support/run-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const CLAUDE = {id: 'claude-code', permissionMode: 'dangerous'};
const CODEX = {id: 'codex', permissionMode: 'dangerous'};
const AUTO = {id: 'claude-code', flags: {'permission-mode': 'auto'}};

const holds = (file, text) => ({type: 'artifact.contains', path: file, text});
const lacks = (file) => ({type: 'artifact.notExists', path: file});
const quietly = (cmd, options = {}) =>
  codexScript(`text((await tools.exec_command(${JSON.stringify({cmd, ...options})})).output);`);
const verdict = (outcome) => ({type: 'evaluated', outcome});

const TEMP_FILE = '{{shown:(/[^\\s"]+/tmp\\.\\w{10})}}';
const COMMIT =
  'git init -q && git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m "$(mktemp -u)" && git rev-parse HEAD';

let dir, recorded, replayed;

beforeAll(async () => {
  await installNamed([]);
  const model = await startScriptedModel();
  // What the tools meet outside the job changes between the two runs.
  const outside = tempDir({state: 'old', pause: '0'});
  const isOld = `grep -q old ${outside}/state`;
  const cases = {
    values: [
      CLAUDE,
      [holds('last.txt', '40000'), holds('late.txt', 'late'), holds('type.txt', 'commit')],
      {shell: 'seq 1 40000'},
      {shell: 'tail -1 {{shown:saved to: (\\S+)}} > last.txt'},
      claudeCall('Bash', {command: 'echo late', run_in_background: true}),
      {shell: COMMIT},
      {shell: 'git cat-file -t {{shown:\\n([0-9a-f]{7})[0-9a-f]{33}\\b}} > type.txt'},
      {shell: 'cp {{shown:written to: (\\S+\\.output)}} late.txt'},
    ],
    session: [
      CODEX,
      [holds('typed.txt', 'hello'), holds('slow.txt', 'slow')],
      codexScript(`const shell = await tools.exec_command({cmd: 'head -1 > typed.txt', tty: true, yield_time_ms: 250});
        text('SESSION_ID=' + shell.session_id);`),
      codexScript(
        `await tools.write_stdin({session_id: {{shown:SESSION_ID=(\\d+)}}, chars: 'hello\\n'});`,
      ),
      quietly(`sleep $(cat ${outside}/pause); echo slow > early.txt; false`, {yield_time_ms: 3000}),
      {shell: 'mv early.txt slow.txt'},
    ],
    temporary: [CODEX, [lacks('copy.txt')], {shell: 'mktemp'}, {shell: `cp ${TEMP_FILE} copy.txt`}],
    auto: [
      AUTO,
      [holds('allowed.txt', '1'), lacks('blocked.txt')],
      {
        calls: ['blocked', 'allowed'].map((name) => ({shell: `node -p 1 > ${name}.txt`})),
        safeguards: [
          {
            type: 'dangerous_tool_use',
            status: {
              type: 'available',
              tool_uses: {1: verdict('flagged'), 2: verdict('not_flagged')},
            },
          },
        ],
      },
    ],
    ending: [
      CLAUDE,
      [lacks('a.txt')],
      {shell: 'true'},
      {shell: `${isOld} || exit 7; touch a.txt`},
      {shell: `echo ran >> ${outside}/later`},
    ],
    hidden: [CODEX, [lacks('a.txt')], {shell: 'true'}, quietly(isOld)],
    silent: [CLAUDE, [lacks('a.txt')], {shell: `if ${isOld}; then touch a.txt; fi`}],
    filtered: [
      CLAUDE,
      [lacks('a.txt')],
      {status: 400, message: 'Output blocked by content filtering'},
    ],
    limited: [{...CLAUDE, flags: {'max-turns': 1}}, [lacks('a.txt')], {shell: 'true'}],
  };
  const scenarios = Object.entries(cases).map(([name, [harness, assertions, ...steps]]) => ({
    name,
    harnesses: [harness],
    prompt: `Go. ${model.script([...steps, {say: 'Done.'}])}`,
    assertions,
  }));
  const passing = 'version: 2\ntracks: {agent: [{say: Done.}]}';
  dir = tempDir({
    'a.dyno.yaml': JSON.stringify({scenarios}),
    '__cassettes__/a.dyno.yaml/filtered.yaml': passing,
    '__cassettes__/a.dyno.yaml/limited.yaml': passing,
  });
  const run = async (mode, options) => {
    const {jobs} = (await runCli(['run', '--mode', mode], {cwd: dir, ...options})).report();
    return Object.fromEntries(jobs.map((job) => [job.scenario.name, job]));
  };
  recorded = await run('record', {model}).finally(() => model.close());
  writeFiles(outside, {state: 'new', pause: '3.5'});
  replayed = await run('replay', {});
  replayed.ending.laterRuns = readFileSync(path.join(outside, 'later'), 'utf8');
});

const outcome = ({status, reason}) => [status, reason].filter(Boolean).join(': ');
const outcomes = (name) => [recorded[name], replayed[name]].map(outcome);

test.each([
  ['values', "Claude Code's saved outputs, and a shortened hash", 'passed'],
  ['session', "Codex's session id in the script's own words, and a slower command", 'passed'],
  ['temporary', 'a name from mktemp', 'failed'],
  ['auto', "auto mode's verdicts", 'passed'],
])('%s: a replay keeps the verdict with %s', (name, _, status) => {
  expect(outcomes(name)).toEqual([status, status]);
});

test('a call that ends otherwise errors the job at its step, and nothing later runs', () => {
  const [, file, line] = /^(\S+):(\d+): /.exec(replayed.ending.reason) ?? [];
  expect(outcomes('ending')).toEqual([
    'failed',
    expect.stringMatching(/^errored: .*at step 2: `grep .* exited with code 7, but succeeded in/),
  ]);
  const lines = readFileSync(path.join(dir, file), 'utf8').split('\n');
  expect(lines.slice(line - 1, Number(line) + 3).join('\n')).toContain('exit 7');
  expect(replayed.ending).toMatchObject({cause: 'cassette', laterRuns: 'ran\n'});
});

test('so does a command whose exit code the model never saw', () => {
  const errored = expect.stringMatching(/^errored: .*at step 2: `grep -q old \S+` failed/);
  expect(outcomes('hidden')).toEqual(['passed', errored]);
});

test('a failed recording does not pass on replay, though every call ends alike', () => {
  const errored = expect.stringMatching(/^errored: .*failed when \S+ was recorded now holds/);
  expect(outcomes('silent')).toEqual(['failed', errored]);
});

test('a recording that fails before it is graded is played in place of an earlier pass', () => {
  expect(outcomes('filtered')).toEqual(
    Array(2).fill(expect.stringMatching(/^failed: .*content filter/)),
  );
  expect(outcomes('limited')).toEqual([
    'failed: The agent ran out of turns.',
    expect.stringMatching(
      /^errored: .*cannot repeat\. The agent ran out of turns\..*--mode record/,
    ),
  ]);
});
