import {existsSync} from 'node:fs';
import path from 'node:path';
import {asObject} from '../../lib/json.js';
import {DocumentReader} from '../document/reader.js';
import type {LoadRequest} from '../format.js';
import type {ProblemList} from '../schema/problem-list.js';
import {validate} from '../schema/validate.js';
import {staysInside} from '../common/paths.js';
import validator from './project-settings.schema.generated.js';

/** `ignored` is absolute. `switches` are the settings that are true or false, by name. */
export type ProjectSettings = {ignored: Set<string>; switches: Map<string, boolean>};

/** Reads `dyno.config.json`, or the `config` option's file. */
export async function readProjectSettings(
  {cwd, repositoryRoot, configOptions}: LoadRequest,
  problemList: ProblemList,
): Promise<ProjectSettings> {
  const ignored = new Set<string>();
  const switches = new Map<string, boolean>();
  const chosen = configOptions.config;
  const file = path.resolve(cwd, chosen || 'dyno.config.json');
  if (!existsSync(file)) {
    if (chosen) problemList.error(`The "config" option names ${file}, which does not exist.`);
    return {ignored, switches};
  }
  const reader = new DocumentReader(repositoryRoot);
  try {
    const document = await reader.read(file, 'json');
    const settings = validate<{ignoredDirectories?: string[]}>(document, validator, problemList);
    for (const [name, value] of Object.entries(asObject(document.value))) {
      if (typeof value === 'boolean') switches.set(name, value);
    }
    for (const entry of settings.get('ignoredDirectories').items()) {
      const dir = (entry.value ?? '').trim().replaceAll('\\', '/');
      if (staysInside(dir) && !dir.split('/').includes('..')) {
        ignored.add(path.resolve(path.dirname(file), dir));
      } else {
        entry.error(`"${dir}" must be a directory relative to this file, without "..".`);
      }
    }
  } catch (error) {
    problemList.addThrown(error, {file: reader.relative(file), line: 1});
  }
  return {ignored, switches};
}
