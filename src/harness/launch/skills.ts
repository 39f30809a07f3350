import {existsSync} from 'node:fs';
import {copyFile, mkdir, realpath} from 'node:fs/promises';
import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {copyEntries, listSourceTree, type SourceEntry} from '../../lib/files/source-tree.js';
import {isTestFile} from '../../lib/files/test-files.js';

const REPOSITORY_FILES = /(^|\/)(\.git|\.github|node_modules)$/;

/** Copies each skill to `<dir>/<name>`. Of two with one name, the later replaces the earlier. */
export async function installSkills(skills: readonly Skill[], dir: string): Promise<void> {
  for (const skill of skills) {
    const target = path.join(dir, skill.name);
    if (path.dirname(target) !== path.resolve(dir)) {
      throw new Error(`Cannot install a skill as "${skill.name}": use a plain directory name.`);
    }
    const entries = await listSkillFiles(skill);
    // Setup may have linked the directory to the user's own skills, which must not be replaced.
    if ((await realpath(target).catch(() => undefined)) === (await realpath(skill.dir))) continue;
    await copyEntries(entries, target);
    for (const relative of skill.shared ?? []) {
      const to = path.join(target, relative);
      if (existsSync(to)) continue;
      await mkdir(path.dirname(to), {recursive: true});
      await copyFile(path.join(skill.dir, relative), to);
    }
  }
}

/** What is installed of a skill. Throws if that cannot be done. */
export async function listSkillFiles({
  name,
  dir,
  repositoryRoot,
  omit = [],
}: Skill): Promise<SourceEntry[]> {
  const skip = (entry: string): boolean =>
    REPOSITORY_FILES.test(entry) || isTestFile(dir, entry) || omit.includes(entry);
  const entries: SourceEntry[] = [];
  try {
    for await (const entry of listSourceTree(dir, {repositoryRoot, skip})) entries.push(entry);
  } catch (error) {
    throw new Error(`The skill "${name}" cannot be installed: ${messageOf(error)}`, {cause: error});
  }
  return entries;
}
