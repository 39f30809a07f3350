import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';

/** Each of `names` in each directory above `dir`, nearest first. */
export function pathsAbove(dir: string, names: readonly string[]): string[] {
  const parent = path.dirname(dir);
  if (parent === dir) return [];
  return [...names.map((name) => path.join(parent, name)), ...pathsAbove(parent, names)];
}

/** Warns of files above the work directory that a CLI cannot be kept from loading. */
export function warnOfFilesAbove(launch: Launch, names: readonly string[]): void {
  const {role, entry, workDir, recorder} = launch;
  const found = role === 'agent' ? pathsAbove(workDir, names).filter(existsSync) : [];
  if (found.length === 0) return;
  recorder.warn(
    `${entry.id} may load ${found.join(', ')}, from above the work directory. ` +
      'Set TMPDIR to a directory with no such files above it.',
  );
}
