import {writeFile} from 'node:fs/promises';
import {homedir} from 'node:os';
import path from 'node:path';
import {asString, parseJson} from '../../lib/json.js';
import type {Environment, Processes} from '../../core/processes.js';
import {filterKeys} from '../../lib/record.js';
import {clipStart} from '../../lib/text.js';
import {isWritable} from '../../lib/files/inspect.js';
import {findOnPath} from '../../process/find-on-path.js';
import {chooseToolsDir} from './tools-dir.js';

const TIMEOUT_MS = 10 * 60_000;

export type NpmContext = {
  toolsDir: string;
  hostEnv: Environment;
  processes: Processes;
  signal?: AbortSignal;
};

/** Cache entries never change, so a cache key needs an exact version, not a tag or range. */
export async function resolveVersion(
  name: string,
  wanted: string,
  context: NpmContext,
): Promise<string> {
  if (/^\d+\.\d+\.\d+(-[\w.-]+)?$/.test(wanted)) return wanted;
  // Asked from the root directory, where no project's settings apply.
  const found = parseJson(
    await npm(['view', `${name}@${wanted}`, 'version', '--json'], '/', context),
  );
  const versions = [found].flat().flatMap((version) => asString(version) ?? []);
  const newest = versions.sort((a, b) => a.localeCompare(b, 'en', {numeric: true})).at(-1);
  if (!newest) throw new Error(`npm has no version of ${name} that matches "${wanted}".`);
  return newest;
}

/** Install scripts stay off: the native binaries come in optional packages that need none. */
export async function npmInstall(spec: string, dir: string, context: NpmContext): Promise<void> {
  await writeFile(path.join(dir, 'package.json'), '{"private": true}\n');
  const flags = [
    '--ignore-scripts',
    '--include=optional',
    '--no-engine-strict',
    '--no-package-lock',
  ];
  await npm(['install', spec, '--prefix', dir, ...flags, '--no-audit', '--no-fund'], dir, context);
}

/** The host's `PATH`, then the directory of the Node that runs us. */
export function pathWithNode({PATH}: Environment): string {
  return [PATH, path.dirname(process.execPath)].filter(Boolean).join(path.delimiter);
}

async function npm(args: string[], cwd: string, context: NpmContext): Promise<string> {
  const {toolsDir, hostEnv, processes, signal} = context;
  const PATH = pathWithNode(hostEnv);
  const command = findOnPath('npm', PATH);
  if (!command) {
    throw new Error('npm is not on PATH. Add it, or set install to false to use the CLIs on PATH.');
  }
  // The user's npm settings apply, but not the action's inputs or an outer `npm run`'s project.
  const kept = filterKeys(
    hostEnv,
    (name) => !/^(INPUT_|ACTIONS_|npm_config_(global|local_prefix|workspaces?|omit)$)/i.test(name),
  );
  const env: Environment = {...kept, PATH, npm_config_update_notifier: 'false'};
  // A user without a home of their own, as in many containers, cannot write npm's usual cache.
  if (!env.npm_config_cache && !isWritable(path.join(env.HOME || homedir(), '.npm'))) {
    env.npm_config_cache = path.join(chooseToolsDir(toolsDir, '.npm', hostEnv), '.npm');
  }
  const result = await processes.run({
    command,
    args,
    cwd,
    env,
    signal,
    timeoutMs: TIMEOUT_MS,
    keepBytes: 1024 * 1024,
  });
  if (result.code === 0) return result.stdout;
  const outcome = result.timedOut ? 'timed out' : 'failed';
  throw new Error(
    `npm ${args[0]} ${args[1]} ${outcome}:\n${clipStart(result.stderr.trim(), 1500)}`,
  );
}
