import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {runCli} from '../../support/run-cli.js';
import {asUser, CLAUDE, dyno, faultsOf, shellScenario} from '../../support/shell-scenarios.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

const REPOSITORIES = `
git init -q app && cd app && echo one > a && git add a && git commit -qm one && cd ..
git -C app worktree add -q ../worktree -b topic && echo edited > worktree/a
git -C app worktree add -q ../nested/inner -b inner
git -C app worktree add -q ../copied -b copied
git clone -q --bare app remote.git && git clone -q remote.git clone
git clone -q --shared app borrower
git init -q super && cd super && git submodule add -q "$PWD/../app" lib && git commit -qm lib && cd ..
git -C super worktree add -q ../super-worktree -b other && git -C super-worktree submodule update -q --init
git init -q --separate-git-dir apart.git apart && git -C apart commit -q --allow-empty -m one
git clone -q app pinned && git -C pinned config core.worktree "$PWD/pinned"
git clone -q app hooked && mkdir hooks && git -C hooked config core.hooksPath "$PWD/hooks"
git clone -q app private && cd private
git remote set-url origin https://user:made-up-token@git.test/app
git config http.extraheader 'Authorization: made-up-token' && git remote add ssh git@git.test:app`;

const COMMIT = 'echo two > b; git add b; git commit -qm two';
const EVERY_FILE = 'find . -name .dynobox -prune -o -type f -print0 | sort -z | xargs -0 sha256sum';

test("no git command in a job changes a repository of the user's", async () => {
  const cwd = tempDir();
  asUser(cwd, REPOSITORIES);
  const on = (fixture, script) => shellScenario(model, fixture, script, {fixtures: `./${fixture}`});
  const after = (name, setup, script) => shellScenario(model, name, script, {setup: [setup]});
  const scenarios = [
    {
      ...on(
        'worktree',
        `test "$(git branch --show-current) $(git status --short)" = "topic  M a"
        ${COMMIT}; git branch -D inner; test "$(git log --format=%s | xargs)" = "two setup one"`,
      ),
      setup: ['git commit -q --allow-empty -m setup'],
      harnesses: [CLAUDE, {id: 'codex', permissionMode: 'unattended'}],
    },
    on('nested', `cd inner; ${COMMIT}`),
    on('app', `git worktree repair; test "$(git worktree list | wc -l)" = 1`),
    on('super/lib', `${COMMIT}; git push -q origin HEAD:refs/heads/new`),
    on('super', `cd lib; ${COMMIT}; git push -q origin HEAD:new; cd ..; git commit -qam bump`),
    on('super-worktree', `(cd lib; ${COMMIT}); git commit -qam bump`),
    on('clone', `${COMMIT}; git push -q; git ls-remote origin | grep $(git rev-parse HEAD)`),
    on('borrower', `test ! -e .git/objects/info/alternates; git fsck; ${COMMIT}`),
    on('apart', COMMIT),
    on('pinned', 'git rm -q a; test ! -e a'),
    on('hooked', 'echo true > "$(git rev-parse --git-path hooks)/pre-commit"'),
    on(
      'private',
      `test -z "$(grep made-up-token .git/config)"
      git remote get-url --push ssh | grep cannot-push`,
    ),
    after('setup-copies', `cp -R ${cwd}/copied/. .`, COMMIT),
    after('setup-clones', `git clone -q ${cwd}/app .`, `${COMMIT}; git push -q origin HEAD:new`),
  ];
  writeFiles(cwd, dyno(scenarios));
  const before = asUser(cwd, EVERY_FILE);
  // As inside one of the user's git hooks.
  const env = {GIT_DIR: `${cwd}/app/.git`, GIT_INDEX_FILE: `${cwd}/app/.git/index`};
  const {report} = await runCli(['run', 'a.dyno.yaml', '--env', 'GIT_DIR'], {cwd, model, env});
  expect(asUser(cwd, EVERY_FILE)).toBe(before);
  expect(faultsOf(report())).toEqual([]);
  expect(report().jobs).toHaveLength(scenarios.length + 1);
  expect(report().problems[0].message).toContain('GIT_DIR is never passed on');
});

test('a job has a git identity and a default branch, which its setup can override', async () => {
  const commits = (name, expected, ...setup) =>
    shellScenario(
      model,
      name,
      `${COMMIT}; test "$(git log -1 --format='%an %ae %D')" = '${expected}'`,
      {setup},
    );
  const global = (key, value) => `git config --global ${key} ${value}`;
  const scenarios = [
    {
      ...commits('default', 'Dynobox dynobox@example.com HEAD -> main', 'git init -q'),
      harnesses: ['claude-code', 'codex', 'gemini', 'opencode', 'pi'].map((id) => ({
        id,
        permissionMode: 'dangerous',
        ...(/opencode|pi/.test(id) && {model: 'anthropic/claude-sonnet-4-5'}),
      })),
    },
    commits(
      'global',
      'Ann ann@example.com HEAD -> trunk',
      global('user.name', 'Ann'),
      global('user.email', 'ann@example.com'),
      global('init.defaultBranch', 'trunk'),
      'git init -q',
    ),
    commits(
      'local',
      'Bo dynobox@example.com HEAD -> dev',
      'git init -q -b dev && git config user.name Bo',
    ),
    commits(
      'written-for-master',
      'Dynobox dynobox@example.com HEAD -> master',
      'git init -q && git commit -q --allow-empty -m one && git checkout -q master',
    ),
  ];
  const {report} = await runCli(['run'], {cwd: tempDir(dyno(scenarios)), model});
  expect(faultsOf(report())).toEqual([]);
  expect(report().jobs).toHaveLength(8);
});

test('a fixture may be a file', async () => {
  const script = 'test "$(ls | xargs)" = "run tins.csv"; test "$(cat tins.csv)" = new; ./run';
  const fixtures = ['old', 'data/tins.csv', 'data/run'];
  const cwd = tempDir({
    ...dyno([shellScenario(model, 'files', script, {fixtures})]),
    'old/tins.csv': 'old',
    'data/tins.csv': 'new',
    'data/run': '#!/bin/sh\n',
    'data/answers': '',
  });
  const report = (await runCli(['run'], {cwd, model})).report();
  expect([report.totals.passed, faultsOf(report)]).toEqual([1, []]);
});
