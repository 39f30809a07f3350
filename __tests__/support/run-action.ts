import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdirSync, readFileSync, rmSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {parse} from 'yaml';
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
import {PROJECT_ROOT, testTool, TOOLS_DIR} from './tools.js';

type ActionRequest = {
  event: WorkflowEvent;
  /** The checkout. */
  files?: Record<string, string>;
  /** Fills the checkout in another way, such as with git. */
  checkOut?: (dir: string) => void;
  inputs?: object;
  env?: Record<string, string>;
  runId?: number;
  attempt?: number;
  /** The harnesses that the runner's tool cache already holds. */
  warm?: string[];
  node?: string;
  /** Names the directory that holds the runner's paths. */
  machine?: string;
  /** False leaves out the defaults of `action.yml`, as when the bundle is started by hand. */
  defaults?: boolean;
};

const {runs: STEPS} = parse(readFileSync(path.join(PROJECT_ROOT, 'action.yml'), 'utf8'));

const DEFAULTS = Object.fromEntries(
  [...OPTION_SPECS, ...GITHUB_INPUTS]
    .filter(({only}) => only !== 'cli')
    .map((spec) => [spec.name, (spec.default ?? '').replace('${{ github.token }}', TOKEN)]),
);

/** A hosted runner: each job gets an empty machine, by default at the same paths. One job at a time. */
export function hostedRunner(github: GitHub) {
  const machines = tempDir();
  let lastRunId = 100;

  /** Starts the bundle as the runner does. */
  async function start(request: ActionRequest) {
    const {event, files = {}, warm = [], runId = ++lastRunId, attempt, defaults = true} = request;
    const root = path.join(machines, request.machine ?? 'runner');
    const at = (name: string) => path.join(root, name);
    const read = (name: string) => readFileSync(at(name), 'utf8');
    rmSync(root, {recursive: true, force: true});
    for (const dir of ['home', 'temp', 'tmp', 'tools', 'work'])
      mkdirSync(at(dir), {recursive: true});
    writeFiles(root, {'event.json': payloadOf(event), output: '', summary: '', env: '', path: ''});
    writeFiles(root, {state: ''});
    request.checkOut?.(at('work'));
    writeFiles(at('work'), files);
    for (const id of warm) await testTool((await loadHarness(id)).tool);
    if (warm.length > 0) symlinkSync(TOOLS_DIR, at('tools/dynobox'));

    const inputs = {...(defaults ? DEFAULTS : {}), ...request.inputs};
    const env = {
      ...baseEnv(at('home')),
      ...NO_REGISTRY,
      ...runnerVariables(github, event, {runId, attempt, inputs}),
      GITHUB_WORKSPACE: at('work'),
      GITHUB_EVENT_PATH: at('event.json'),
      GITHUB_OUTPUT: at('output'),
      GITHUB_STATE: at('state'),
      GITHUB_STEP_SUMMARY: at('summary'),
      GITHUB_ENV: at('env'),
      GITHUB_PATH: at('path'),
      RUNNER_TEMP: at('temp'),
      RUNNER_TOOL_CACHE: at('tools'),
      TMPDIR: at('tmp'),
      ...request.env,
    };
    const startStep = (file: string, state = {}) => {
      const child = spawn(request.node ?? process.execPath, [path.join(bundleDir(), '..', file)], {
        cwd: at('work'),
        stdio: ['ignore', 'pipe', 'pipe'],
        env: {...env, ...state},
      });
      let printed = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => (printed += text));
      }
      const ended = once(child, 'close').then(([code]) => ({code, log: readLog(printed)}));
      return {child, ended, printed: () => printed};
    };
    const valuesIn = (file: string, prefix = '') =>
      Object.fromEntries(
        [...read(file).matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)].map(([, name, , value]) => [
          prefix + name,
          value,
        ]),
      );
    /** Runs the `post` step, with the state that the main step has saved so far. */
    const post = () => startStep(STEPS.post, valuesIn('state', 'STATE_')).ended;

    const {child, ended, printed} = startStep(STEPS.main);
    const done = ended.then(({code, log}) => {
      const outputs = valuesIn('output');
      const report = outputs.report && JSON.parse(readFileSync(outputs.report, 'utf8'));
      return {code, runId, outputs, report, summary: read('summary'), log, post};
    });
    return {child, done, printed, post};
  }

  return {start, run: async (request: ActionRequest) => (await start(request)).done};
}
