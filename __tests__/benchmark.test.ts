import {spawnSync} from 'node:child_process';
import {baseEnv} from './support/base-env.js';
import {tempDir} from './support/temp-dir.js';

// The benchmarks import source files by name, and nothing else notices when one of those moves.
test('every benchmark loads', () => {
  const {stderr} = spawnSync(process.execPath, ['scripts/benchmark/run.mjs', 'absent'], {
    env: baseEnv(tempDir()),
    encoding: 'utf8',
  });
  expect(stderr).toContain('No benchmark "absent". Use: overhead');
});
