import {existsSync} from 'node:fs';
import path from 'node:path';
import {jest} from '@jest/globals';
import fc from 'fast-check';
import {stringify} from 'yaml';
import {Redactor} from '../../src/core/redact.js';
import {preferredScenario, uiSettings} from '../../src/formats/zero-qa/machine-settings.js';
import {loadDir, loadFiles} from '../support/load-config.js';
import {runCli, startCli} from '../support/run-cli.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const BASE = `scenario_name: shop
defaults:
  executor_type: web-executor
web-executor:
  entry_url: http://shop.test/
suites:
  - name: sign in
    path: a.md
  - name: order
    path: a.md
    needs: [sign in]
  - name: search
    path: a.md
`;

const load = (yaml: string, overrides = {}, files = {}) =>
  loadFiles({'zero-qa.yaml': yaml, 'a.md': '# Test\r\n\r\nIt works.\r\n', ...files}, overrides);
const withDefaults = (lines: string) => BASE.replace('defaults:\n', `defaults:\n  ${lines}\n`);
const userHome = (yaml: string) => ({HOME: tempDir({'.config/zero-qa/config.yaml': yaml})});

/** Ends a run of `suite`, and checks that it removes only run directories `ttlMs` old or older. */
async function expectTimeToLive(suite, ttlMs: number) {
  const {dir, write} = suite.resultWriter;
  const now = Date.now();
  const names = Object.entries({expired: ttlMs, kept: ttlMs - 1}).map(([directory, age]) => {
    const finishedAt = new Date(now - age).toISOString();
    const marker = JSON.stringify({directory, startedAt: finishedAt, finishedAt});
    writeFiles(dir, {[`${directory}/.dynobox-run.json`]: marker});
    return directory;
  });
  const results = {
    suite,
    report: sampleReport([]),
    resultsDir: tempDir(),
    redactor: new Redactor(),
  };
  const clock = jest.spyOn(Date, 'now').mockReturnValue(now);
  await write({...results, afterMs: 0}).finally(() => clock.mockRestore());
  expect(names.filter((name) => existsSync(path.join(dir, name)))).toEqual(['kept']);
}

test('each suite becomes a scenario, run one at a time with the built-in values', async () => {
  const TMPDIR = tempDir();
  const {suites, scenarios, errors} = await load(BASE, {env: {TMPDIR}});
  expect(errors).toEqual([]);
  expect(suites[0]).toMatchObject({
    name: 'shop',
    concurrency: 1,
    resultWriter: {dir: `${TMPDIR}/zero-qa-runs`},
  });
  await expectTimeToLive(suites[0], 86_400_000);
  expect(scenarios[1]).toMatchObject({
    name: 'order',
    prompt: '# Test\n\nIt works.',
    needs: ['sign in'],
    location: {file: 'zero-qa.yaml', line: 9},
    harnesses: [{id: 'codex'}],
    executor: {kind: 'browser', url: 'http://shop.test/', autoInstall: false},
  });
});

test('a file of another name loads only when it is named', async () => {
  const files = {'qa/smoke.yaml': BASE, 'qa/a.md': 'Test.'};
  expect((await loadFiles(files)).suites).toEqual([]);
  expect((await loadFiles(files, {paths: ['qa/smoke.yaml']})).scenarios).toHaveLength(3);
});

test('the strongest scope that sets a parameter wins', async () => {
  const [dir, home] = [tempDir({'a.md': 'Test.'}), tempDir()];
  const maybe = fc.option(fc.constantFrom('codex', 'claude_code'), {nil: undefined});
  const property = fc.asyncProperty(fc.tuple(maybe, maybe, maybe, maybe), async (types) => {
    const [flag, suite, defaults, user] = types.map(
      (type, rank) => type && {agent_type: type, agent_model: `model-${rank}`},
    );
    writeFiles(home, {'zero-qa/config.yaml': stringify({defaults: user})});
    writeFiles(dir, {
      'zero-qa.yaml': stringify({
        scenario_name: 'shop',
        defaults: {executor_type: 'adb-executor', ...defaults},
        'adb-executor': {adb_app_package: 'com.example.app'},
        suites: [{name: 'a', path: 'a.md', ...suite}],
      }),
    });
    const configOptions = {'agent-type': flag?.agent_type, 'agent-model': flag?.agent_model};
    const {scenarios} = await loadDir(dir, {env: {XDG_CONFIG_HOME: home}, configOptions});
    const winner = flag ?? suite ?? defaults ?? user;
    const [{id, model}] = scenarios[0].harnesses;
    expect([id, model]).toEqual([
      (winner?.agent_type ?? 'codex').replace('_', '-'),
      winner?.agent_model,
    ]);
  });
  await fc.assert(property, {numRuns: 40});
});

test('flags override the run-wide parameters, and paths start where they were written', async () => {
  const env = userHome(
    'defaults: {run_base_dir: ~/runs, run_dir_ttl: 1h30m, host_tools_auto_install: true}',
  );
  const settle = async (yaml: string, ttlMs: number, configOptions = {}) => {
    const {dir, suites} = await loadFiles(
      {'qa/zero-qa.yaml': yaml, 'qa/a.md': 'Test.'},
      {env, configOptions},
    );
    await expectTimeToLive(suites[0], ttlMs);
    const {resultWriter, scenarios} = suites[0];
    return [resultWriter.dir.replace(dir, '.'), scenarios[0].executor];
  };
  const own = `${withDefaults('run_base_dir: out\n  run_dir_ttl: 0')}mobile-executor: {mobile_app_package: a.b}`;
  expect(await settle(BASE, 5_400_000)).toMatchObject([
    path.join(env.HOME, 'runs'),
    {autoInstall: true},
  ]);
  expect(await settle(own, 0)).toMatchObject(['./qa/out', {kind: 'browser'}]);
  const flags = {
    'run-base-dir': 'out',
    'run-dir-ttl': '30s',
    'host-tools-auto-install': 'false',
    'executor-type': 'mobile-executor',
  };
  expect(await settle(own, 30_000, flags)).toEqual([
    './out',
    {kind: 'mobile', app: 'a.b', autoInstall: false},
  ]);
});

describe.each([
  ['agent_type', 'codex', 'user defaults suite'],
  ['agent_model', 'm', 'user defaults suite'],
  ['executor_type', 'web-executor', 'defaults'],
  ['run_base_dir', 'out', 'user defaults'],
  ['run_dir_ttl', '2h', 'user defaults'],
  ['host_tools_auto_install', 'true', 'user defaults'],
  ['scenario', 'x.yaml', 'user'],
  ['ui_host', 'localhost', 'user'],
  ['ui_port', '1', 'user'],
  ['selected_suites', '[order]', ''],
])('%s', (name, value, scopes) => {
  test(`is accepted only in: ${scopes || 'a flag'}`, async () => {
    const line = `${name}: ${value}`;
    const tries = {
      user: [await load(BASE, {env: userHome(`defaults:\n  ${line}`)}), 'config.yaml:2'],
      defaults: [
        await load(name === 'executor_type' ? BASE : withDefaults(line)),
        'zero-qa.yaml:3',
      ],
      suite: [await load(`${BASE}    ${line}`), 'zero-qa.yaml:14'],
      top: [await load(`${BASE}${line}`), 'zero-qa.yaml:14'],
    };
    for (const [scope, [{errors}, place]] of Object.entries(tries)) {
      if (scopes.includes(scope)) expect(errors).toEqual([]);
      else expect(errors[0]).toContain(`${place} "${name}" cannot be set here. Set it `);
    }
  });
});

test.each([
  [BASE.replace('scenario_name: shop', '#'), '2 The config needs "scenario_name"'],
  [`${BASE}    need: [order]`, '14 Unknown key "need". Did you mean "needs"?'],
  [
    `${BASE}    needs: [odrer]`,
    '14 "needs" names "odrer", which is not in this file. Did you mean "order"?',
  ],
  [
    BASE.replace('a.md', 'a.md\n    needs: [order]'),
    '12 "needs" forms a cycle: sign in → order → sign in',
  ],
  [BASE.replace('search', 'order'), '12 The suite on line 9 is also named "order"'],
  [BASE.replace('a.md', 'b.md'), '8 There is no file "b.md"'],
  [BASE.replace('a.md', '/a.md'), '8 "path" must be relative'],
  [BASE.replace('a.md', 'empty.md'), '8 "empty.md" is empty'],
  [BASE.replace('  executor_type: web-executor', '  agent_type: codex'), '2 Set "executor_type"'],
  [
    BASE.replace(': web-executor', ': desktop-executor'),
    '3 "executor_type" cannot be "desktop-executor"',
  ],
  [BASE.replace(': web-executor', ': adb-executor'), '3 adb-executor needs "adb_app_package"'],
  [BASE.replace(' http://shop.test/', ''), '4 web-executor needs "entry_url"'],
  [BASE.replace('entry_url', 'entry_uri'), '5 Unknown key "entry_uri"'],
  [BASE.replace('http://shop.test/', 'localhost:3000'), '5 "entry_url" must be a whole URL'],
  [
    withDefaults('entry_url: http://a.test'),
    '3 "entry_url" cannot be set here. Set it under "web-executor"',
  ],
  [withDefaults('run_dir_ttl: 30'), '3 "run_dir_ttl" must be a duration'],
  [withDefaults('run_dir_ttl: 1 week'), '3 "run_dir_ttl" must be a duration'],
  [BASE.replace(/suites:[^]*/, 'suites: []'), '6 "suites" must not be empty'],
  [`${BASE}pre_test_scripts:\n  - path: gone.sh`, '15 There is no file "gone.sh"'],
])('a mistake gives one error, on its line (%#)', async (yaml, expected) => {
  const {errors, suites} = await load(yaml, {}, {'empty.md': '\n'});
  expect(errors).toEqual([expect.stringContaining(`zero-qa.yaml:${expected}`)]);
  expect(suites).toEqual([]);
});

test.each([
  ['agent-type', 'claude-code', 'Did you mean "claude_code"?'],
  ['executor-type', 'x', 'Use one of: web-executor, adb-executor, mobile-executor.'],
  ['run-dir-ttl', '5', 'must be a duration'],
  ['selected-suites', 'order,serch', 'Did you mean "search"?'],
])('a bad %s option is refused', async (name, value, expected) => {
  const {errors} = await load(BASE, {configOptions: {[name]: value}});
  expect(errors).toEqual([expect.stringContaining(expected)]);
});

test('selecting a suite brings in what it needs', async () => {
  const {scenarios} = await load(BASE, {configOptions: {'selected-suites': 'order'}});
  expect(scenarios.map(({name}) => name)).toEqual(['sign in', 'order']);
});

test("warns of a suite that inherits another agent's model", async () => {
  const yaml = `${withDefaults('agent_type: claude_code\n  agent_model: sonnet')}    agent_type: codex`;
  expect((await load(yaml)).warnings).toEqual([expect.stringMatching(/:14 .*codex.*"sonnet"/)]);
});

test('scripts are filtered by executor, and each gets its interpreter', async () => {
  const paths = ['it runs.sh', 'plain', 'bash.sh', 'seed.py', 'sub\\up.mjs'];
  const scripts = [
    ...paths.map((each) => ({path: each})),
    {path: 'gone', executor_type: 'adb-executor'},
  ];
  const files = {'it runs.sh': '#!/bin/sh', plain: '', 'seed.py': '', 'sub/up.mjs': ''};
  const dir = tempDir({...files, 'bash.sh': '', 'a.md': 'Test.'});
  writeFiles(dir, {
    'bash.sh': '#!/usr/bin/env bash\n',
    'zero-qa.yaml': BASE + stringify({pre_test_scripts: scripts}),
  });
  expect((await loadDir(dir)).suites[0].before.map(({command}) => command)).toEqual([
    "'./it runs.sh'",
    'sh ./plain',
    '/usr/bin/env bash ./bash.sh',
    'python3 ./seed.py',
    'node ./sub/up.mjs',
  ]);
});

test('ui takes its flags, then the user config, then the built-in values', async () => {
  const cwd = tempDir();
  const env = userHome('defaults: {ui_host: localhost, ui_port: 9000, run_base_dir: runs}');
  // A fixed port may be in use. The error then names the host and the port too.
  const firstOutput = async (args: string[], env = {}) => {
    const {child, done} = startCli(['ui', ...args], {cwd, env});
    child.stdout.once('data', () => child.kill());
    const {stdout, stderr} = await done;
    return stdout + stderr;
  };
  expect(await firstOutput([])).toMatch(/\/\/127\.0\.0\.1:8555\n|port 8555 of 127\.0\.0\.1/);
  expect(await firstOutput([], env)).toMatch(/\/\/localhost:9000\n|port 9000 of localhost/);
  const flags = ['--ui-host', '127.0.0.1', '--ui-port', '0', '--run-base-dir', 'other'];
  expect(await firstOutput(flags, env)).toMatch(/ and other at http:\/\/127\.0\.0\.1:(?!9000\n)/);
  expect(await uiSettings({cwd, env: {TMPDIR: '/t'}})).toEqual({runsDir: '/t/zero-qa-runs'});
  expect(await uiSettings({cwd, env})).toEqual({
    host: 'localhost',
    port: 9000,
    runsDir: `${cwd}/runs`,
  });

  expect((await runCli(['ui', '--ui-port', '70000'], {cwd, env})).stderr).toContain(
    '--ui-port must be',
  );
  await expect(uiSettings({cwd, env: userHome('defaults:\n  ui_port: x')})).rejects.toThrow(
    /config.yaml:2.*"ui_port"/,
  );
});

test("the user config's scenario counts only where that file exists", async () => {
  const [cwd, env] = [tempDir({'qa.yaml': BASE}), userHome('defaults: {scenario: qa.yaml}')];
  expect(await preferredScenario({cwd, env})).toBe(path.join(cwd, 'qa.yaml'));
  expect(await preferredScenario({cwd: tempDir(), env})).toBeUndefined();
  expect(await preferredScenario({cwd, env: userHome('defaults: [')})).toBeUndefined();
});
