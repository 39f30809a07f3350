import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {runCli} from '../../support/run-cli.js';
import {asUser, CLAUDE, faultsOf, shellScenario} from '../../support/shell-scenarios.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

const HISTORY = `
git init -q lib && (cd lib && touch l && git add l && git commit -qm l)
cd app && git init -q && ln -s AGENTS.md CLAUDE.md && ln -s "$PWD/AGENTS.md" outward
git submodule add -q ../lib lib && git add . && git commit -qm one && git tag v1
git remote add origin https://user:made-up-token@git.test/app && git update-ref refs/remotes/origin/main HEAD
git config http.extraheader 'Authorization: made-up-token'
printf '#!/bin/sh\\nexit 1' > .git/hooks/pre-push && chmod +x .git/hooks/pre-push
git worktree add -q ../linked -b topic && cd ../linked && git submodule update -q --init
git commit -q --allow-empty -m two && echo edited > AGENTS.md && rm gone && touch new .env mine.secret`;

const EXPECTED = `
test "$(git log --format=%s | xargs) $(git branch --show-current) $(git tag)" = "two one topic v1"
test "$(git status --short | xargs)" = "M AGENTS.md D gone ?? extra ?? new"
test "$(cat CLAUDE.md)" = edited; test -f lib/l; test -f skill/SKILL.md; test -f src/evals/code
for absent in .env mine.secret outward tests old.dyno.yaml skill/evals; do test ! -e $absent; done
test -z "$(git remote; git branch -r; ls .git/hooks; grep -r made-up-token .git)"
git commit -qam three; git branch -D main; git reset -q --hard v1; test ! -e old.dyno.yaml`;

test('a job starts from a copy of the repository, and its cassette outlives a commit', async () => {
  const root = tempDir({
    'app/AGENTS.md': 'first',
    'app/gone': '',
    'app/.gitignore': '.env',
    'app/old.dyno.yaml': '',
    'app/skill/SKILL.md': '',
    'app/skill/evals/files/answer': '',
    'app/src/evals/code': '',
    extra: '',
  });
  asUser(root, HISTORY);
  const cwd = `${root}/linked`;
  const scenarios = [
    shellScenario(model, 'copy', EXPECTED, {fixtures: '../../extra'}),
    shellScenario(model, 'opted out', 'test -z "$(ls -A | grep -v claude)"', {repository: false}),
  ];
  writeFiles(cwd, {
    'tests/any-name.json': JSON.stringify({repository: true, harnesses: [CLAUDE], scenarios}),
  });
  const state = 'git status --short -uno; git for-each-ref';
  const before = asUser(cwd, `git add tests; ${state}`);
  const env = {HOME: tempDir({'.config/git/ignore': '*.secret'})};
  const run = async (...flags: string[]) => {
    const report = (
      await runCli(['run', 'tests/any-name.json', ...flags], {cwd, model, env})
    ).report();
    return [report.totals.passed, faultsOf(report)];
  };

  expect(await run('--mode', 'record')).toEqual([2, []]);
  expect(asUser(cwd, state)).toBe(before);

  asUser(cwd, 'git add tests && git commit -q --amend -m two');
  expect(await run('--mode', 'replay', '--scenario', 'copy')).toEqual([1, []]);
});

test("a runner's shallow, detached checkout is copied as it is", async () => {
  const script = `test -z "$(git status --short; git branch --show-current)"; git fsck
    touch new; git add new; git commit -qm three; test "$(git log --format=%s | xargs)" = "three two"`;
  const harnesses = [{id: 'codex', permissionMode: 'unattended'}];
  const scenarios = [shellScenario(model, 'shallow', script, {repository: true, harnesses})];
  const [origin, cwd] = [
    tempDir({'a.dyno.yaml': JSON.stringify({scenarios}), code: ''}),
    tempDir(),
  ];
  asUser(origin, 'git init -q; git add .; git commit -qm one; git commit -q --allow-empty -m two');
  asUser(cwd, `git clone -q --depth 1 file://${origin} .; git checkout -q --detach`);
  const report = (await runCli(['run'], {cwd, model})).report();
  expect([report.totals.passed, faultsOf(report)]).toEqual([1, []]);
});

test('a directory that is no repository errors the job', async () => {
  const cwd = tempDir({'a.dyno.yaml': 'scenarios: [{name: a, prompt: Go, repository: true}]'});
  const {jobs} = (await runCli(['run'], {cwd, model})).report();
  expect(jobs).toMatchObject([
    {status: 'errored', reason: expect.stringContaining('not a git repository')},
  ]);
});
