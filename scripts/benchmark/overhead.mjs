import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {cli, ratio, source, support, timeInTurn} from './measure.mjs';

const {baseEnv} = await support('base-env');
const {startScriptedModel} = await support('agents/scripted-model');
const {tempDir} = await support('temp-dir');
const {testTool} = await support('tools');

/** Twelve three-turn jobs, traced, against the same work on Claude Code alone. */
export function overhead() {
  const turn = {delayMs: 1000};
  return compareWithBareCli({
    jobs: 12,
    atOnce: 4,
    steps: [turn, {shell: 'ls'}, turn, {shell: 'pwd'}, turn, {say: 'Done.'}],
    assertions: [{type: 'command.called', executable: 'pwd'}],
  });
}

/** Sixteen one-turn jobs, as trigger queries are, against the same work on Claude Code alone. */
export function shortJobs() {
  return compareWithBareCli({
    jobs: 16,
    atOnce: 2,
    steps: [{delayMs: 2000}, {say: 'Done.'}],
    assertions: [{type: 'finalMessage.contains', text: 'Done'}],
  });
}

async function compareWithBareCli({jobs, atOnce, steps, assertions}) {
  const {harness} = await source('harness/claude-code/index');
  const {command} = await testTool(harness.tool);
  const model = await startScriptedModel();
  const prompt = model.script(steps);
  const scenarios = Array.from({length: jobs}, (_, n) => ({name: `job ${n}`, prompt, assertions}));
  const cwd = tempDir({'a.dyno.yaml': JSON.stringify({scenarios})});

  const bare = async () => {
    let left = jobs;
    const worker = async () => {
      while (left-- > 0) await runBare(command, prompt, model.url);
    };
    await Promise.all(Array.from({length: atOnce}, worker));
  };
  const ours = () => cli(['run', '--concurrency', `${atOnce}`], {cwd, model});
  try {
    return ratio(...(await timeInTurn(5, ours, bare)), 'ms');
  } finally {
    await model.close();
  }
}

async function runBare(command, prompt, url) {
  const env = {
    ...baseEnv(tempDir()),
    TMPDIR: tempDir(),
    ANTHROPIC_API_KEY: 'made-up-key',
    ANTHROPIC_BASE_URL: url,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    DISABLE_AUTOUPDATER: '1',
    DISABLE_TELEMETRY: '1',
    DISABLE_ERROR_REPORTING: '1',
  };
  const args = ['-p', '--output-format', 'stream-json', '--verbose'];
  const child = spawn(command, args, {cwd: tempDir(), env, stdio: ['pipe', 'ignore', 'inherit']});
  child.stdin.end(prompt);
  const [code] = await once(child, 'exit');
  if (code !== 0) throw new Error(`The bare CLI exited with ${code}.`);
}
