import {spawnSync} from 'node:child_process';
import {buildSync} from 'esbuild';
import {PROJECT_ROOT} from '../support/tools.js';

it('winds down when its terminal is closed, so that no agent outlives it', () => {
  const contents = `
    import {abortOnSignals, exitCodeAfter} from './src/process/signals.ts';
    const signal = abortOnSignals();
    signal.onabort = () => process.exit(exitCodeAfter(signal));
    setTimeout(() => {}, 60_000);
    process.kill(process.pid, 'SIGHUP');`;
  const stdin = {contents, resolveDir: PROJECT_ROOT};
  const [{text}] = buildSync({stdin, bundle: true, platform: 'node', write: false}).outputFiles;
  expect(spawnSync(process.execPath, ['-e', text], {env: {}}).status).toBe(129);
});
