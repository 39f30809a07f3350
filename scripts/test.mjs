// `npm test`: installs what is missing, builds a bundle from today's source, and runs Jest.
// Arguments go to Jest.
import {execFileSync, spawnSync} from 'node:child_process';
import {existsSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');
const run = (command, args) => execFileSync(command, args, {cwd: root, stdio: 'inherit'});

if (!existsSync(path.join(root, 'node_modules/jest')))
  run('npm', ['ci', '--no-audit', '--no-fund']);

const scratch = mkdtempSync(path.join(tmpdir(), 'dynobox-bundle-'));
try {
  const bundle = path.join(scratch, 'dist');
  run(process.execPath, ['scripts/build.mjs', bundle]);
  run(process.execPath, ['scripts/install-test-tools.mjs']);
  const env = {...process.env, DYNOBOX_TEST_BUNDLE: bundle};
  const args = ['run', '--silent', 'jest', '--', ...process.argv.slice(2)];
  process.exitCode = spawnSync('npm', args, {cwd: root, env, stdio: 'inherit'}).status ?? 1;
} finally {
  rmSync(scratch, {recursive: true, force: true});
}
