import {open} from 'node:fs/promises';
import path from 'node:path';
import type {InstalledSkill, JobDirectories} from '../../core/observation.js';
import {findRealPathSync} from '../../lib/files/inspect.js';
import {isFile} from '../../lib/paths.js';

const MAX_TEXT_BYTES = 2 * 1024 * 1024;

/** The start of a file, which is all of it unless `clipped`. */
export type FileText = {text: string; clipped: boolean};

/** The file that a check asks about. A skill's file can be in several places. */
export type CheckedFile = FileText & {
  /** Absolute, both as named and with links followed. */
  paths: string[];
  exists: boolean;
};

/** Where a check's path leads, outside any skill. */
export function resolveInJob(named: string, {workDir, homeDir}: JobDirectories): string {
  return named.startsWith('~/') ? path.join(homeDir, named.slice(2)) : path.resolve(workDir, named);
}

/** Where `references/api.md` or `skills/tidy/references/api.md` is in the installed skills. */
export function resolveInSkills(named: string, skills: InstalledSkill[]): string[] {
  const parts = path.posix.normalize(named).split('/');
  return skills.flatMap(({names, file}) => {
    const own = parts.findIndex((part) => names.includes(part));
    const tails = own === -1 ? [parts] : [parts, parts.slice(own + 1)];
    return tails.map((tail) => path.join(path.dirname(file), ...tail)).filter(isFile);
  });
}

export function withRealPath(file: string): string[] {
  return [...new Set([file, findRealPathSync(file) ?? file])];
}

/** `before` is the text from before the agent ran, since the agent may have changed or removed it. */
export async function readCheckedFile(files: string[], before?: FileText): Promise<CheckedFile> {
  const found = [before, ...(await Promise.all(files.map(readFileText)))].filter((each) => !!each);
  return {
    paths: files.flatMap(withRealPath),
    exists: found.length > 0,
    text: [...new Set(found.map(({text}) => text))].join('\n'),
    clipped: found.some(({clipped}) => clipped),
  };
}

/** Undefined for anything but a regular file that we may read. */
export async function readFileText(file: string): Promise<FileText | undefined> {
  const handle = isFile(file) ? await open(file).catch(() => undefined) : undefined;
  if (!handle) return undefined;
  try {
    const {size} = await handle.stat();
    const {buffer} = await handle.read(Buffer.alloc(Math.min(size, MAX_TEXT_BYTES)), {position: 0});
    return {text: new TextDecoder().decode(buffer), clipped: size > MAX_TEXT_BYTES};
  } finally {
    await handle.close();
  }
}
