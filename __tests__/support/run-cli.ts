import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {baseEnv} from './base-env.js';
import {bundleDir} from './bundle.js';
import {modelEnv, NO_REGISTRY} from './run-suite.js';
import {tempDir} from './temp-dir.js';
import {CACHE_HOME} from './tools.js';

/** Starts the bundled CLI in `cwd`, with a cleared environment. It finds the tools that tests installed. */
export function startCli(args: string[], {cwd, env = {}, model, node = process.execPath, cli}) {
  const child = spawn(node, [cli ?? path.join(bundleDir(), 'cli.js'), ...args], {
    cwd,
    env: {
      ...baseEnv(tempDir()),
      ...NO_REGISTRY,
      XDG_CACHE_HOME: CACHE_HOME,
      ...(model && modelEnv(model)),
      ...env,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = {stdout: '', stderr: ''};
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const report = (dir = '.dynobox/results') =>
    JSON.parse(readFileSync(path.resolve(cwd, dir, 'report.json'), 'utf8'));
  const done = once(child, 'close').then(([code]) => ({code, ...output, report}));
  return {child, output, done};
}

export function runCli(args: string[], options) {
  return startCli(args, options).done;
}
