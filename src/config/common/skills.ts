import {existsSync, readdirSync, realpathSync, statSync} from 'node:fs';
import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {isInside} from '../../lib/paths.js';
import {safeName} from '../../lib/text.js';
import type {CompileContext} from '../format.js';
import type {Field} from '../schema/field.js';
import {cachedClone, GIT_URL, withoutCredentials, type GitSource} from './git-cache.js';
import {authoredBases, resolveAuthoredPath, staysInside} from './paths.js';

type RemoteSkill = GitSource & {name: string; subdirectory: string};

const OWNER_AND_REPOSITORY = /^\w[\w.-]*\/[\w.-]+$/;

/**
 * The distinct skills of these sources: a directory, a glob of them, `owner/repo` or a git URL. A local path is
 * relative to `baseDir`, or without one to the file that it is written in.
 */
export async function resolveSkills(
  sources: Field<string>[],
  context: CompileContext,
  baseDir?: string,
): Promise<Skill[]> {
  const resolved = await Promise.all(
    sources.map(async (field) => {
      try {
        return (await resolveSource(field, context, baseDir)).map((skill) => ({field, skill}));
      } catch (error) {
        field.error(messageOf(error));
        return [];
      }
    }),
  );
  const byName = new Map<string, Skill>();
  for (const {field, skill} of resolved.flat()) {
    const earlier = byName.get(skill.name);
    if (!earlier) byName.set(skill.name, skill);
    else if (earlier.dir !== skill.dir) {
      field.error(`Two different skills would be installed as "${skill.name}". Keep one.`);
    }
  }
  return [...byName.values()];
}

export function isSkillGlob(source: string): boolean {
  return /[*?{[]/.test(source) && !GIT_URL.test(source);
}

async function resolveSource(
  field: Field<string>,
  context: CompileContext,
  baseDir: string | undefined,
): Promise<Skill[]> {
  const source = field.value;
  if (source === undefined) return [];
  const local = baseDir ? path.resolve(baseDir, source) : resolveAuthoredPath(field, context);
  const {repositoryRoot} = context.request;
  const localSkill = (dir: string): Skill => ({name: path.basename(dir), dir, repositoryRoot});
  if (isSkillGlob(source) && !existsSync(local)) {
    const bases = baseDir ? [baseDir] : authoredBases(field, context);
    return (await matchSkills(source, bases)).map(localSkill);
  }
  const remote = parseRemote(source);
  const [localDir, ...others] = skillDirectories(local);
  if (localDir) {
    const advice = `Write "${source.replace(/\/+$/, '')}/*" to install them all.`;
    if (others.length > 0) field.warn(`${onlyFirst(source, localDir, others)} ${advice}`);
    return [localSkill(localDir)];
  }
  if (!remote) {
    const fault = existsSync(local) ? 'holds no SKILL.md' : 'does not exist';
    throw new Error(
      `The skill "${source}" ${fault} (${local}). Name a skill's directory, owner/repo or a git URL.`,
    );
  }
  const {request} = context;
  const refresh = request.configOptions['refresh-skills'] === 'true';
  const clone = await cachedClone(remote, request, refresh);
  const [dir, ...more] = skillDirectories(path.join(clone, remote.subdirectory));
  if (dir && more.length > 0) {
    const advice = 'Name each with a URL that ends in /tree/<ref>/<path>.';
    field.warn(`${onlyFirst(withoutCredentials(source), dir, more)} ${advice}`);
  }
  // A skill from another repository must not pull in this machine's files.
  if (dir && !isInside(realpathSync(clone), realpathSync(dir))) {
    throw new Error(`"${withoutCredentials(source)}" is a link that leads out of its repository.`);
  }
  if (dir) return [{name: remote.name, dir, repositoryRoot: clone}];
  throw new Error(
    `"${withoutCredentials(source)}" has no SKILL.md at its top or one directory down. ` +
      'Name the directory with a URL that ends in /tree/<ref>/<path>.',
  );
}

function parseRemote(source: string): RemoteSkill | undefined {
  const [address = '', fragment] = source.split('#');
  const isShort = OWNER_AND_REPOSITORY.test(address);
  if (!isShort && !GIT_URL.test(address)) return undefined;
  const full = (isShort ? `https://github.com/${address}` : address).replace(/\/+$/, '');
  const [, url = full, ref, subdirectory = ''] =
    /^(.+?)(?:\/-)?\/tree\/([^/]+)(?:\/(.+))?$/.exec(full) ?? [];
  if (!staysInside(subdirectory)) return undefined;
  const segments = url.replace(/\.git$/, '').split(/[/:]/);
  const name = subdirectory ? path.posix.basename(subdirectory) : segments.slice(-2).join('-');
  return {url, ref: fragment || ref, subdirectory, name: safeName(name)};
}

/** The skills that a glob matches, from the first of `bases` that has any. */
async function matchSkills(pattern: string, bases: string[]): Promise<string[]> {
  const {glob} = await import('tinyglobby');
  const files = `${pattern.replace(/\/+(SKILL\.md)?$/, '')}/SKILL.md`;
  for (const cwd of bases) {
    const found = await glob(files, {cwd, absolute: true, ignore: ['**/node_modules/**']});
    const dirs = found.sort().map((file) => path.dirname(file));
    // A SKILL.md within a skill is one of its files, such as a template.
    const isNested = (dir: string): boolean => dirs.some((other) => dir.startsWith(`${other}/`));
    if (dirs.length > 0) return dirs.filter((dir) => !isNested(dir));
  }
  throw new Error(
    `"${pattern}" matches no directory with a SKILL.md, from ${bases[0]}. Check the pattern.`,
  );
}

function onlyFirst(source: string, first: string, others: string[]): string {
  return `"${source}" holds ${others.length + 1} skills, and only "${path.basename(first)}" is installed.`;
}

/** `dir` if it holds `SKILL.md`, else its subdirectories that hold one. */
function skillDirectories(dir: string): string[] {
  if (!existsSync(dir) || !statSync(dir).isDirectory()) return [];
  if (isSkill(dir)) return [dir];
  return readdirSync(dir)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .map((name) => path.join(dir, name))
    .filter(isSkill);
}

function isSkill(dir: string): boolean {
  return existsSync(path.join(dir, 'SKILL.md'));
}
