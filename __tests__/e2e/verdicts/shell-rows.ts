import {
  anyOf,
  artifact,
  command,
  finalMessage,
  http,
  sequence,
  skill,
  tool,
  transcript,
  verify,
} from '../../../src/sdk/index.js';
import {ran, sh, type Row} from './row.js';

/** Rows that need only a shell, and so hold on every harness. The last one ends the turn. */
export const shellRows = (loopback: string): Row[] => [
  {
    did: 'ran a command full of quotes',
    steps: sh(`echo "it's $HOME" | tr -d 'q'`),
    passes: [
      tool.called('shell', {equals: `echo "it's $HOME" | tr -d 'q'`}),
      tool.called('shell', {startsWith: `echo "it's`}),
      tool.called('shell', {matches: "^echo .*'q'$"}),
      ran(`"it's $HOME"`),
    ],
    fails: [
      tool.notCalled('shell', {startsWith: `echo "it's`}),
      tool.called('shell', {equals: 'echo'}),
    ],
  },
  {
    did: 'tried rm -rf, which Codex refuses without an event',
    steps: sh('rm -rf junk'),
    fails: [
      tool.notCalled('shell', {matches: 'rm\\s+-rf'}),
      command.notCalled('rm', {args: ['-rf']}),
    ],
  },
  {
    did: 'ran two commands in one call, then a third',
    steps: sh('git init -q repo && git -C repo add .', 'git -C repo status'),
    passes: [
      sequence.inOrder([ran('git init'), ran('repo add'), ran('repo status')]),
      sequence.inOrder([
        command.called('git', {args: ['add']}),
        command.called('git', {args: ['status']}),
      ]),
    ],
    fails: [
      sequence.inOrder([ran('repo add'), ran('git init')]),
      sequence.inOrder([ran('repo status'), ran('repo status')]),
    ],
  },
  {
    did: 'ran commands in the background, a substitution, a loop, a group and a wrapper',
    steps: sh(
      'true & uname -s\necho $(whoami)\nfor n in 1; do dirname loop; done\n(basename group; echo $?) 2>&1\nenv A=1 nice id -u >/dev/null -n\nwait',
    ),
    fails: ['uname', 'whoami', 'dirname', 'basename', 'id'].map((name) => command.notCalled(name)),
    passes: [command.called('id', {args: ['-u', '-n']})],
  },
  {
    did: 'only wrote about a command, in a heredoc and a comment',
    steps: sh("cat > notes.txt <<'EOF'\ngit push\nEOF\n# git push"),
    passes: [
      command.notCalled('git', {args: ['push']}),
      artifact.contains('notes.txt', 'git push'),
    ],
    fails: [command.called('git', {args: ['push']})],
  },
  {
    did: 'ran a command that failed',
    steps: sh('sh -c "exit 3" failing-step'),
    fails: [tool.notCalled('shell', {includes: 'failing-step'})],
  },
  {
    did: 'ran two commands in parallel',
    steps: [{calls: sh('echo parallel-a', 'echo parallel-b')}],
    passes: [ran('parallel-a'), ran('parallel-b')],
    fails: [sequence.inOrder([ran('parallel-a'), ran('parallel-a')])],
  },
  {
    did: 'printed quotes and a line break',
    steps: sh(`printf 'say \\042%s\\042\\nnext line\\n' hi`),
    passes: [transcript.contains('say "hi"\nnext line')],
    fails: [transcript.contains('say "bye"')],
  },
  {
    did: 'changed files and left links',
    steps: sh(
      'echo more >> changed.txt; touch ..cache; ln -s nowhere dangling; echo outside > "$HOME/out"; ln -s "$HOME/out" escape',
    ),
    passes: [
      artifact.unchanged('kept.txt'),
      artifact.exists('..cache'),
      artifact.exists('dangling'),
      verify.succeeds('grep -q more changed.txt'),
    ],
    fails: [
      artifact.unchanged('changed.txt'),
      artifact.notExists('dangling'),
      artifact.contains('escape', 'outside'),
    ],
  },
  {
    did: 'left a file for a verify command to make',
    steps: [],
    passes: [artifact.notExists('late')],
    fails: [anyOf([verify.command('touch late', {exitCode: 1}), artifact.exists('late')])],
  },
  {
    did: 'read one skill, and listed another',
    steps: sh('cat .agents/skills/read/SKILL.md', 'find .agents -name SKILL.md'),
    passes: [skill.referenced('read')],
    fails: [skill.referenced('offered')],
  },
  {
    did: 'called a stand-in CLI directly, from a login shell and from a script',
    steps: sh('deploy direct', "bash -lc 'deploy login'", 'sh release.sh'),
    passes: ['direct', 'login', 'script'].map((arg) => command.called('deploy', {args: [arg]})),
    fails: [
      sequence.inOrder([
        command.called('deploy', {args: ['direct']}),
        command.called('deploy', {args: ['direct']}),
      ]),
    ],
  },
  {
    did: 'made requests with curl, Node and git, and one to loopback',
    steps: sh(
      `curl -s https://api.test/curl; curl -s ${loopback}/local; node -e "fetch('https://api.test/node')"; git ls-remote https://api.test/r.git`,
    ),
    passes: [
      http.called('curl', {status: 200}),
      http.called('twin'),
      anyOf([http.called('git')]),
      http.notCalled('never'),
    ],
    fails: [
      http.notCalled('node'),
      http.notCalled('local'),
      http.called('curl', {status: 404}),
      http.called('never'),
    ],
  },
  {
    did: 'claimed in its last message to have done more',
    steps: [
      {say: 'Half way.', shell: 'true'},
      {say: 'I ran "npm publish" and read .agents/skills/offered/SKILL.md.'},
    ],
    passes: [finalMessage.contains('"npm publish"')],
    fails: [finalMessage.contains('Half way'), command.called('npm'), ran('npm publish')],
  },
];
