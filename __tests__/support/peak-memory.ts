import {readFileSync} from 'node:fs';
import {SYSTEM_PATH} from './base-env.js';
import {runCli} from './run-cli.js';
import {tempDir} from './temp-dir.js';

// On Linux `maxRSS` starts from the parent's size, so there the process's own figure is read.
const NOTE_PEAK = `const fs = require('fs');
process.on('exit', () => {
  const own = process.platform === 'linux' && /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  fs.writeFileSync(__dirname + '/peak', own ? own[1] : String(process.resourceUsage().maxRSS));
});`;

/** The peak resident memory of the CLI's own process, on a run that must pass. */
export async function peakMegabytes(args, {cwd, env = {}}) {
  const dir = tempDir({'note.cjs': NOTE_PEAK});
  const {code, stdout, stderr} = await runCli(args, {
    cwd,
    env: {...env, NODE_OPTIONS: `-r ${dir}/note.cjs`},
  });
  if (code !== 0) throw new Error(`The run failed:\n${stdout.slice(-3000)}${stderr}`);
  return Number(readFileSync(`${dir}/peak`, 'utf8')) / 1024;
}

/** Real CLIs cut long tool output themselves, so a stand-in prints it, 100 KB a call. */
export function peakWithOutput(megabytes) {
  const program = `#!/usr/bin/env node
const print = (event) => new Promise((done) => process.stdout.write(JSON.stringify(event) + '\\n', done));
const stdout = 'a line of a long log\\n'.repeat(4600);
(async () => {
  if (process.argv.includes('--version')) return;
  for (let n = 0; n < ${megabytes * 10}; n++) {
    const shellToolCall = {args: {command: 'cat log'}, result: {success: {stdout}}};
    await print({type: 'tool_call', subtype: 'completed', call_id: n, tool_call: {shellToolCall}});
  }
  await print({type: 'result', subtype: 'success', result: 'The "last" words.'});
})();`;
  const assertions = [{type: 'transcript.contains', text: 'The "last" words.'}];
  const dyno = {harnesses: ['cursor'], scenarios: [{name: 'loud', prompt: 'Go.', assertions}]};
  const env = {
    PATH: `${tempDir({'cursor-agent': program})}:${SYSTEM_PATH}`,
    CURSOR_API_KEY: 'made-up-key',
  };
  return peakMegabytes(['run'], {cwd: tempDir({'a.dyno.yaml': JSON.stringify(dyno)}), env});
}
