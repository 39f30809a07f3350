import {lstatSync} from 'node:fs';
import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {axisStarter} from '../../formats/axis/starter.js';
import {dynoStarter, yamlStarter} from '../../formats/dyno/starter.js';
import {workflow} from './workflow.js';

type InitRequest = {
  cwd: string;
  format: 'dyno' | 'yaml' | 'axis';
  harnesses: string[];
  force: boolean;
};

/** File contents by path from the project's root. */
type Starter = (harnesses: string[]) => Record<string, string>;

const STARTERS: Record<InitRequest['format'], Starter> = {
  dyno: dynoStarter,
  yaml: yamlStarter,
  axis: axisStarter,
};

/** Writes a config that passes in replay mode, and a workflow. Returns their absolute paths. */
export async function init({cwd, format, harnesses, force}: InitRequest): Promise<string[]> {
  const starter = STARTERS[format];
  const ids = harnesses.length > 0 ? [...new Set(harnesses)] : ['claude-code'];
  const files = Object.entries({...starter(ids), '.github/workflows/dynobox.yml': workflow(ids)});

  const existing = files
    .map(([name]) => name)
    .filter((name) => lstatSync(path.join(cwd, name), {throwIfNoEntry: false}));
  if (existing.length > 0 && !force) {
    const names = existing.join(', ');
    throw new Error(`Nothing was written, so as not to replace ${names}. Pass --force to do so.`);
  }
  for (const [name, content] of files) {
    await mkdir(path.dirname(path.join(cwd, name)), {recursive: true});
    await writeFile(path.join(cwd, name), content);
  }
  return files.map(([name]) => path.join(cwd, name));
}
