import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdirSync, readFileSync, rmSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {GITHUB_INPUTS} from '../../src/github/inputs.js';
import {loadHarness} from '../../src/harness/registry.js';
import {OPTION_SPECS} from '../../src/options/specs.js';
import {baseEnv} from './base-env.js';
import {bundleDir} from './bundle.js';
import {payloadOf, runnerVariables, type WorkflowEvent} from './github/events.js';
import {readLog} from './github/runner-log.js';
import {TOKEN, type GitHub} from './github/server.js';
import {NO_REGISTRY} from './run-suite.js';
import {tempDir, writeFiles} from './temp-dir.js';
import {testTool, TOOLS_DIR} from './tools.js';

type ActionRequest = {
  event: WorkflowEvent;
  /** The checkout. */
  files?: Record<string, string>;
  inputs?: object;
  env?: Record<string, string>;
  runId?: number;
  attempt?: number;
  /** The harnesses that the runner's tool cache already holds. */
  warm?: string[];
  node?: string;
  /** False leaves out the defaults of `action.yml`, as when the bundle is started by hand. */
  defaults?: boolean;
};

const DEFAULTS = Object.fromEntries(
  [...OPTION_SPECS, ...GITHUB_INPUTS]
    .filter(({only}) => only !== 'cli')
    .map((spec) => [spec.name, (spec.default ?? '').replace('${{ github.token }}', TOKEN)]),
);

/** A hosted runner: each job gets an empty machine, always at the same paths. One job at a time. */
export function hostedRunner(github: GitHub) {
  const root = path.join(tempDir(), 'runner');
  const at = (name: string) => path.join(root, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  let lastRunId = 100;

  /** Starts the bundle as the runner does. */
  async function start(request: ActionRequest) {
    const {event, files = {}, warm = [], runId = ++lastRunId, attempt, defaults = true} = request;
    rmSync(root, {recursive: true, force: true});
    for (const dir of ['home', 'temp', 'tmp', 'tools', 'work'])
      mkdirSync(at(dir), {recursive: true});
    writeFiles(root, {'event.json': payloadOf(event), output: '', summary: '', env: '', path: ''});
    writeFiles(at('work'), files);
    for (const id of warm) await testTool((await loadHarness(id)).tool);
    if (warm.length > 0) symlinkSync(TOOLS_DIR, at('tools/dynobox'));

    const inputs = {...(defaults ? DEFAULTS : {}), ...request.inputs};
    const main = path.join(bundleDir(), 'action.js');
    const child = spawn(request.node ?? process.execPath, [main], {
      cwd: at('work'),
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...baseEnv(at('home')),
        ...NO_REGISTRY,
        ...runnerVariables(github, event, {runId, attempt, inputs}),
        GITHUB_WORKSPACE: at('work'),
        GITHUB_EVENT_PATH: at('event.json'),
        GITHUB_OUTPUT: at('output'),
        GITHUB_STEP_SUMMARY: at('summary'),
        GITHUB_ENV: at('env'),
        GITHUB_PATH: at('path'),
        RUNNER_TEMP: at('temp'),
        RUNNER_TOOL_CACHE: at('tools'),
        TMPDIR: at('tmp'),
        ...request.env,
      },
    });
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (printed += text));
    }
    const done = once(child, 'close').then(([code]) => {
      const set = [...read('output').matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)];
      const outputs = Object.fromEntries(set.map(([, name, , value]) => [name, value]));
      const report = outputs.report && JSON.parse(readFileSync(outputs.report, 'utf8'));
      return {code, runId, outputs, report, summary: read('summary'), log: readLog(printed)};
    });
    return {child, done, printed: () => printed};
  }

  return {start, run: async (request: ActionRequest) => (await start(request)).done};
}
