import {cpSync, symlinkSync} from 'node:fs';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {SYSTEM_PATH} from '../../support/base-env.js';
import {runCli} from '../../support/run-cli.js';
import {asUser, dyno, faultsOf, shellScenario} from '../../support/shell-scenarios.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

const SKILL = {'notes/SKILL.md': '---\nname: notes\ndescription: Notes.\n---\nOne.\n'};
const COMMIT = 'git init -q && pwd > where && git add -A && git commit -qm one';

test('a recording made on a Mac replays on Linux, until a file really changes', async () => {
  const fields = {fixtures: './files', skills: ['./notes'], setup: [COMMIT]};
  const common = {
    ...SKILL,
    ...dyno([shellScenario(model, 'a', 'git rev-parse main', fields)]),
  };
  const mac = tempDir({
    ...common,
    'files/cafe\u0301.txt': 'one\r\n',
    'files/.DS_Store': 'a',
    'files/empty/.DS_Store': 'b',
    'files/__pycache__/a.cpython-313.pyc': 'c',
    'files/node_modules/native/darwin.node': 'd',
    'notes/._SKILL.md': 'e',
  });
  // What `git init` writes on a Mac's file system.
  const git = `#!/bin/sh
PATH=${SYSTEM_PATH}
git "$@" || exit
[ "$1" != init ] || { git config core.ignorecase true; git config core.precomposeunicode true; }`;
  const env = {PATH: `${tempDir({git})}:${SYSTEM_PATH}`};
  const recorded = await runCli(['run', '--mode', 'record'], {cwd: mac, model, env});
  expect(faultsOf(recorded.report())).toEqual([]);

  const replay = async (text) => {
    const cwd = tempDir({...common, 'files/caf\u00e9.txt': text});
    cpSync(`${mac}/__cassettes__`, `${cwd}/__cassettes__`, {recursive: true});
    return faultsOf((await runCli(['run', '--mode', 'replay'], {cwd})).report());
  };
  expect(await replay('one\n')).toEqual([]);
  expect(await replay('two\n')).toEqual([expect.stringContaining('starting state has changed')]);
});

test('recordings of version 1.0.0 replay where they were made', async () => {
  const identity = '-c user.name=Test -c user.email=test@example.com';
  // That version wrote these digests. Never change them.
  const recordings = {
    plain: ['285a848c925234aaa78a540ae33a8d5d', {fixtures: './files', skills: ['./notes']}],
    setup: [
      'b64d5f05ed4fd4a1d46a903d90302bfe',
      {fixtures: './files', setup: [`git init -q && git add -A && git ${identity} commit -qm one`]},
    ],
    worktree: ['5e2667b3fdd64bc9ee12c28e9b5054c8', {fixtures: './worktree'}],
    clone: ['073e23985e5c1283e427c6416ad39f88', {fixtures: './clone'}],
  };
  const entries = Object.entries(recordings);
  const cwd = tempDir({
    ...SKILL,
    'files/café.txt': 'é\r\n',
    'files/.DS_Store': 'a',
    ...dyno(entries.map(([name, [, fields]]) => ({name, prompt: 'Go.', ...fields}))),
  });
  asUser(
    cwd,
    `git init -q app && echo one > app/a && git -C app add a && git -C app commit -qm one
    git -C app worktree add -q ../worktree && git clone -q app clone
    git -C clone remote add ssh git@git.test:app`,
  );
  for (const [name, [startingState]] of entries) {
    const tracks = {agent: [{say: 'Done.'}]};
    writeFiles(cwd, {
      [`__cassettes__/a.dyno.yaml/${name}.claude-code=dangerous.yaml`]: JSON.stringify({
        version: 1,
        recorded: true,
        prompt: 'Go.',
        startingState,
        tracks,
      }),
    });
  }
  const {report} = await runCli(['run', '--mode', 'replay'], {cwd});
  expect(faultsOf(report())).toEqual([]);
  expect(report().jobs).toHaveLength(entries.length);
});

describe('reuse', () => {
  let files, baseline;

  /** Runs in a new checkout under a new home, with one CLI on `PATH` and one linked as by `npm link`. */
  async function run(changes = {}, homeFiles = {}) {
    const [cwd, home] = [tempDir({...files, ...changes}), tempDir({'bin/.keep': '', ...homeFiles})];
    symlinkSync(`${cwd}/packages/linked/cli.js`, `${home}/bin/linked`);
    const env = {HOME: home, PATH: `${cwd}/bin:${home}/bin:${SYSTEM_PATH}`};
    const args = baseline ? ['--reuse', '--baseline', baseline] : [];
    const {report} = await runCli(['run', ...args], {cwd, model, env});
    baseline ??= `${cwd}/.dynobox/results/report.json`;
    return report().jobs.map(({status, source}) => `${status} ${source}`);
  }

  beforeAll(async () => {
    files = {
      'bin/tool': '#!/bin/sh\n. "$(dirname "$0")/../lib/tool.sh"',
      'lib/tool.sh': 'true',
      'packages/linked/package.json': '{}',
      'packages/linked/cli.js': '#!/usr/bin/env node\nrequire("./main.js")',
      'packages/linked/main.js': '',
      'files/a': 'one',
      ...dyno([
        shellScenario(model, 'a', 'tool; linked', {
          fixtures: './files',
          setup: ['git init -q && git add -A && git commit -qm one'],
        }),
      ]),
    };
    expect(await run()).toEqual(['passed live']);
  });

  test('carries a pass to a machine with other litter and toolchains', async () => {
    const changes = {'files/.DS_Store': 'a', 'lib/.DS_Store': 'b', 'README.md': 'New.'};
    expect(await run(changes, {'.rustup/settings.toml': ''})).toEqual(['passed reused']);
  });

  test.each([
    ['bin/tool', '#!/bin/sh\nexit 1'],
    ['lib/tool.sh', 'false'],
    ['packages/linked/main.js', 'process.exit(1)'],
  ])('runs again when %s changes', async (file, text) => {
    expect(await run({[file]: text})).toEqual(['failed live']);
  });
});
