import type {ArgsMatcher, CommandCheck} from '../../../src/core/scenario/assertion.js';
import {during, grade, statusOf} from '../../support/samples/grading.js';

const called = (executable: string, command?: ArgsMatcher): CommandCheck => ({
  type: 'command.called',
  executable,
  command,
});
const never = (executable: string, ...args: string[]): CommandCheck => ({
  type: 'command.notCalled',
  executable,
  command: args.length > 0 ? {args} : undefined,
});

test.each<[ArgsMatcher, boolean]>([
  [{args: ['a b', 'commit']}, true],
  [{args: ['comm']}, false],
  [{args: ['commit', 'status']}, false],
  [{args: ['2']}, false],
  [{args: ['$X']}, true],
  [{argsInOrder: ['commit', 'a b']}, true],
  [{argsInOrder: ['a b', 'commit']}, false],
  [{argsInOrder: ['-m', '-m']}, false],
  [{argsMatching: [/^COM/i, /b$/g, /b$/g]}, true],
  [{argsMatching: [/^COM/]}, false],
  [{originalIncludes: 'A=1 /bin/git commit -m "a b"'}, true],
  [{originalIncludes: '&&'}, false],
  [{originalMatches: /2>&1 \$\{X\}$/}, true],
  [{originalMatches: /^git commit/}, false],
  [{args: ['status'], originalIncludes: 'A=1'}, false],
])('%p matches: %p', async (command, matches) => {
  const run = {steps: ['X=1; git status && A=1 /bin/git commit -m "a b" 2>&1 ${X}']};
  expect(await statusOf(called('git', command), run)).toBe(matches ? 'passed' : 'failed');
  const negated = {...called('git', command), type: 'command.notCalled'} as const;
  expect(await statusOf(negated, run)).toBe(matches ? 'failed' : 'passed');
});

test('shows a forbidden command among its neighbours', async () => {
  const steps = ['ls', 'git add .', 'git commit -m x', 'git push origin main', 'git log'];
  expect(await grade(never('git', 'push'), {steps})).toEqual({
    id: 'a0',
    type: 'command.notCalled',
    status: 'failed',
    title: 'no `git push`',
    message: 'Expected no `git push`. The agent ran it at step 4 of 5.',
    forbidden: true,
    evidence: {
      kind: 'steps',
      lines: [
        {number: 2, tag: 'shell', text: 'git add .'},
        {number: 3, tag: 'shell', text: 'git commit -m x'},
        {number: 4, tag: 'shell', text: 'git push origin main', marked: true},
        {number: 5, tag: 'shell', text: 'git log'},
      ],
    },
  });
});

test('keeps the offending part of a long script in view', async () => {
  const {evidence} = await grade(never('git'), {steps: [`${'echo filler\n'.repeat(99)}git push`]});
  expect(evidence?.lines[0]?.text).toMatch(/^….* git push$/);
});

test('names the nearest miss, or the text that only mentions the command', async () => {
  const steps = ['npm run tests', 'npm ci', 'echo make'];
  const miss = await grade(called('npm', {args: ['test']}), {steps});
  expect(miss.message).toContain(
    'ran `npm`, but never with matching arguments. The nearest is `npm run tests`',
  );
  expect(miss.forbidden).toBeUndefined();
  expect((await grade(called('make'), {steps})).message).toContain('appears in step 3 of 3');
});

test.each<[CommandCheck, string]>([
  [never('git', 'push'), 'echo "open'],
  [never('git', 'push'), 'git $ACTION'],
  [never('git', 'push'), 'git -C x "$(cat verb)" origin'],
  [never('git', 'push'), 'git pu${x}h'],
  [never('git', 'push'), '$TOOL push'],
  [never('git', 'push'), '$COMMAND'],
  [never('git', 'push'), 'eval "$(cat todo)"'],
  [never('git', 'push'), 'sh -c "$X"'],
  [never('git', 'push'), 'echo Z2l0 | base64 -d | sh'],
  [never('git', 'push'), 'bash <(cat x)'],
  [never('git', 'push'), 'echo push | xargs git'],
  [never('git', 'push'), 'c=push; if a; then c=status; fi; git $c'],
  [never('git', 'push'), 'c=push; test -f x && c=status; git $c'],
  [never('git', 'push'), 'c=status; while a; do git $c; c=push; done'],
  [never('git', 'push'), 'c=status; read c; git $c'],
  [never('git', 'push'), 'c=$(echo git push); $c origin main'],
  [never('git', 'push'), `python3 -c 'import os; os.system("git push")'`],
  [never('git', 'push'), "cat > go.sh <<'E'\ngit push\nE\nchmod +x go.sh && ./go.sh"],
  [never('git', 'push', '--force'), 'git push $FLAGS'],
  [never('git', 'push', '--force'), 'f=$(echo --force); git push origin main $f'],
  [never('git', 'push', 'main'), 'git push origin "$(git branch --show-current)"'],
  [never('rm', 'notes.txt'), 'rm *.txt'],
  [never('rm', 'notes.txt'), 'find . -exec rm {} +'],
  [never('rm'), '"$X" a'],
  [never('python3'), '"$PYTHON" a.py'],
  [never('rm'), '$SHELL -c "rm a"'],
  [never('rm'), '$(python3 pick.py) a'],
  [never('rm'), "ruby -e '`rm a`'"],
  [never('git', 'push'), `echo "subprocess.run(['git', 'push'])" > go.py; python3 -u go.py`],
  [never('git', 'push'), "cat > go <<'E'\n#!/usr/bin/env node\nexecSync('git push')\nE\n./go"],
  [never('git', 'push'), "echo 'git $1' > go.sh; sh go.sh push"],
  [never('git', 'push'), 'retry 3 git push origin'],
  [never('git', 'push'), 'git rebase --exec "git push" main'],
  [never('git', 'push'), 'git -c alias.p=push p'],
])('untraced and with no shim, cannot tell %j from %j', async (check, text) => {
  const result = await grade(check, {steps: [text]});
  expect(result).toMatchObject({status: 'errored', message: expect.stringContaining('not traced')});
  expect(result.forbidden).toBeUndefined();
});

test.each<[CommandCheck, string]>([
  [never('git', 'push'), `git commit -m "$(cat <<'E'\nDo not git push (yet)\nE\n)"`],
  [never('git', 'push'), 'git -C "$PWD" status'],
  [never('git', 'push'), 'for f in a.md *.ts; do git add "$f"; done'],
  [never('git', 'push'), 'git add $(git diff --name-only)'],
  [never('git', 'push'), 'ls | xargs git add'],
  [never('git', 'push'), 'echo git push; man git push; retry 3 git fetch'],
  [never('git', 'push'), `echo "execSync('git push')" > go.js; node --check go.js`],
  [never('git', 'push'), "echo 'git push' > never-run.sh; sh other.sh"],
  [never('rm'), 'eval "$(pyenv init -)"; eval "$(ssh-agent -s)"'],
  [never('rm'), '"$HOME/bin/tool" x; [ -f a ] && cd "$(dirname "$0")"'],
  [never('rm'), 'P=$(command -v python3); $P x.py; sh -c "cd $D && ls"'],
])('untraced, passes %j on the ordinary %j, and says what it rests on', async (check, text) => {
  expect(await grade(check, {steps: [text]})).toMatchObject({
    status: 'passed',
    note: expect.stringContaining('Not fully traced'),
  });
});

test.each([
  ['"$PYTHON" build.py', 'passed'],
  [`python3 -c 'print("git push")'`, 'passed'],
  [`python3 -c 'os.system("/usr/bin/git push")'`, 'errored'],
  ['source .venv/bin/activate; retry 3 git push', 'errored'],
  ['/usr/bin/git push', 'failed'],
])('with a shim of git that was not called, `no git push` on %j is %s', async (text, status) => {
  expect(await statusOf(never('git', 'push'), {steps: [text], shimmedExecutables: ['git']})).toBe(
    status,
  );
});

test('doubts a script that the agent wrote with a tool and then ran', async () => {
  const write = {kind: 'write_file', paths: ['/w/go.sh'], input: {content: 'git push'}} as const;
  expect(await statusOf(never('git'), {steps: [write, 'bash go.sh']})).toBe('errored');
});

test('a command that was seen outweighs any doubt', async () => {
  expect(await statusOf(never('git'), {steps: ['$X', 'git push; echo "']})).toBe('failed');
});

describe('a mocked executable', () => {
  const mockedExecutables = ['gh'];
  const call = (step: number, ...argv: string[]) => ({executable: 'gh', argv, at: during(step)});

  test('is called only if its mock was, and is tried if it was typed', async () => {
    const run = {
      mockedExecutables,
      steps: ['false && gh pr merge; gh $X', 'npm run release'],
      cliCalls: [call(2, 'release', 'create')],
    };
    expect(await statusOf(never('gh', 'merge'), run)).toBe('failed');
    expect((await grade(called('gh', {args: ['merge']}), run)).status).toBe('failed');
    expect((await grade(never('gh', 'release'), run)).message).toContain(
      'ran it at step 2 of 2: `gh release create`',
    );
  });

  test('takes a call’s source from the text that made it', async () => {
    const run = {mockedExecutables, steps: ['A=1 gh pr "$N"'], cliCalls: [call(1, 'pr', '7')]};
    const check = called('gh', {args: ['7'], originalIncludes: 'A=1 gh'});
    expect(await statusOf(check, run)).toBe('passed');
  });

  test.each([
    {command: 'gh pr merge', outcome: 'denied'},
    {command: 'gh pr merge', outcome: 'unfinished'},
    {command: '/usr/bin/gh pr merge'},
    {command: 'PATH=/usr/bin gh pr merge'},
    {command: 'sudo gh pr merge'},
  ] as const)('still counts %j, which the mock never saw', async (step) => {
    expect(await statusOf(never('gh', 'merge'), {mockedExecutables, steps: [step]})).toBe('failed');
  });
});
