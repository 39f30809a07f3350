import {readdirSync, type Dirent} from 'node:fs';

/** What a directory holds. Nothing, if it is missing or not ours to read. */
export function listEntries(dir: string): Dirent[] {
  try {
    return readdirSync(dir, {withFileTypes: true});
  } catch {
    return [];
  }
}
