import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import {asObject, asString} from '../../lib/json.js';
import {readJsonFile} from '../launch/settings.js';

export type Plugin = {
  name: string;
  dir: string;
  /** Directories that are a skill, or that hold skills. */
  skillDirs: string[];
};

/** The plugin directories that a job's CLI is told to load. */
export async function findPlugins({role, entry, workDir}: Launch): Promise<Plugin[]> {
  const given = entry.flags?.['plugin-dir'];
  if (role !== 'agent' || typeof given !== 'string') return [];
  const dir = path.resolve(workDir, given);
  const manifest = asObject(await readJsonFile(path.join(dir, '.claude-plugin/plugin.json')));
  const listed = ['skills', manifest.skills].flat().flatMap((each) => asString(each) ?? []);
  const skillDirs = listed.map((each) => path.resolve(dir, each));
  return [{name: asString(manifest.name) ?? path.basename(dir), dir, skillDirs}];
}
