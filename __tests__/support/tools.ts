import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {installTool} from '../../src/harness/install/install-tool.js';
import {NODE_RUNTIME} from '../../src/harness/install/node-runtime.js';
import {ProcessScope} from '../../src/process/scope.js';

export const PROJECT_ROOT = path.resolve(fileURLToPath(import.meta.url), '../../..');

/** A cache home: pass it as `XDG_CACHE_HOME` and the CLI finds the tools that tests installed. */
export const CACHE_HOME = path.join(PROJECT_ROOT, '.cache');
export const TOOLS_DIR = path.join(CACHE_HOME, 'dynobox', 'tools');

/** Such as `claude-code@latest,codex@latest`, to try the tests on newer CLIs. */
const versions = Object.fromEntries(
  (process.env.DYNOBOX_TEST_VERSIONS ?? '').split(',').map((entry) => entry.split('@')),
);

const installs = new Map();

/** The real CLI, installed once by the product's own installer. */
export function testTool(tool) {
  if (!installs.has(tool.name)) installs.set(tool.name, install(tool));
  return installs.get(tool.name);
}

/** The path of a Node 24 binary. */
export async function node24() {
  return (await testTool(NODE_RUNTIME)).command;
}

async function install(tool) {
  if (!tool.npm) throw new Error(`Tests never use a ${tool.binary} found on this machine.`);
  const processes = new ProcessScope();
  const report = (message) => void process.stderr.write(`${message}\n`);
  try {
    return await installTool(tool, {
      toolsDir: TOOLS_DIR,
      install: true,
      versions,
      hostEnv: {...process.env},
      processes,
      info: report,
      warn: report,
    });
  } finally {
    await processes.close();
  }
}
