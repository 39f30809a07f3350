import path from 'node:path';
import type {Launch, Plugin} from '../../core/harness.js';
import {CLAUDE_MANIFEST, readPlugin} from '../plugins/manifest.js';

/** The plugins that a job's CLI is told to load: the scenario's, and the one in a flag. */
export async function findPlugins({role, entry, workDir, plugins = []}: Launch): Promise<Plugin[]> {
  const given = entry.flags?.['plugin-dir'];
  if (role !== 'agent' || typeof given !== 'string') return plugins;
  return [...plugins, await readPlugin(path.resolve(workDir, given), [CLAUDE_MANIFEST])];
}
