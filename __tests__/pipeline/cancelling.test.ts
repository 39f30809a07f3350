import {existsSync} from 'node:fs';
import path from 'node:path';
import {runSuite} from '../support/run-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';
import {until} from '../support/until.js';

it('is cancelled without waiting for a config that is still loading', async () => {
  const dir = tempDir();
  const [released, ended] = [path.join(dir, 'released'), path.join(dir, 'ended')];
  const config = `import {existsSync, writeFileSync} from 'node:fs';
    while (!existsSync(${JSON.stringify(released)})) await new Promise((go) => setTimeout(go, 10));
    writeFileSync(${JSON.stringify(ended)}, '');
    throw 1;`;
  const {report} = await runSuite({
    files: {'a.dyno.mjs': config},
    host: {signal: AbortSignal.abort()},
  });
  // A module that is left loading would keep Jest's worker from exiting.
  writeFiles(dir, {released: ''});
  await until(() => existsSync(ended));
  expect(report).toMatchObject({conclusion: 'cancelled', problems: []});
});
