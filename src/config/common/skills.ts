import {existsSync, readdirSync, statSync} from 'node:fs';
import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import type {Skill} from '../../core/scenario/scenario.js';
import {safeName} from '../../lib/text.js';
import type {CompileContext} from '../format.js';
import type {Field} from '../schema/field.js';
import {cachedClone, GIT_URL, withoutCredentials, type GitSource} from './git-cache.js';
import {resolveAuthoredPath, staysInside} from './paths.js';

type RemoteSkill = GitSource & {name: string; subdirectory: string};

const OWNER_AND_REPOSITORY = /^\w[\w.-]*\/[\w.-]+$/;

/**
 * One skill for each distinct source: a directory, `owner/repo` or a git URL. A local path is
 * relative to `baseDir`, or without one to the file that it is written in.
 */
export async function resolveSkills(
  sources: Field<string>[],
  context: CompileContext,
  baseDir?: string,
): Promise<Skill[]> {
  const resolved = await Promise.all(
    sources.map(async (field) => {
      if (field.value === undefined) return [];
      const local = baseDir
        ? path.resolve(baseDir, field.value)
        : resolveAuthoredPath(field, context);
      try {
        return [{field, skill: await resolveSkill(field.value, local, context)}];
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

async function resolveSkill(
  source: string,
  local: string,
  context: CompileContext,
): Promise<Skill> {
  const remote = parseRemote(source);
  const localDir = skillDirectory(local);
  if (localDir) return {name: path.basename(localDir), dir: localDir};
  if (!remote) {
    const fault = existsSync(local) ? 'holds no SKILL.md' : 'does not exist';
    throw new Error(
      `The skill "${source}" ${fault} (${local}). Name a skill's directory, owner/repo or a git URL.`,
    );
  }
  const {request} = context;
  const refresh = request.configOptions['refresh-skills'] === 'true';
  const clone = await cachedClone(remote, request, refresh);
  const dir = skillDirectory(path.join(clone, remote.subdirectory));
  if (dir) return {name: remote.name, dir};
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

/** `dir` if it holds `SKILL.md`, else its first subdirectory that holds one. */
function skillDirectory(dir: string): string | undefined {
  if (!existsSync(dir) || !statSync(dir).isDirectory()) return undefined;
  const children = readdirSync(dir)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .map((name) => path.join(dir, name));
  return [dir, ...children].find((each) => existsSync(path.join(each, 'SKILL.md')));
}
