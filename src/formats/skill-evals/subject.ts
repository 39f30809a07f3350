import path from 'node:path';
import type {CompileContext} from '../../config/format.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {readJsonFile} from '../../harness/launch/settings.js';
import {asObject, asString} from '../../lib/json.js';
import {isInside, portablePath} from '../../lib/paths.js';
import {findText, textOf, type Authored} from './authored.js';
import {SKILL_KEYS} from './entries.js';
import {bareName, MAX_SKILLS, namesOf, SkillFinder, type FoundSkill} from './skill-finder.js';

/** Expected outputs lie beside the file that is run. */
const TEST_FOLDER = /^[._]?(eval|evaluation|test|benchmark)s?(?=\/)/i;

/** What an eval tests: one skill, or all those of a project that has one file for them. */
export type Subject = {
  title: string;
  dir: string;
  /** Every name that an author may call it by. */
  names: string[];
  skills: Skill[];
  /** Absent for several skills. */
  found?: FoundSkill;
};

/** The skill that a whole file is about, if its place or its text tells. */
export async function findSubject(
  root: Authored,
  {request}: CompileContext,
): Promise<Subject | undefined> {
  const finder = SkillFinder.of(request);
  const file = root.document.path;
  const dir = path.dirname(file);
  const field = findText(root, SKILL_KEYS);
  const name = textOf(field);
  const toSubject = (found: FoundSkill): Subject => subjectOf(found, file, name);

  const beside = finder.at(dir) ?? finder.at(path.dirname(dir));
  // A skill at the root may hold others, and `evals/` beside it may be about one of those.
  const isSettled = name === undefined || beside?.skill.dir !== request.repositoryRoot;
  if (beside && (isSettled || namesOf(beside).includes(bareName(name)))) return toSubject(beside);

  const stem = path.basename(file).replace(/([._-](trigger|eval|quer|prompt).*|\.\w+)$/i, '');
  const folder = path.basename(dir).replace(/-(workspace|evals?)$/, '');
  const hints =
    name === undefined ? [folder, stem].filter((each) => !/^evals?$/.test(each)) : [name];
  for (const hint of hints) {
    const found = await finder.named(hint, dir);
    if (found) return toSubject(found);
  }
  for (let above = dir; isInside(request.repositoryRoot, above); above = path.dirname(above)) {
    const found = finder.at(above);
    if (found) return toSubject(found);
    if (above === path.dirname(above)) break;
  }

  const project = dir === request.repositoryRoot ? dir : path.dirname(dir);
  const [first, ...others] = await finder.below(project);
  if (!first || others.length >= MAX_SKILLS) return undefined;
  if (others.length === 0) {
    field?.warn(
      `No skill is named "${name}", so "${first.title}" is tested: it is the only one here.`,
    );
    return toSubject(first);
  }
  const manifest = await readJsonFile(path.join(project, '.claude-plugin/plugin.json'));
  const title = asString(asObject(manifest).name) ?? path.basename(project);
  if (name !== undefined && bareName(name) !== title.toLowerCase()) return undefined;
  const skills = [first, ...others].map((each) => withoutTests(each, file));
  return {title, dir: project, names: [], skills};
}

export function subjectOf(found: FoundSkill, file: string, alias?: string): Subject {
  return {
    title: found.title,
    dir: found.skill.dir,
    names: [...namesOf(found), ...(alias === undefined ? [] : [bareName(alias)])],
    skills: [withoutTests(found, file)],
    found,
  };
}

/** `evals/` is never installed, but the answers may lie elsewhere in the skill. */
function withoutTests({skill, title, shared}: FoundSkill, file: string): Skill {
  const own = isInside(skill.dir, file) ? portablePath(skill.dir, file) : undefined;
  const tests = own === undefined ? [] : [TEST_FOLDER.exec(own)?.[0] ?? own];
  return {...skill, shared, omit: [...tests, `${title}-workspace`]};
}
