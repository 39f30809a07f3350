import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {stringify} from 'yaml';
import {cli, ratio, support, timeInTurn} from './measure.mjs';

const {baseEnv} = await support('base-env');
const {bundleDir} = await support('bundle');
const {tempDir} = await support('temp-dir');

function repository(files, scenariosEach) {
  const scenario = (_, n) => ({
    name: `scenario ${n}`,
    prompt: 'Run the tests.',
    assertions: [{type: 'command.called', executable: 'npm'}],
  });
  const dyno = stringify({
    harnesses: ['claude-code', 'codex'],
    scenarios: Array.from({length: scenariosEach}, scenario),
  });
  return tempDir(
    Object.fromEntries(Array.from({length: files}, (_, n) => [`${n}.dyno.yaml`, dyno])),
  );
}

/** `plan` on one YAML dyno, against Node doing nothing. */
export async function startUp() {
  const options = {cwd: repository(1, 1), env: baseEnv(tempDir())};
  const node = (args) => () => {
    if (spawnSync(process.execPath, args, options).status !== 0)
      throw new Error(`node ${args.join(' ')} failed.`);
  };
  return ratio(
    ...(await timeInTurn(21, node([path.join(bundleDir(), 'cli.js'), 'plan']), node(['-e', '0']))),
    'ms',
  );
}

/** Planning 20,000 jobs against 2,000, each a scenario of its own on two harnesses. */
export async function planScaling() {
  const plan = (cwd) => () => cli(['plan'], {cwd});
  return ratio(
    ...(await timeInTurn(3, plan(repository(100, 100)), plan(repository(10, 100)))),
    'ms',
  );
}
