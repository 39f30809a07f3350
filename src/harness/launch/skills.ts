import {cp, realpath, rm} from 'node:fs/promises';
import path from 'node:path';
import type {Skill} from '../../core/scenario/scenario.js';

const LEFT_OUT = new Set(['.git', '.github', 'node_modules']);

/** Copies each skill to `<dir>/<name>`. Of two with one name, the later replaces the earlier. */
export async function installSkills(skills: readonly Skill[], dir: string): Promise<void> {
  for (const skill of skills) {
    const target = path.join(dir, skill.name);
    if (path.dirname(target) !== path.resolve(dir)) {
      throw new Error(`Cannot install a skill as "${skill.name}": use a plain directory name.`);
    }
    const source = await realpath(skill.dir);
    // Setup may have linked the directory to the user's own skills, which must not be replaced.
    if ((await realpath(target).catch(() => undefined)) === source) continue;
    await rm(target, {recursive: true, force: true});
    // Links stay as written: a skill from another repository must not pull in this machine's files.
    await cp(source, target, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (file) => file === source || !LEFT_OUT.has(path.basename(file)),
    });
  }
}
