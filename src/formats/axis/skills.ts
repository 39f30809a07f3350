import {existsSync} from 'node:fs';
import path from 'node:path';
import {isInside} from '../../lib/paths.js';
import type {Skill} from '../../core/scenario/scenario.js';
import type {Field} from '../../config/schema/field.js';
import {isSkillGlob, resolveSkills} from '../../config/common/skills.js';
import type {Config} from './authored.js';
import type {AxisContext} from './context.js';

/** The skills of a list whose local paths start at `config`. */
export async function compileSkills(
  list: Field<string[]>,
  config: Field<Config>,
  context: AxisContext,
): Promise<Skill[]> {
  const configDir = path.dirname(config.document.path);
  const skills: Skill[] = [];
  for (const field of list.items()) {
    const dir = path.resolve(configDir, field.value ?? '');
    const isLocal = /^\.{0,2}\//.test(field.value ?? '');
    // A missing local skill is allowed, because `beforeAll` may build it.
    if (isLocal && !existsSync(dir) && !isSkillGlob(field.value ?? '') && context.incomplete) {
      skills.push({name: path.basename(dir), dir, repositoryRoot: context.request.repositoryRoot});
      continue;
    }
    const found = await resolveSkills([field], context, configDir);
    skills.push(...found);
    // A skill is installed without its `evals` directory.
    const holdsSuite = ({dir}: Skill): boolean =>
      isInside(dir, configDir) && !isInside(path.join(dir, 'evals'), configDir);
    if (found.some(holdsSuite)) {
      field.warn(
        'This skill holds the suite, so agents can read the checks. Move the suite out of the skill directory.',
      );
    }
  }
  return skills;
}

/** Drops repeats. Two different skills of one name would replace each other. */
export function distinctSkills(skills: Skill[], field: Field<unknown>): Skill[] {
  const byName = new Map<string, Skill>();
  for (const skill of skills) {
    if ((byName.get(skill.name)?.dir ?? skill.dir) !== skill.dir) {
      field.error(`Two different skills would be installed as "${skill.name}". Keep one.`);
    }
    byName.set(skill.name, skill);
  }
  return [...byName.values()];
}
