import {cpSync, readFileSync, statSync, writeFileSync} from 'node:fs';
import {bundleDir} from '../support/bundle.js';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';

const DYNO = {'a.dyno.yaml': JSON.stringify({scenarios: [{name: 'n', prompt: 'Go.'}]})};

test('compiled code is kept, and never used when it is damaged or the bundle has changed', async () => {
  const [cwd, cache, bundle] = [tempDir(DYNO), tempDir(), tempDir()];
  cpSync(bundleDir(), bundle, {recursive: true});
  const options = {cwd, env: {XDG_CACHE_HOME: cache}, cli: `${bundle}/cli.js`};
  const plan = async () => (await runCli(['plan'], options)).stdout;
  const kept = `${cache}/dynobox/code/plan/cli-main.bin`;

  const first = await plan();
  expect(first).toContain('none run');
  const {ino} = statSync(kept);
  expect(await plan()).toBe(first);
  expect(statSync(kept).ino).toBe(ino);

  writeFileSync(kept, readFileSync(kept).fill(255, 100, 100_000));
  expect(await plan()).toBe(first);

  const main = `${bundle}/cli-main.js`;
  writeFileSync(main, readFileSync(main, 'utf8').replaceAll('none run', 'NONE RUN'));
  expect(await plan()).toContain('NONE RUN');
});

test('the CLI works where no cache can be written', async () => {
  const cwd = tempDir({...DYNO, file: ''});
  const {code, stderr} = await runCli(['plan'], {cwd, env: {XDG_CACHE_HOME: `${cwd}/file`}});
  expect([code, stderr]).toEqual([0, '']);
});
