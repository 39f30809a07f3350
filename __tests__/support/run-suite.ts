import {readFileSync} from 'node:fs';
import path from 'node:path';
import {Redactor} from '../../src/core/redact.js';
import {HARNESS_IDS, loadHarness} from '../../src/harness/registry.js';
import {readOptions} from '../../src/options/read-options.js';
import {execute} from '../../src/pipeline/execute.js';
import {baseEnv} from './base-env.js';
import {tempDir, writeFiles} from './temp-dir.js';
import {testTool, TOOLS_DIR} from './tools.js';
import {splitEnvironment} from '../../src/core/host.js';

/** Made-up keys, with every provider's endpoint on a scripted model. */
export function modelEnv(model) {
  return {
    ANTHROPIC_API_KEY: 'made-up-anthropic-key',
    ANTHROPIC_BASE_URL: model.url,
    OPENAI_API_KEY: 'made-up-openai-key',
    OPENAI_BASE_URL: `${model.url}/v1`,
    GEMINI_API_KEY: 'made-up-gemini-key',
    GOOGLE_GEMINI_BASE_URL: model.url,
  };
}

/** Installs happen in `testTool` alone: the code under test finds them made, or fails. */
export const NO_REGISTRY = {npm_config_offline: 'true', npm_config_registry: 'http://127.0.0.1:1/'};

/** Jest's process is not ours to supervise. How a process ends is tested through the bundle. */
const NO_SUPERVISOR = {watch: (work) => work, takeStrayErrors: () => []};

/**
 * Runs the pipeline in this process, on a temporary repository (or again in `dir`).
 * `flags` are options by name, such as `{'fail-on': 'regression'}`.
 */
export async function runSuite({
  files = {},
  flags = {},
  env = {},
  model,
  dir = tempDir(),
  host = {},
}) {
  writeFiles(dir, files);
  const hostEnv = {...baseEnv(tempDir()), ...NO_REGISTRY, ...(model && modelEnv(model)), ...env};
  const get = (name) => flags[name]?.toString();
  const options = readOptions(get, {cwd: dir, env: hostEnv, noun: 'flag'});
  options.harnessVersions = {...(await installNamed([files, flags])), ...options.harnessVersions};
  const events = [];
  const {report} = await execute(
    options,
    {
      cwd: dir,
      repositoryRoot: dir,
      ...splitEnvironment(hostEnv),
      redactor: new Redactor(),
      signal: new AbortController().signal,
      toolsDir: TOOLS_DIR,
      onEvent: (event) => events.push(event),
      ...host,
    },
    NO_SUPERVISOR,
  );

  const job = (name, harness) => {
    const found = report.jobs.find(
      (each) => each.scenario.name === name && (!harness || each.harness.id === harness),
    );
    if (found) return found;
    throw new Error(`No job "${name}". Problems: ${JSON.stringify(report.problems, null, 1)}`);
  };
  const fileOf = (result, name) =>
    readFileSync(path.join(options.outputDir, result.dir, name), 'utf8');
  const detail = (result) => JSON.parse(fileOf(result, 'detail.json'));
  return {report, dir, outputDir: options.outputDir, events, job, detail, fileOf};
}

/** Installs the CLIs that a test can run, and gives their versions. */
export async function installNamed(sources) {
  const text = JSON.stringify(sources);
  const named = ['opencode', 'pi', 'gemini'].filter((id) => new RegExp(`\\b${id}\\b`).test(text));
  const versions = {};
  for (const id of ['claude-code', 'codex', ...named].filter((each) =>
    HARNESS_IDS.includes(each),
  )) {
    const {tool} = await loadHarness(id);
    versions[tool.name] = (await testTool(tool)).version;
  }
  return versions;
}
