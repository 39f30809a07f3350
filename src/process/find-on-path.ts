import {accessSync, constants, statSync} from 'node:fs';
import path from 'node:path';

/** The absolute path of an executable, as a shell with this `PATH` would find it. */
export function findOnPath(name: string, searchPath = ''): string | undefined {
  const dirs = name.includes('/') ? ['.'] : searchPath.split(path.delimiter).filter(Boolean);
  return dirs.map((dir) => path.resolve(dir, name)).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
