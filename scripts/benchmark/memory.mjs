import {ratio, support} from './measure.mjs';

const {peakMegabytes, peakWithOutput} = await support('peak-memory');
const {tempDir} = await support('temp-dir');

const ADAPTER = `export default {
  name: 'instant',
  async run() {
    const now = new Date().toISOString();
    const transcript = [{type: 'assistant', timestamp: now, content: {text: 'Done.'}}];
    return {transcript, result: 'Done.', metadata: {startTime: now, endTime: now, durationMs: 0, exitCode: 0}};
  },
};`;

/** Our process's peak for 2,000 jobs against 200, on an agent that answers at once. */
export async function jobMemory() {
  const peak = (jobs) => {
    const scenario = (_, n) => ({
      key: `s${n}`,
      name: `Scenario ${n}`,
      prompt: 'Go.',
      rubric: 'It went.',
    });
    const config = {
      agents: ['instant'],
      adapters: {instant: './instant.mjs'},
      scenarios: Array.from({length: jobs}, scenario),
    };
    const cwd = tempDir({
      'axis.config.json': JSON.stringify(config, null, 1),
      'instant.mjs': ADAPTER,
    });
    return peakMegabytes(['run', '--no-score'], {cwd});
  };
  return ratio(await peak(2000), await peak(200), 'MB');
}

/** Our process's peak for an agent that prints 200 MB against 2 MB. */
export async function outputMemory() {
  return ratio(await peakWithOutput(200), await peakWithOutput(2), 'MB');
}
