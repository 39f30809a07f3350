import {readFileSync, statSync} from 'node:fs';
import path from 'node:path';
import {isFile} from '../../lib/paths.js';
import type {Step} from '../../core/scenario/scenario.js';
import {shellWord} from '../../lib/text.js';
import type {Field} from '../../config/schema/field.js';
import type {Script} from './authored.js';
import type {ExecutorType} from './parameters.js';

const INTERPRETERS: Record<string, string> = {
  '.py': 'python3',
  '.js': 'node',
  '.mjs': 'node',
  '.cjs': 'node',
};

/** The file that a `path` names, relative to the scenario file. Reports one that is not there. */
export function existingFile(field: Field<string>): string | undefined {
  const typed = field.value?.replaceAll('\\', '/');
  if (typed === undefined) return undefined;
  const file = path.resolve(path.dirname(field.document.path), typed);
  if (path.win32.isAbsolute(typed)) {
    field.error(`"path" must be relative to this file, but it is "${field.value}".`);
  } else if (!isFile(file)) {
    field.error(`There is no file "${field.value}". The path is relative to this file.`);
  } else {
    return file;
  }
  return undefined;
}

export function scriptSteps(
  scripts: Field<Script[]>,
  executorType: ExecutorType | undefined,
): Step[] {
  return scripts.items().flatMap((script) => {
    const only = script.get('executor_type');
    if (only.given && only.value !== executorType) return [];
    const file = existingFile(script.get('path'));
    if (!file) return [];
    const relative = path.relative(path.dirname(script.document.path), file);
    const command = [...chooseInterpreter(file), `./${relative}`].map(shellWord).join(' ');
    return {kind: 'shell', command, location: script.location};
  });
}

/** A checkout made on Windows, or from an archive, loses the bit that makes a script executable. */
function chooseInterpreter(file: string): string[] {
  const isExecutable = (statSync(file).mode & 0o111) !== 0;
  const shebang = /^#!(.+)/.exec(readFileSync(file).toString('utf8', 0, 256))?.[1];
  if (shebang) return isExecutable ? [] : shebang.trim().split(/\s+/);
  const known = INTERPRETERS[path.extname(file)];
  return known ? [known] : isExecutable ? [] : ['sh'];
}
