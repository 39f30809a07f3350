import {execFileSync} from 'node:child_process';
import fc from 'fast-check';
import {shellWord} from '../../../src/lib/text.js';
import {parseScript} from '../../../src/grade/shell/parse.js';
import {couldBe, textOf} from '../../../src/grade/shell/word.js';

const commandsOf = (text: string) =>
  parseScript(text).commands.map(({executable, args}) =>
    [executable, ...args.map(textOf)].join(' '),
  );

test.each([
  'a; git push',
  'a && b || git push',
  'a |& git push',
  'server & git push',
  'a\ngit push',
  'git \\\n  push',
  '(git push; echo $?)',
  '{ git push; } 2>&1',
  'if git push; then a; fi',
  'if a; then b; elif c; then d; else git push; fi',
  'until git push; do a; done',
  'while a; do git push; done',
  'for x in a; do git push; done',
  'for ((i=0;i<2;i++)); do git push; done',
  'case $x in a) git push;; esac',
  'echo $(git push)',
  'echo "x `git push`"',
  'echo `echo \\`git push\\``',
  'x=$(git push)',
  'export x=$(git push)',
  'echo ${x:-$(git push)}',
  'echo $(( $(git push) + 1 ))',
  '[[ -n $(git push) ]]',
  'diff <(git push) x',
  'cat <<E\n$(git push)\nE',
  'f() { git push; }; f',
  'f() { git push; }; trap f EXIT',
  'run() { "$@"; }; run git push',
  'f() { git "$1"; f; }; f push',
  'eval "git push"',
  'eval git push',
  "trap 'git push' EXIT",
  "bash -lc 'git push'",
  "/bin/bash --noprofile -euo pipefail -c -- 'git push'",
  `sh -c "bash -c 'zsh -c \\"git push\\"'"`,
  `sh -c 'git "$1"' _ push`,
  'bash <<E\ngit push\nE',
  "sh -s <<-'E'\n\tgit push\n\tE",
  'sh <<< "git push"',
  'echo git push | sh',
  'echo git push | sudo -s',
  "printf '%s\\n' 'git push' | bash",
  'cat <<E | sh\ngit push\nE',
  'A=1 B="2 3" /usr/bin/git push',
  `g"i"t 'pu'sh ""`,
  "\\git $'\\x70ush'",
  'git >out push 2>&1',
  '>out git push',
  '! time git push',
  'env -i -u X A=1 git push',
  "env -S 'git push'",
  'sudo -Eu root -- git push',
  'sudo --user root env A=1 nohup nice -n 5 git push',
  'timeout -k 1 --signal=KILL 5s git push',
  'stdbuf -oL git push',
  'command git push',
  'exec git push',
  'flock -w 3 lock git push',
  "flock lock -c 'git push'",
  "flock lock sh -c 'git push'",
  "su me -c 'git push'",
  "watch -n 1 'git push'",
  'ls | xargs -n 1 -I {} git push',
  "ls | xargs sh -c 'git push'",
  'find . -exec true \\; -execdir git push \\;',
  'G=git; $G push',
  'c="git push"; $c',
  'c="git push"; eval "$c"',
  'c=status; c=push; git $c',
  'a=(git push); "${a[@]}"',
  'for c in status push; do git "$c"; done',
  '$(which git) push',
  '{git,push}',
  'npx git push',
  'uv run --with x git push',
])('sees `git push` in %j', (text) => {
  expect(commandsOf(text)).toContain('git push');
  expect(parseScript(text).unreadable).toBeUndefined();
});

test.each([
  'echo git push',
  "echo '$(git push)'",
  'a # git push',
  'cat <<E\ngit push\nE',
  "cat <<'E'\n$(git push)\nE",
  'command -v git push',
  'sudo -u git push',
  'bash -n <<E\ngit push\nE',
  'sh script.sh <<E\ngit push\nE',
  'c=push; c=status; git $c',
])('sees no `git push` in %j', (text) => {
  expect(commandsOf(text)).not.toContain('git push');
});

test('lists a wrapper and its inner command, but not a shell that only carries a script', () => {
  expect(commandsOf("bash -c 'sudo rm a#b ${X}'")).toEqual(['sudo rm a#b $X', 'rm a#b $X']);
});

test('orders commands as they would run, and counts a substitution once', () => {
  expect(commandsOf('f() { c; }; b "$(a)"; f')).toEqual(['a', 'b $(a)', 'f', 'c']);
  expect(commandsOf('sh -c "b $(a)"').filter((command) => command === 'a')).toHaveLength(1);
});

test('keeps the source of each command as written', () => {
  const [, command] = parseScript('a &&  X=1 ./bin/b "c d" >out ; e').commands;
  expect(command).toMatchObject({executable: 'b', source: 'X=1 ./bin/b "c d" >out', start: 6});
});

test.each([
  ['an open quote', 'echo "a'],
  ['an open if', 'if a; then'],
  ['a broken inner script', `sh -c 'echo "a'`],
  ['a broken substitution', 'echo $(if)'],
  ['endless nesting', `x='eval "$x"'; eval "$x"`],
  ['deep brackets', `${'( '.repeat(5000)}a${' )'.repeat(5000)}`],
  ['a loop bomb', `${'for a in 1 2 3 4 5 6 7 8 9; do '.repeat(9)} x; ${'done; '.repeat(9)}`],
  [
    'a loop bomb with no command',
    `${'for a in 1 2 3 4 5 6 7 8 9; do '.repeat(12)} ((1)); ${'done; '.repeat(12)}`,
  ],
])('reports %s as unreadable', (_, text) => {
  expect(parseScript(text).unreadable).toEqual(expect.any(String));
});

test('gives up on a value that doubles without end', () => {
  expect(commandsOf(`x=ab; ${'x=$x$x; '.repeat(60)} git push`)).toEqual(['git push']);
});

const shellish = fc.string({unit: fc.constantFrom(...'ab =$\'"`\\(){}[]<>|&;#*\n'), maxLength: 30});
const argument = shellish.filter((text) => text !== '');

test('never throws, and keeps every span inside the text', () => {
  fc.assert(
    fc.property(shellish, (text) =>
      parseScript(text).commands.every(({start, end}) => start >= 0 && end <= text.length),
    ),
    {numRuns: 1000},
  );
});

test('recovers any arguments through any stack of wrappers', () => {
  const wrapper = fc.constantFrom<(script: string) => string>(
    (script) => `bash -lc ${shellWord(script)}`,
    (script) => `eval ${shellWord(script)}`,
    (script) => `timeout 5 sh -c ${shellWord(script)}`,
    (script) => `sh <<< ${shellWord(script)}`,
    (script) => `x=$( ${script} )`,
    (script) => `if a; then ${script}; fi`,
  );
  fc.assert(
    fc.property(fc.array(argument), fc.array(wrapper, {maxLength: 3}), (args, wrappers) => {
      const inner = ['tool', ...args.map(shellWord)].join(' ');
      const {commands} = parseScript(wrappers.reduce((script, wrap) => wrap(script), inner));
      const found = commands.filter(({executable}) => executable === 'tool');
      expect(found.map((command) => command.args.map(textOf))).toEqual([args]);
    }),
    {numRuns: 300},
  );
});

test('splits and unquotes words as a real shell does', () => {
  const part = fc.constantFrom(
    'a',
    '"b c"',
    "'$v'",
    '\\ ',
    '$v.',
    '"$v"',
    '${v}',
    '"\\""',
    '#',
    ' ',
  );
  const lines = fc
    .sample(fc.array(part, {maxLength: 6}), 200)
    .map((parts) => `p x${parts.join('')}`);
  const prelude = 'v="1 2"\n';
  const printer = `p() { for w; do printf '<%s>' "$w"; done; echo; }\n`;
  const real = execFileSync('/bin/sh', ['-c', printer + prelude + lines.join('\n')], {
    encoding: 'utf8',
  });
  const ours = parseScript(prelude + lines.join('\n')).commands.map(({args}) =>
    args.map((word) => `<${textOf(word)}>`).join(''),
  );
  expect(ours).toEqual(real.trimEnd().split('\n'));
});

test('a computed word could be whatever its holes are filled with', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.string(), fc.string())), (parts) => {
      const hole = {text: '$x', kind: 'variable', splits: false} as const;
      const word = {pieces: ['=', ...parts.flatMap(([fixed]) => [hole, fixed])], written: ''};
      const filled = parts.map(([fixed, value]) => value + fixed).join('');
      return couldBe(word, `=${filled}`) && !couldBe(word, `+${filled}`);
    }),
  );
});
