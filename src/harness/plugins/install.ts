import {existsSync} from 'node:fs';
import {symlink} from 'node:fs/promises';
import path from 'node:path';
import type {Launch, Plugin, PluginSupport} from '../../core/harness.js';
import {messageOf} from '../../core/problem.js';
import {portablePath} from '../../lib/paths.js';
import {copyEntries, listSourceTree, type SourceEntry} from '../../lib/files/source-tree.js';
import {isTestFile} from '../../lib/files/test-files.js';
import {findPluginFaults} from './faults.js';
import {readPlugin} from './manifest.js';

const PACKAGES = 'node_modules';
const LEFT_OUT = new Set(['.git', '.github', '.venv', PACKAGES]);

/** Copies the scenario's plugins to where the CLI loads them, because hooks and servers write beside themselves. */
export async function installPlugins(
  launch: Launch,
  {manifests, dirFor}: PluginSupport,
  repositoryRoot: string,
): Promise<Plugin[]> {
  const installed: Plugin[] = [];
  for (const dir of launch.scenario.plugins ?? []) {
    const [fault] = await findPluginFaults(dir);
    if (fault) {
      const place = `${portablePath(repositoryRoot, fault.file)}:${fault.line}`;
      throw new Error(`A plugin did not load: ${place}: ${fault.message}`);
    }
    const {name} = await readPlugin(dir, manifests);
    if (installed.some((other) => other.name === name)) {
      throw new Error(`Two of the scenario's plugins are named "${name}". Keep one.`);
    }
    const target = dirFor(name, launch);
    const entries = await listPluginFiles(dir, repositoryRoot);
    await copyEntries(entries, target);
    // A plugin's server needs its packages, which are too many to copy for every job.
    for (const {path: file} of entries) {
      if (path.basename(file) !== 'package.json') continue;
      const packages = path.join(path.dirname(file), PACKAGES);
      const source = path.join(dir, packages);
      if (existsSync(source)) await symlink(source, path.join(target, packages));
    }
    installed.push({...(await readPlugin(target, manifests)), name});
  }
  return installed;
}

/** What is copied of a plugin. Throws if that cannot be done. */
export async function listPluginFiles(dir: string, repositoryRoot: string): Promise<SourceEntry[]> {
  const skip = (entry: string): boolean =>
    entry === 'evals' || LEFT_OUT.has(path.basename(entry)) || isTestFile(dir, entry);
  const entries: SourceEntry[] = [];
  try {
    for await (const entry of listSourceTree(dir, {repositoryRoot, skip})) entries.push(entry);
  } catch (error) {
    const message = `The plugin "${path.basename(dir)}" cannot be installed: ${messageOf(error)}`;
    throw new Error(message, {cause: error});
  }
  return entries;
}
