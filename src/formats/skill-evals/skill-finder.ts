import {readFileSync, realpathSync} from 'node:fs';
import path from 'node:path';
import type {LoadRequest} from '../../config/format.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {listEntries} from '../../lib/files/list-entries.js';
import {findSkillFaults} from '../../harness/arrival/skill-faults.js';
import {listSkillFiles} from '../../harness/launch/skills.js';
import {readFrontMatter} from '../../lib/front-matter.js';
import {groupBy} from '../../lib/group.js';
import {asString} from '../../lib/json.js';
import {once} from '../../lib/once.js';
import {isFile, isInside} from '../../lib/paths.js';
import {safeName} from '../../lib/text.js';

/** Each job gets a copy of every skill, and no user installs all of a marketplace that has hundreds. */
export const MAX_SKILLS = 100;

const OUTSIDE_LINK = /(?<![\w.]|\.\/)(\.\.\/){1,2}\w[\w./-]*\w/g;
/**
 * Linked files that are never installed: evals, which hold the answers, and files that a CLI would
 * take for its own settings, two directories above an installed skill.
 */
const NOT_SHARED =
  /\/(evals[/.]|\.git\/)|^(\.\.\/){2}(\.|(settings|config|opencode|hooks|rules|plugins|claude|agents|gemini)\b)/i;

/** `title` is the name in its front matter. */
export type FoundSkill = {skill: Skill; title: string; isSound: boolean; shared: string[]};

const finders = new WeakMap<LoadRequest, SkillFinder>();

/** The repository's skills. All the files of a run share one, so that each skill is read once. */
export class SkillFinder {
  private readonly byDir = new Map<string, FoundSkill | undefined>();
  private readonly byParent = new Map<string, Promise<FoundSkill[]>>();
  private index:
    Promise<{all: FoundSkill[]; byName: Map<string, {found: FoundSkill}[]>}> | undefined;

  private constructor(private readonly root: string) {}

  static of(request: LoadRequest): SkillFinder {
    return once(finders, request, () => new SkillFinder(request.repositoryRoot));
  }

  at(dir: string): FoundSkill | undefined {
    if (!this.byDir.has(dir)) this.byDir.set(dir, this.read(dir));
    return this.byDir.get(dir);
  }

  /** Of several skills with this name, the one nearest to `near`. */
  async named(name: string, near: string): Promise<FoundSkill | undefined> {
    const matches = (await this.search()).byName.get(bareName(name)) ?? [];
    const distance = ({skill}: FoundSkill): number => {
      const steps = path.relative(near, skill.dir).split(path.sep);
      return steps.filter((step) => step === '..').length * 1000 + steps.length;
    };
    return matches.map(({found}) => found).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** One skill for each name: repositories keep copies for several agents. */
  async below(dir: string): Promise<FoundSkill[]> {
    const inside = (await this.search()).all.filter(({skill}) =>
      skill.dir.startsWith(dir + path.sep),
    );
    return [...groupBy(inside, ({title}) => title).values()].flatMap((copies) => copies.slice(-1));
  }

  /** The skills in the directories beside this one. A broken one is left out, or it would end every job. */
  async neighbours({skill, title}: FoundSkill): Promise<Skill[]> {
    const parent = path.dirname(skill.dir);
    if (!isInside(this.root, parent)) return [];
    const all = await once(this.byParent, parent, () => this.listSound(parent));
    const place = all.findIndex((each) => each.skill.dir >= skill.dir);
    const centred = (place < 0 ? all.length : place) - MAX_SKILLS / 2;
    const start = Math.max(0, Math.min(centred, all.length - MAX_SKILLS));
    return all
      .slice(start, start + MAX_SKILLS)
      .filter((each) => !namesOf(each).includes(bareName(title)) && each.skill.name !== skill.name)
      .map((each) => each.skill);
  }

  private async listSound(parent: string): Promise<FoundSkill[]> {
    const sound = new Map<string, FoundSkill>();
    for (const name of listEntries(parent)
      .map((entry) => entry.name)
      .sort()) {
      const found = name.startsWith('.') ? undefined : this.at(path.join(parent, name));
      if (!found?.isSound || sound.has(found.title)) continue;
      if (await listSkillFiles(found.skill).catch(() => false)) sound.set(found.title, found);
    }
    return [...sound.values()];
  }

  private search(): NonNullable<SkillFinder['index']> {
    return (this.index ??= import('tinyglobby').then(async ({glob}) => {
      const files = await glob('**/SKILL.md', {
        cwd: this.root,
        absolute: true,
        dot: true,
        followSymbolicLinks: false,
        ignore: ['**/{node_modules,.git,.dynobox,fixtures,skill-snapshot,evals/files}/**'],
      });
      const all = files.sort().flatMap((file) => this.at(path.resolve(file, '..')) ?? []);
      const named = all.flatMap((found) => namesOf(found).map((name) => ({name, found})));
      return {all, byName: groupBy(named, ({name}) => name)};
    }));
  }

  /** The repository's files that a `SKILL.md` points to with `../` or `../../`. */
  private listShared(dir: string, text: string): string[] {
    const links = new Set(text.match(OUTSIDE_LINK)?.map((link) => path.posix.normalize(link)));
    return [...links].filter((link) => {
      const file = path.join(dir, link);
      if (NOT_SHARED.test(link) || isInside(dir, file) || !isFile(file)) return false;
      return isInside(realpathSync(this.root), realpathSync(file));
    });
  }

  private read(dir: string): FoundSkill | undefined {
    const file = path.join(dir, 'SKILL.md');
    if (!isFile(file)) return undefined;
    let text = '';
    try {
      text = readFileSync(file, 'utf8');
    } catch {
      // The jobs that install this skill report why it cannot be read.
    }
    const title = asString(readFrontMatter(text).fields.name)?.trim() || path.basename(dir);
    // A clone's directory can have any name, so a skill at the root goes by its title.
    const ownName = dir === this.root ? safeName(title).replace(/^[.-]+|-$/g, '') : '';
    return {
      skill: {name: ownName || path.basename(dir), dir, repositoryRoot: this.root},
      title,
      shared: this.listShared(dir, text),
      isSound: !findSkillFaults(text).some(({droppedBy}) =>
        droppedBy.some((cli) => cli === 'claude-code' || cli === 'codex'),
      ),
    };
  }
}

export function namesOf({skill, title}: FoundSkill): string[] {
  return [...new Set([skill.name, title].map(bareName))];
}

/** `brew` for `teashop:brew`, `/brew` and `skills/brew/SKILL.md`. */
export function bareName(name: string): string {
  return name
    .replace(/\/(SKILL\.md)?$/, '')
    .replace(/^.*[/:$]/, '')
    .toLowerCase();
}
