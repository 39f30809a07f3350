// `npm test`: installs what is missing, builds a bundle from today's source, and runs Jest.
// Arguments go to Jest.
import {execFileSync, spawnSync} from 'node:child_process';
import {existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');
const run = (command, args) => execFileSync(command, args, {cwd: root, stdio: 'inherit'});
const has = (command) => spawnSync('/bin/sh', ['-c', `command -v ${command}`]).status === 0;

if (!existsSync(path.join(root, 'node_modules/jest')))
  run('npm', ['ci', '--no-audit', '--no-fund']);

if (process.getuid() === 0 && has('apt-get')) run('bash', ['.ci/system-packages']);

// Only root can install these. CI never goes without them.
const lacking = [
  [
    'Chromium',
    has('chromium') || has('google-chrome'),
    'ui/server|html/page|junit|executors/(browser|host-tools)|e2e/zero-qa',
  ],
  ['strace', has('strace'), 'e2e/(tracing|verdicts)'],
  ['bubblewrap', has('bwrap'), 'e2e/sandbox'],
  ['adb', has('adb'), 'e2e/zero-qa-devices'],
].filter(([, present]) => !present && !process.env.CI);
const leftOut = lacking.map(([, , tests]) => `--testPathIgnorePatterns=__tests__/.*(${tests})`);

// Codex's sandbox makes this directory whatever TMPDIR says. One that exists is the developer's own.
const codexDir = `/tmp/codex-daemon-${process.getuid()}`;
const hadCodexDir = existsSync(codexDir);

// A short name, because sockets' paths lie below it.
const scratch = mkdtempSync(path.join(tmpdir(), 'dt-'));
try {
  const bundle = path.join(scratch, 'dist');
  run(process.execPath, ['scripts/build.mjs', bundle]);
  run(process.execPath, ['scripts/install-test-tools.mjs']);
  const temp = path.join(scratch, 't');
  mkdirSync(temp);
  const env = {...process.env, DYNOBOX_TEST_BUNDLE: bundle, TMPDIR: temp};
  const args = ['run', '--silent', 'jest', '--', ...process.argv.slice(2), ...leftOut];
  process.exitCode = spawnSync('npm', args, {cwd: root, env, stdio: 'inherit'}).status ?? 1;
  // Recent versions of npm keep compiled code there.
  const leftovers = readdirSync(temp).filter((name) => name !== 'node-compile-cache');
  if (leftovers.length > 0) {
    console.error(`The tests left these in the temporary directory: ${leftovers.join(', ')}`);
    process.exitCode = 1;
  }
  for (const [name] of lacking) {
    console.log(`The tests that need ${name} were NOT run. \`.ci/run\` installs it, with sudo.`);
  }
} finally {
  rmSync(scratch, {recursive: true, force: true});
  // `rmdir` leaves it if a Codex has begun to use it.
  if (!hadCodexDir) spawnSync('rmdir', [codexDir]);
}
