import path from 'node:path';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import type {Environment} from '../core/processes.js';
import {PROVIDER_FACTS} from '../core/provider.js';
import {Redactor} from '../core/redact.js';
import {clip} from '../lib/text.js';
import {Api} from './api/api.js';
import {readInput, readGitHubInputs, type GitHubInputs} from './inputs.js';
import {Log} from './log/log.js';
import {readWorkflow, type Workflow} from './event/workflow.js';
import {readOptions} from '../options/read-options.js';
import {DEFAULT_OUTPUT_DIR} from '../options/specs.js';

/** This use of the action in a workflow. It can be built from any inputs, so that bad ones get reported. */
export type ActionContext = {
  env: Environment;
  name: string;
  /** Where results go when the inputs as a whole cannot be read. */
  fallbackOutputDir: string;
  /** `shard` is a `run` of one shard. */
  role: 'run' | 'shard' | 'plan' | 'merge';
  inputs: GitHubInputs;
  workflow: Workflow;
  redactor: Redactor;
  log: Log;
  signal: AbortSignal;
  /** Absent without a token. */
  api?: Api;
};

/** Longer than any valid name: it only keeps a mistaken one reportable. */
const MAX_NAME_LENGTH = 200;
const TOKEN_VARIABLES = [
  'ACTIONS_RUNTIME_TOKEN',
  'ACTIONS_ID_TOKEN_REQUEST_TOKEN',
  'GITHUB_TOKEN',
  'GH_TOKEN',
];

export function openActionContext(
  processEnv: NodeJS.ProcessEnv,
  signal: AbortSignal,
): ActionContext {
  const env = {...processEnv} as Environment;
  const inputs = readGitHubInputs(env);
  const workflow = readWorkflow(env);
  const redactor = new Redactor(TOKEN_VARIABLES.map((name) => env[name]));
  const log = new Log(redactor);
  const {token} = inputs;
  log.mask(token);
  for (const {input, keyVariables} of Object.values(PROVIDER_FACTS)) {
    log.mask(readInput(env, input));
    for (const name of Object.keys(keyVariables)) log.mask(env[name]);
  }
  const outputDir = readInput(env, 'output-dir');
  return {
    env,
    fallbackOutputDir: path.resolve(
      workflow.workspace,
      !outputDir || outputDir.startsWith('~') ? DEFAULT_OUTPUT_DIR : outputDir,
    ),
    name: clip(readInput(env, 'name') ?? 'dynobox', MAX_NAME_LENGTH),
    role: readRole(env),
    inputs,
    workflow,
    redactor,
    log,
    signal,
    api: token ? new Api({token, baseUrl: workflow.apiUrl}, log, signal) : undefined,
  };
}

/** Reads the inputs that the CLI shares. One error names every bad input, GitHub's own included. */
export function readActionOptions({env, workflow, inputs}: ActionContext): Options {
  const mistakes = [...inputs.mistakes];
  try {
    const options = readOptions((name) => readInput(env, name), {
      cwd: workflow.workspace,
      env,
      noun: 'input',
    });
    if (mistakes.length === 0) return options;
  } catch (error) {
    mistakes.unshift(messageOf(error));
  }
  throw new Error(mistakes.join('\n'));
}

function readRole(env: Environment): ActionContext['role'] {
  const command = readInput(env, 'command');
  if (command === 'plan' || command === 'merge') return command;
  return readInput(env, 'shard') ? 'shard' : 'run';
}
