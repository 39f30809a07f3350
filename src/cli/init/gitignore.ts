import {existsSync} from 'node:fs';
import {appendFile, readFile} from 'node:fs/promises';
import path from 'node:path';

/** Adds to `.gitignore` those of `directories` that it lacks, and returns them. */
export async function ignoreInGit(cwd: string, directories: string[]): Promise<string[]> {
  const file = path.join(cwd, '.gitignore');
  const text = existsSync(file) ? await readFile(file, 'utf8') : '';
  const listed = text.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''));
  const missing = directories.filter((dir) => !listed.includes(dir)).map((dir) => `${dir}/`);
  const gap = text === '' || text.endsWith('\n') ? '' : '\n';
  if (missing.length > 0) await appendFile(file, `${gap}${missing.join('\n')}\n`);
  return missing;
}
