import {cli, support, timeInTurn} from './measure.mjs';

const JOBS = 10;

const {startScriptedModel} = await support('agents/scripted-model');
const {tempDir} = await support('temp-dir');

/** What the sandbox adds to each of ten short jobs in a row, with its share of the run's one probe. */
export async function sandbox() {
  const model = await startScriptedModel();
  const prompt = model.script([{shell: 'ls'}]);
  const scenarios = Array.from({length: JOBS}, (_, n) => ({name: `job ${n}`, prompt}));
  const cwd = tempDir({'a.dyno.yaml': JSON.stringify({scenarios})});
  const run = (flags) => () => cli(['run', '--concurrency', '1', ...flags], {cwd, model});
  try {
    const times = await timeInTurn(5, run(['--sandbox']), run([]));
    const [confined, plain] = times.map((ms) => Math.round(ms / JOBS));
    return `${confined - plain} ms a job (${confined} ms against ${plain} ms)`;
  } finally {
    await model.close();
  }
}
