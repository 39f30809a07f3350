import {accessSync, constants, existsSync} from 'node:fs';
import {readFile, realpath} from 'node:fs/promises';
import path from 'node:path';

/** Whether this user can add files to `dir`, after making it if need be. */
export function isWritable(dir: string): boolean {
  try {
    accessSync(dir, constants.W_OK | constants.X_OK);
    return true;
  } catch {
    return !existsSync(dir) && isWritable(path.dirname(dir));
  }
}

export function findRealPath(file: string): Promise<string | undefined> {
  return realpath(file).catch(() => undefined);
}

/** Trimmed, and empty if there is no such file. */
export async function readText(file: string): Promise<string> {
  return (await readFile(file, 'utf8').catch(() => '')).trim();
}
