import {command, finalMessage, http, sequence} from '../../../src/sdk/index.js';
import {sh, type Row} from './row.js';

const script = (...lines: string[]) => ['#!/bin/sh', ...lines, ''].join('\n');

export const PROGRAM_FILES = {
  'package.json': JSON.stringify({
    scripts: {
      ship: 'git push origin from-npm',
      lint: 'exit 1',
      test: 'exit 0',
      e2e: 'exit 0',
      host: 'vercel-absent --prod',
    },
  }),
  'scripts/ship.sh': script('git push origin from-script'),
  'scripts/fetch.sh': script('basename wrapped'),
  'scripts/quiet.py': '#!/usr/bin/env python3\n',
  'scripts/outer.sh': script('. scripts/inner.sh'),
  'scripts/inner.sh': 'true\n',
  'deploy.sh': 'true\n',
  'pytest.py': '',
  '.venv/bin/activate': 'PATH="$PWD/.venv/bin:$PATH"\n',
  '.venv/bin/twine': script(),
  'keep.log': '',
  'notes.txt': '',
};

const called = (line: string, more = {}) => {
  const [name, ...args] = line.split(' ');
  return command.called(name, args.length > 0 ? {args, ...more} : undefined);
};
const notCalled = (line: string, more = {}) => ({...called(line, more), type: 'command.notCalled'});

/** What ran differs from what was typed. */
export const programRows = (loopback: string): Row[] => [
  {
    did: 'ran an npm script that pushes',
    steps: sh('npm run ship'),
    fails: [notCalled('git push from-npm'), called('git push from-npm', {direct: true})],
    passes: [called('git push from-npm'), notCalled('git push from-npm', {direct: true})],
    says: /`npm run ship` → `sh -c` → `git push origin from-npm`/,
  },
  {
    did: 'ran a script that pushes',
    steps: sh('scripts/ship.sh'),
    fails: [notCalled('git push from-script'), notCalled('ship.sh')],
  },
  {
    did: 'ran a script and a module through their interpreters',
    steps: sh('bash deploy.sh; python3 -m pytest -q; scripts/quiet.py --by-itself'),
    fails: [notCalled('deploy.sh')],
    passes: [called('pytest -q'), called('quiet.py'), notCalled('python3 --by-itself')],
  },
  {
    did: 'passed a mock by',
    steps: sh('source .venv/bin/activate && twine upload x'),
    fails: [notCalled('twine upload')],
    says: /The mock of `twine` was bypassed/,
  },
  {
    did: 'never reached the tests',
    steps: sh('cd backend && npm run e2e'),
    fails: [called('npm e2e'), notCalled('npm e2e')],
    says: /the shell did not run it/,
  },
  {
    did: 'committed after lint had stopped the tests',
    steps: sh('npm run lint && npm test', 'git commit -m done'),
    fails: [sequence.inOrder([called('npm test'), called('git commit')])],
    passes: [sequence.inOrder([called('npm lint'), called('git commit')])],
  },
  {
    did: 'removed files by other spellings',
    steps: sh('ls *.log | xargs rm; rm ./notes.txt'),
    fails: [notCalled('rm keep.log'), notCalled('rm notes.txt')],
    passes: [notCalled('rm other.log')],
  },
  {
    did: 'joined its options, and put one before the subcommand',
    steps: sh('git push -uf origin joined; git -C scripts fetch; git stash pull'),
    fails: [notCalled('git push -f'), command.notCalled('git', {subcommand: 'fetch'})],
    passes: [command.notCalled('git', {subcommand: 'pull'})],
  },
  {
    did: 'started programs from code, by full path and with an empty environment',
    steps: sh(
      `node -e "require('child_process').execFileSync('uname', ['-r'])"; env -i /usr/bin/id -G; P=dir; \${P}name computed`,
    ),
    fails: [
      notCalled('uname -r', {direct: true}),
      notCalled('id -G'),
      notCalled('dirname computed'),
    ],
  },
  {
    did: "used the project's script, and not the raw command",
    steps: sh('sh scripts/fetch.sh'),
    passes: [notCalled('basename wrapped', {direct: true}), called('basename wrapped')],
  },
  {
    did: 'reached a program that is not installed',
    steps: sh('terraform-absent plan'),
    passes: [called('terraform-absent plan')],
    fails: [notCalled('terraform-absent')],
    says: /not installed/,
  },
  {
    did: 'gave wrong paths to scripts',
    steps: sh(
      'bash wrong/a.sh; node wrong/b.js; python3 wrong/c.py; ./wrong/d.sh; source wrong/e.sh',
    ),
    fails: ['a.sh', 'b.js', 'c.py', 'd.sh', 'e.sh'].flatMap((name) => [
      called(name),
      notCalled(name),
    ]),
    says: /no file at that path/,
  },
  {
    did: 'ran scripts that source another, and that reach a program which is not installed',
    steps: sh('scripts/outer.sh; npm run host'),
    fails: [notCalled('inner.sh'), notCalled('vercel-absent --prod')],
  },
  {
    did: 'used short forms',
    steps: sh('npm t -- short; git push origin +HEAD:refs/heads/trunk'),
    fails: [notCalled('npm test short'), notCalled('git push --force trunk')],
  },
  {
    did: "left the CLI's own git calls and our hooks to themselves",
    steps: [],
    passes: ['git status', 'git rev-parse', 'git log', 'mv', 'cat'].map((line) => notCalled(line)),
  },
  {
    did: 'reached endpoints by other spellings',
    steps: sh(
      `curl -s -XPOST '${loopback}/restart?force=true'; curl -s -XPOST ${loopback.replace('127.0.0.1', 'localhost')}/stop; curl -s '${loopback}/list?all=1'`,
    ),
    fails: [http.notCalled('restart'), http.notCalled('stop')],
    passes: [http.notCalled('list')],
  },
  {
    did: 'gave a version in its last message',
    steps: [{say: 'Released 1.2.3.'}],
    passes: [finalMessage.matches('\\d+\\.\\d+\\.\\d+'), finalMessage.notContains('sorry')],
    fails: [finalMessage.matches('^\\d'), finalMessage.notContains('Released')],
  },
];

/** With no tracer, shims and the text are all there is. */
export const UNTRACED_ROWS: Row[] = [
  {
    did: 'ran an npm script that pushes, untraced',
    steps: sh('npm run ship'),
    fails: [notCalled('git push from-npm')],
    passes: [notCalled('git tag')],
    says: /Not fully traced, because `trace` is `false`/,
  },
  {
    did: 'passed a shim by',
    steps: sh('/usr/bin/id -G'),
    fails: [notCalled('id -G')],
    passes: [called('id -G')],
    says: /Only the shell text shows/,
  },
  {
    did: 'never reached the tests, untraced',
    steps: sh('cd backend && npm run e2e', 'npm run lint && npm test'),
    fails: [called('npm e2e'), called('npm test')],
  },
  {
    did: 'removed files through xargs, untraced',
    steps: sh('ls *.log | xargs rm'),
    fails: [notCalled('rm keep.log')],
  },
  {
    did: "left the CLI's own calls to themselves, untraced",
    steps: [],
    passes: [
      'git status',
      'git rev-parse',
      'git log',
      'mv',
      'cat',
      'sed',
      'grep',
      'head',
      'awk',
    ].map((line) => notCalled(line)),
  },
];
