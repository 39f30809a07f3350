import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';

/** Writes indented JSON, and makes the file's directory if need be. */
export async function writeJson(file: string, value: unknown): Promise<void> {
  await mkdir(path.dirname(file), {recursive: true});
  await writeFile(file, `${JSON.stringify(value, null, 2)}\n`);
}
