import {readFile} from 'node:fs/promises';
import path from 'node:path';
import {glob} from 'tinyglobby';
import type {Launch} from '../../core/harness.js';
import type {InstalledSkill} from '../../core/observation.js';
import {readFrontMatter} from '../../lib/front-matter.js';
import {uniqueBy} from '../../lib/group.js';
import {asString} from '../../lib/json.js';
import {findPlugins} from './plugins.js';

/** Each CLI keeps skills in a dot directory of its own, such as `.agents` or `.pi/agent`. */
const IN_DOT_DIRECTORIES = ['.*/skills/*/SKILL.md', '.*/*/skills/*/SKILL.md'];

/** The skills in the job's home directory, its work directory and its plugins. */
export async function findSkills(launch: Launch): Promise<InstalledSkill[]> {
  const {homeDir, workDir, env} = launch;
  const found = await Promise.all([
    findIn(homeDir, IN_DOT_DIRECTORIES),
    findIn(workDir, IN_DOT_DIRECTORIES),
    env.CLAUDE_CONFIG_DIR ? findIn(env.CLAUDE_CONFIG_DIR, ['skills/*/SKILL.md']) : [],
    ...(await findPlugins(launch)).flatMap(({name, skillDirs}) =>
      skillDirs.map((dir) => findIn(dir, ['SKILL.md', '*/SKILL.md'], name)),
    ),
  ]);
  return uniqueBy(found.flat(), ({file}) => file);
}

async function findIn(cwd: string, patterns: string[], plugin?: string): Promise<InstalledSkill[]> {
  const files = await glob(patterns, {cwd, absolute: true, dot: true});
  const skills: InstalledSkill[] = [];
  for (const file of files.sort()) {
    const {fields} = readFrontMatter(await readFile(file, 'utf8').catch(() => ''));
    const directory = path.basename(path.dirname(file));
    const own = [...new Set([directory, asString(fields.name)?.trim() || directory])];
    skills.push({names: [...own, ...(plugin ? own.map((name) => `${plugin}:${name}`) : [])], file});
  }
  return skills;
}
