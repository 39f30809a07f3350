import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {cli, ratio, source, support, timeInTurn} from './measure.mjs';

const JOBS = 12;
const AT_ONCE = 4;
const TURN = {delayMs: 1000};

const {baseEnv} = await support('base-env');
const {startScriptedModel} = await support('agents/scripted-model');
const {tempDir} = await support('temp-dir');
const {testTool} = await support('tools');

/** Twelve three-turn jobs through dynobox, against the same work on Claude Code alone. */
export async function overhead() {
  const {harness} = await source('harness/claude-code/index');
  const {command} = await testTool(harness.tool);
  const model = await startScriptedModel();
  const prompt = model.script([TURN, {shell: 'ls'}, TURN, {shell: 'pwd'}, TURN, {say: 'Done.'}]);
  const assertions = [{type: 'command.called', executable: 'pwd'}];
  const scenarios = Array.from({length: JOBS}, (_, n) => ({name: `job ${n}`, prompt, assertions}));
  const cwd = tempDir({'a.dyno.yaml': JSON.stringify({scenarios})});

  const bare = async () => {
    let left = JOBS;
    const worker = async () => {
      while (left-- > 0) await runBare(command, prompt, model.url);
    };
    await Promise.all(Array.from({length: AT_ONCE}, worker));
  };
  const ours = () => cli(['run', '--concurrency', `${AT_ONCE}`], {cwd, model});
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
