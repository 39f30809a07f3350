import {lstatSync} from 'node:fs';
import path from 'node:path';
import {listEntries} from '../../lib/files/list-entries.js';
import {tryRead} from '../../lib/try-read.js';
import type {Mounts} from '../mounts.js';

const PROGRAM_DIRS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/nix/store'];
const SETTINGS_DIRS = ['/etc', '/usr/local/etc'];
/** Runtimes count the processors here. */
const PROCESSORS_DIR = '/sys/devices/system';
const READABLE_BY_ALL = 0o004;

/** Shows the system's programs, and those of its settings that every user may read. */
export function showSystem(mounts: Mounts): void {
  for (const dir of [...PROGRAM_DIRS, ...SETTINGS_DIRS, PROCESSORS_DIR]) mounts.show(dir);
  for (const dir of SETTINGS_DIRS) hidePrivateFiles(mounts, dir);
}

/** A sandbox that root starts could otherwise read the machine's passwords and keys. */
export function hidePrivateFiles(mounts: Mounts, dir: string): void {
  for (const entry of listEntries(dir)) {
    if (entry.isSymbolicLink()) continue;
    const file = path.join(dir, entry.name);
    const mode = entry.isFile() || entry.isDirectory() ? tryRead(() => lstatSync(file).mode) : 0;
    if (!((mode ?? 0) & READABLE_BY_ALL)) mounts.set(file, 'hidden');
    else if (entry.isDirectory()) hidePrivateFiles(mounts, file);
  }
}
