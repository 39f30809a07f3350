import {accessSync, constants, existsSync, readFileSync, realpathSync} from 'node:fs';
import {readFile, realpath} from 'node:fs/promises';
import path from 'node:path';
import {tryRead} from '../try-read.js';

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

export function findRealPathSync(file: string): string | undefined {
  return tryRead(() => realpathSync.native(file));
}

/** Trimmed, and empty if there is no such file. */
export async function readText(file: string): Promise<string> {
  return (await readFile(file, 'utf8').catch(() => '')).trim();
}

/** `undefined` for a directory, and for what is missing or not ours to read. */
export function readIfFile(file: string): string | undefined {
  return tryRead(() => readFileSync(file, 'utf8'));
}
