import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {stringify} from 'yaml';
import {cli, ratio, support, timeInTurn} from './measure.mjs';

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

/** `plan` on one YAML dyno, against Node doing nothing. Both get only a home, since some variables slow Node down. */
export async function startUp() {
  const options = {cwd: repository(1, 1), env: {HOME: tempDir()}};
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

/** Skills side by side, each with three evals of four checks and twenty trigger queries. */
function marketplace(skills) {
  const list = (length, make) => Array.from({length}, (_, n) => make(n));
  const evals = list(3, (id) => ({
    id,
    prompt: `Task ${id}.`,
    files: ['evals/files/input.csv'],
    assertions: list(4, (n) => `Check ${n} holds`),
  }));
  const queries = list(20, (n) => ({query: `Query ${n}`, should_trigger: n < 10}));
  const files = list(skills, (n) => [
    [`skills/s${n}/SKILL.md`, `---\nname: s${n}\ndescription: Skill ${n}.\n---\n`],
    [`skills/s${n}/evals/evals.json`, JSON.stringify({skill_name: `s${n}`, evals})],
    [`skills/s${n}/evals/triggers.json`, JSON.stringify(queries)],
    [`skills/s${n}/evals/files/input.csv`, 'a,b\n'],
  ]);
  return tempDir(Object.fromEntries(files.flat()));
}

/** Planning the evals and trigger sets of 500 skills against those of 50. */
export async function skillScaling() {
  const plan = (cwd) => () => cli(['plan'], {cwd});
  return ratio(...(await timeInTurn(3, plan(marketplace(500)), plan(marketplace(50)))), 'ms');
}
