import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {json, scenario, script, SHELL_ADAPTER} from '../support/samples/axis-suite.js';
import {gitHost} from '../support/git-host.js';
import {useRunner} from '../support/github/end-to-end.js';
import {openPull, pullRequest} from '../support/github/events.js';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

const world = useRunner();
const AGENTS = ['claude-code', 'codex', 'gemini'];

function exampleFiles() {
  const entries = readdirSync(path.join(PROJECT_ROOT, 'examples/axis'), {
    recursive: true,
    withFileTypes: true,
  });
  return Object.fromEntries(
    entries
      .filter((entry) => entry.isFile())
      .map((entry) => path.relative(PROJECT_ROOT, path.join(entry.parentPath, entry.name)))
      .filter((file) => !file.includes('/.'))
      .map((file) => [file, readFileSync(path.join(PROJECT_ROOT, file), 'utf8')]),
  );
}

test('the example runs keyless on three real CLIs, is judged, and gates on its goal score', async () => {
  const {github, model} = world;
  const {code, report, outputs, summary} = await world.run({
    event: pullRequest(openPull(github)),
    files: exampleFiles(),
    inputs: {mode: 'replay', 'min-score': '80'},
    warm: AGENTS,
  });

  expect(report.problems).toEqual([]);
  expect(report.jobs.map(({harness, status, score}) => [harness.id, status, score.goal])).toEqual([
    ...AGENTS.map((id) => [id, 'failed', 53]),
    ...AGENTS.map((id) => [id, 'passed', 100]),
  ]);
  expect(code).toBe(1);
  expect(model.requests).toEqual([]);
  for (const job of report.jobs) {
    expect(job.assertions).toMatchObject([{status: 'passed'}, {status: 'passed'}]);
    const file = path.join(outputs.report, '..', job.dir, 'detail.json');
    const {toolCalls} = JSON.parse(readFileSync(file, 'utf8'));
    expect(toolCalls.find(({kind}) => kind === 'mcp').output).toContain('2% of cards');
    expect(toolCalls.map(({outcome}) => outcome)).toEqual(
      Array(job.status === 'passed' ? 3 : 2).fill('ok'),
    );
  }

  const [{body}] = github.comments;
  expect(body).toMatch(/with-skill.*\+\d+/);
  expect(summary).toContain('The severity 3 incident is listed first.');
  expect(github.checks[0].annotations).toContainEqual(
    expect.objectContaining({path: 'examples/axis/scenarios/handover.json', start_line: 6}),
  );
});

test('init --axis passes in replay mode, and only a run writes a report', async () => {
  const cwd = tempDir();
  for (const args of [['init', '--axis'], ['discover'], ['validate'], ['plan']]) {
    expect(await runCli(args, {cwd})).toMatchObject({code: 0, stderr: ''});
  }
  expect(readdirSync(cwd)).not.toContain('.axis');
  const {code, report} = await runCli(['run', '--mode', 'replay'], {cwd, env: {IS_SANDBOX: ''}});
  expect(report().jobs).toMatchObject([{status: 'passed', score: {goal: 100}}]);
  expect(code).toBe(0);
  expect(readdirSync(path.join(cwd, '.axis/reports'))).toHaveLength(1);
});

test("a remote's modules and jobs see only the variables that the local config lists", async () => {
  const {commit, env} = gitHost();
  const source = `const {GRANTED, SECRET} = process.env;
    export default {name: 'N', prompt: \`echo "\${GRANTED} \${SECRET} $GRANTED $SECRET."\`, judge: 'J'};`;
  const url = commit('o/r', {
    'axis.config.json': json({env: ['SECRET']}),
    'scenarios/remote.ts': source,
  });
  const cwd = tempDir({
    'axis.config.json': json({
      agents: ['shell'],
      adapters: {shell: './shell.ts'},
      scenarios: [url, './local.ts'],
      env: ['GRANTED'],
    }),
    'shell.ts': SHELL_ADAPTER,
    'local.ts': source,
  });
  const variables = {...env, XDG_CACHE_HOME: tempDir(), GRANTED: 'yes', SECRET: 'no'};
  const {code, report} = await runCli(['run'], {cwd, env: variables});
  const said = report().jobs.map(({dir}) => {
    const file = path.join(cwd, '.dynobox/results', dir, 'detail.json');
    return JSON.parse(readFileSync(file, 'utf8')).finalMessage;
  });
  expect(said).toEqual(['yes no yes .', 'yes undefined yes .']);
  expect(code).toBe(0);
});

/** Asks twice in one session, and once more in a new one. */
const RESUMING_ADAPTERS = `
import {writeFileSync} from 'node:fs';
import {getAdapter, registerAdapter} from '@netlify/axis';

for (const [id, variable] of [['claude-code', 'CLAUDE_CONFIG_DIR'], ['codex', 'CODEX_HOME']]) {
  const base = getAdapter(id);
  registerAdapter('twice-' + id, {...base, async run(input) {
    writeFileSync(input.env[variable] + '/from-adapter', '');
    const ask = (prompt, flags) => base.run({...input, prompt, config: {...input.config, flags}});
    const first = await ask(input.prompt);
    const second = await ask('Go on.', {resume: first.metadata.sessionId});
    const third = await ask('Start again.');
    const runs = [first, second, third].map(({result, metadata}) => [result, metadata.tokenUsage.output]);
    return {...second, result: JSON.stringify(runs)};
  }});
}`;

test("a wrapping adapter knows its CLI's directory and resumes its session, from a template", async () => {
  const {model} = world;
  const list = 'ls "$CLAUDE_CONFIG_DIR$CODEX_HOME"/from-* > listed';
  const prompt = model.script([{shell: 'true'}, {say: 'First.'}, {shell: list}, {say: 'Second.'}]);
  const assertions = [
    {type: 'finalMessage.contains', text: '[["First.",20],["Second.",20],["OK",10]]'},
    {type: 'artifact.contains', path: 'listed', text: 'from-adapter'},
    {type: 'artifact.contains', path: 'listed', text: 'from-setup'},
    {type: 'command.called', executable: 'ls'},
  ];
  const cwd = tempDir({
    'axis.config.ts': `${RESUMING_ADAPTERS}\nexport default {agents: ['twice-claude-code', 'twice-codex']};`,
    'scenarios/a.json': scenario({
      prompt: '',
      judge: '',
      setup: [
        script('d=${CLAUDE_CONFIG_DIR:-${CODEX_HOME:?}}; mkdir -p "$d" && touch "$d/from-setup"'),
      ],
      variants: [{name: 'whole', prompt, assertions}, {name: 'unfinished'}],
    }),
  });
  const {code, report} = await runCli(['run', '--scenario', 'a@whole'], {cwd, model});
  expect(report().problems).toEqual([]);
  const passed = {status: 'passed', assertions: assertions.map(() => ({status: 'passed'}))};
  expect(report().jobs).toMatchObject([passed, passed]);
  expect(code).toBe(0);
  expect((await runCli(['validate'], {cwd})).stderr).toContain('"unfinished" needs "prompt"');
});

describe('beforeAll', () => {
  const says = (text) =>
    scenario({
      prompt: `echo ${text}`,
      judge: undefined,
      assertions: [{type: 'finalMessage.contains', text}],
    });
  const suite = (config, files = {}) =>
    tempDir({
      'axis.config.json': json({
        agents: ['shell'],
        adapters: {shell: './shell.ts'},
        afterAll: [script('echo "after $AXIS_TOTAL" >> log')],
        ...config,
      }),
      'shell.ts': SHELL_ADAPTER,
      'made.txt': says('made'),
      ...files,
    });
  const logOf = (cwd) => readFileSync(path.join(cwd, 'log'), 'utf8');
  const MAKE = 'echo before >> log; mkdir -p made; cp made.txt made/a.json';

  test('generates scenarios, their data and an adapter, which only a run waits for', async () => {
    const cwd = suite(
      {
        scenarios: ['./made', './scenarios'],
        adapters: {shell: './built.ts'},
        beforeAll: [script(`${MAKE}; cp made.txt data.json; cp shell.ts built.ts`)],
      },
      {'scenarios/b.ts': `import data from '../data.json'; export default {...data};`},
    );
    expect(await runCli(['validate'], {cwd})).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/warning: ".\/made" does not exist yet/),
    });
    expect((await runCli(['plan', '--scenario', 'a'], {cwd})).code).toBe(0);
    expect(readdirSync(cwd)).not.toContain('log');

    const {code, report} = await runCli(['run'], {cwd});
    expect(report()).toMatchObject({problems: [], jobs: [{status: 'passed'}, {status: 'passed'}]});
    expect([code, logOf(cwd)]).toEqual([0, 'before\nafter 2\n']);
  });

  test.each([
    ['fails', 'echo before >> log; exit 3', [], 1, /exited with code 3/, 'before\n'],
    ['makes nothing', 'true', [], 1, /".\/made" does not exist\./, 'after 0\n'],
    [
      'leaves a shard empty',
      MAKE,
      ['--shard', '2/2'],
      0,
      /nothing was tested/,
      'before\nafter 0\n',
    ],
  ])('that %s ends a run with no job', async (_, command, flags, code, printed, log) => {
    const cwd = suite({scenarios: './made', beforeAll: [script(command)]});
    const stdout = expect.stringMatching(printed);
    expect(await runCli(['run', ...flags], {cwd})).toMatchObject({code, stdout});
    expect(logOf(cwd)).toBe(log);
  });
});
