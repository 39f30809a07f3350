import {readdirSync, type Dirent} from 'node:fs';
import path from 'node:path';
import {codeOf, messageOf, type Problem} from '../../core/problem.js';
import {listEntries} from '../../lib/files/list-entries.js';
import {isFile, withParents} from '../../lib/paths.js';

export type WalkedFile = {
  file: string;
  siblings: readonly string[];
  folders?: readonly string[];
  /** It lies where only skills are looked for. */
  isSkillsOnly?: boolean;
};

const NEVER_ENTERED = new Set(['node_modules', 'dist', 'build', 'coverage']);
const SKILL_FOLDERS = new Set(['.agents', '.claude']);

/**
 * The files below `root`, without following links or entering generated and hidden directories.
 * `withSkills` adds the skills in those, except for copies: repositories keep one for each agent.
 */
export function walk(
  root: string,
  ignored: ReadonlySet<string>,
  problems: Problem[],
  withSkills = false,
): WalkedFile[] {
  const isIgnored = (dir: string): boolean => withParents(dir).some((each) => ignored.has(each));
  const files: WalkedFile[] = [];
  const skillNames = new Set<string>();
  const skillPlaces: string[] = [];
  const visit = (start: string, isSkillsOnly: boolean): void => {
    const pending = ignored.size > 0 && isIgnored(start) ? [] : [start];
    for (let dir = pending.pop(); dir !== undefined; dir = pending.pop()) {
      const entries = listOrWarn(dir, problems);
      const siblings = entries.map(({name}) => name);
      if (siblings.includes('SKILL.md')) {
        if (isSkillsOnly && skillNames.has(path.basename(dir))) continue;
        if (dir !== root) skillNames.add(path.basename(dir));
      }
      const folders = path.relative(root, dir).split(path.sep);
      for (const entry of entries) {
        const file = path.join(dir, entry.name);
        // macOS leaves `._name` metadata files beside the real ones in archives and on shared drives.
        if (entry.isFile() && !entry.name.startsWith('._')) {
          files.push({file, siblings, folders, isSkillsOnly});
        }
        if (!entry.isDirectory() || ignored.has(file)) continue;
        if (isEntered(entry.name)) pending.push(file);
        else if (withSkills) skillPlaces.push(...findSkillPlace(file));
      }
    }
  };
  visit(root, false);
  for (const place of skillPlaces.sort()) visit(place, true);
  return files;
}

/** Where a directory that is not entered has skills: `.github/skills`, `skills/.curated`, `skills/build`. */
function findSkillPlace(dir: string): string[] {
  const name = path.basename(dir);
  if (/^\.(git|dynobox)$/.test(name)) return [];
  const isHidden = name.startsWith('.');
  if (path.basename(path.dirname(dir)) === 'skills') {
    return isHidden || isFile(path.join(dir, 'SKILL.md')) ? [dir] : [];
  }
  const holdsSkills = (entry: Dirent): boolean => entry.name === 'skills' && entry.isDirectory();
  return isHidden && listEntries(dir).some(holdsSkills) ? [path.join(dir, 'skills')] : [];
}

function isEntered(name: string): boolean {
  return name.startsWith('.') ? SKILL_FOLDERS.has(name) : !NEVER_ENTERED.has(name);
}

function listOrWarn(dir: string, problems: Problem[]): Dirent[] {
  try {
    return readdirSync(dir, {withFileTypes: true});
  } catch (error) {
    const message = `Could not search ${dir} for configs: ${codeOf(error) ?? messageOf(error)}.`;
    problems.push({level: 'warning', message});
    return [];
  }
}
