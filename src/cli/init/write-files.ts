import {lstatSync} from 'node:fs';
import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';

/** Writes all the files or, if one exists and `force` is off, none. Returns their absolute paths. */
export async function writeNewFiles(
  cwd: string,
  contents: Record<string, string>,
  force: boolean,
): Promise<string[]> {
  const files = Object.entries(contents);
  const existing = files
    .map(([name]) => name)
    .filter((name) => lstatSync(path.join(cwd, name), {throwIfNoEntry: false}));
  if (existing.length > 0 && !force) {
    const names = existing.join(', ');
    throw new Error(
      `Nothing was written, because that would overwrite ${names}. To keep your version of a file, move it away first. To overwrite, pass --force.`,
    );
  }
  for (const [name, content] of files) {
    await mkdir(path.dirname(path.join(cwd, name)), {recursive: true});
    await writeFile(path.join(cwd, name), content);
  }
  return files.map(([name]) => path.join(cwd, name));
}
