import {readdirSync, type Dirent} from 'node:fs';
import {tryRead} from '../try-read.js';

/** What a directory holds. Nothing, if it is missing or not ours to read. */
export function listEntries(dir: string): Dirent[] {
  return tryRead(() => readdirSync(dir, {withFileTypes: true})) ?? [];
}
