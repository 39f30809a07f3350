import {execSync} from 'node:child_process';
import {ProcessScope} from '../../src/process/scope.js';
import {takeSnapshot} from '../../src/run/fingerprint/snapshot.js';
import {withPlaceholders} from '../../src/run/fingerprint/starting-point.js';
import {baseEnv} from '../support/base-env.js';
import {tempDir} from '../support/temp-dir.js';

const SETUP = `git init -q -b main . && git config user.name Test && git config user.email test@example.com
echo one > a && git add a && git commit -qm one && git init -q --bare remote.git && echo remote.git > .gitignore
git remote add origin "$PWD/remote.git" && git push -q origin main && git branch side
echo two > a && git stash -q && pwd > where`;

const processes = new ProcessScope();
afterAll(() => processes.close());

let clock = 1_500_000_000;
async function digestAfter(more = '') {
  const dir = tempDir();
  const date = `${(clock += 1000)} +0000`;
  const env = {...baseEnv(tempDir()), GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date};
  execSync(`set -e\n${SETUP}\n${more}`, {cwd: dir, env});
  return (
    await takeSnapshot(dir, {processes, env, portable: (text) => text.replaceAll(dir, '<job>')})
  ).digest;
}

let usual;
beforeAll(async () => (usual = await digestAfter()));

it('is the same in another directory at another time', async () => {
  expect(await digestAfter()).toBe(usual);
});

it.each([
  'echo changed > a',
  'chmod +x a',
  'mkdir empty',
  'ln -s a link',
  'git add where',
  'git commit -q --amend -m reworded',
  'git checkout -q side',
  'git checkout -q --detach',
  'git tag v1',
  'git config push.default nothing',
  'git push -q origin side',
  'echo exit 1 > .git/hooks/pre-commit',
])('changes after `%s`', async (command) => {
  expect(await digestAfter(command)).not.toBe(usual);
});

it('replaces whole paths only', () => {
  const portable = withPlaceholders('/tmp/job', '/app');
  expect(portable('cd /app; cat /app/x ./app.js /apple /srv/app in /app.')).toBe(
    'cd <repository>; cat <repository>/x ./app.js /apple /srv/app in <repository>.',
  );
});
