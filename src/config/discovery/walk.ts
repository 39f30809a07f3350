import {readdirSync, type Dirent} from 'node:fs';
import path from 'node:path';
import {codeOf, messageOf, type Problem} from '../../core/problem.js';

export type WalkedFile = {file: string; siblings: readonly string[]; folders?: readonly string[]};

const NEVER_ENTERED = new Set(['node_modules', 'dist', 'build', 'coverage']);
const SKILL_FOLDERS = new Set(['.agents', '.claude']);

/** The files below `root`, without following links or entering generated and hidden directories. */
export function walk(
  root: string,
  ignored: ReadonlySet<string>,
  problems: Problem[],
): WalkedFile[] {
  const isIgnored = (dir: string): boolean =>
    ignored.has(dir) || (dir !== path.dirname(dir) && isIgnored(path.dirname(dir)));
  const files: WalkedFile[] = [];
  const pending = ignored.size > 0 && isIgnored(root) ? [] : [root];
  for (let dir = pending.pop(); dir !== undefined; dir = pending.pop()) {
    const entries = readEntries(dir, problems);
    const siblings = entries.map(({name}) => name);
    const folders = path.relative(root, dir).split(path.sep);
    for (const entry of entries) {
      const file = path.join(dir, entry.name);
      // macOS leaves `._name` metadata files beside the real ones in archives and on shared drives.
      if (entry.isFile() && !entry.name.startsWith('._')) files.push({file, siblings, folders});
      if (entry.isDirectory() && isEntered(entry.name) && !ignored.has(file)) pending.push(file);
    }
  }
  return files;
}

function isEntered(name: string): boolean {
  return name.startsWith('.') ? SKILL_FOLDERS.has(name) : !NEVER_ENTERED.has(name);
}

export function readEntries(dir: string, problems: Problem[] = []): Dirent[] {
  try {
    return readdirSync(dir, {withFileTypes: true});
  } catch (error) {
    const message = `Could not search ${dir} for configs: ${codeOf(error) ?? messageOf(error)}.`;
    problems.push({level: 'warning', message});
    return [];
  }
}
