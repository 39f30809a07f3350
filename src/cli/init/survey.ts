import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {glob} from 'tinyglobby';
import {walk} from '../../config/discovery/walk.js';
import type {SkillSubject, Subjects} from '../../config/format.js';
import {FORMATS} from '../../formats/index.js';
import {cliOf, findSkillFaults} from '../../harness/arrival/skill-faults.js';
import {findPluginFaults} from '../../harness/plugins/faults.js';
import {
  CLAUDE_MANIFEST,
  CODEX_MANIFEST,
  listPluginServers,
  readPlugin,
} from '../../harness/plugins/manifest.js';
import {loadHarness} from '../../harness/registry.js';
import {readFrontMatter} from '../../lib/front-matter.js';
import {asString} from '../../lib/json.js';
import {isInside, portablePath} from '../../lib/paths.js';
import {count, oneLine} from '../../lib/text.js';

/** Every test spends tokens on each pull request, so a marketplace gets a few to copy from. */
const MAX_OF_A_KIND = 3;
const INSTRUCTIONS = 'AGENTS.md';
const MANIFESTS = [CLAUDE_MANIFEST, CODEX_MANIFEST];
/** What lies here is a sample or someone else's work. */
const NOT_OWN =
  /(^|\/)(node_modules|vendor|(__)?fixtures(__)?|(__)?tests?(__)?|evals|templates?)\/./;

export type Survey = {
  subjects: Subjects;
  /** The keys of `dyno.config.json` that turn on the tests that the project already has. */
  settings: string[];
  notes: string[];
};

type Search = {cwd: string; harnesses: string[]; notes: string[]};

/** Finds the skills, plugins and instructions that `init` can write a first test for. */
export async function surveyProject(
  cwd: string,
  repositoryRoot: string,
  harnesses: string[],
): Promise<Survey> {
  const search: Search = {cwd, harnesses, notes: []};
  const files = walk(cwd, new Set(), []);
  const evals = files.flatMap(({file, siblings, folders = []}) => {
    const format = FORMATS.find((each) =>
      each.discovers(path.basename(file), siblings, folders, file),
    );
    return format?.optIn ? [{file, ...format.optIn}] : [];
  });
  if (evals[0])
    search.notes.push(
      `Found ${count(evals.length, evals[0].noun, evals[0].plural)}, which the workflow will run`,
    );

  const skillDirs = files
    .filter(({file}) => path.basename(file) === 'SKILL.md')
    .map(({file}) => path.dirname(file))
    .filter((dir) => !NOT_OWN.test(portablePath(cwd, dir)))
    .sort();
  const pluginDirs = await findPluginDirs(search);
  const isSkill = new Set(skillDirs);
  const tested = new Set(
    evals.flatMap(({file}) => parentsOf(file, cwd).find((dir) => isSkill.has(dir)) ?? []),
  );
  const loose = skillDirs.filter(
    (dir) =>
      !tested.has(dir) &&
      !parentsOf(dir, cwd).some((parent) => isSkill.has(parent)) &&
      !pluginDirs.some((plugin) => isInside(path.join(plugin, 'skills'), dir)),
  );
  const skills = await takeFirst(loose, 'skill', search, (dir) => readSkill(dir, search));
  const plugins = await takeFirst(pluginDirs, 'plugin', search, (dir) =>
    describePlugin(dir, skillDirs, search),
  );
  return {
    subjects: {skills, plugins, instructions: findInstructions(repositoryRoot, search)},
    settings: [...new Set(evals.map(({setting}) => setting))],
    notes: search.notes,
  };
}

async function takeFirst<Subject extends {name: string}>(
  dirs: string[],
  kind: string,
  {notes}: Search,
  read: (dir: string) => Promise<Subject | undefined> | Subject | undefined,
): Promise<Subject[]> {
  const taken: Subject[] = [];
  for (const [index, dir] of dirs.entries()) {
    if (taken.length === MAX_OF_A_KIND) {
      notes.push(
        `Found ${count(dirs.length - index, `more ${kind}`)}. To test one, copy a dyno and change its names`,
      );
      break;
    }
    const subject = await read(dir);
    if (!subject || taken.some(({name}) => name === subject.name)) continue;
    notes.push(`Found the ${kind} ${subject.name}`);
    taken.push(subject);
  }
  return taken;
}

function readSkill(dir: string, {cwd, harnesses, notes}: Search): SkillSubject | undefined {
  const file = path.join(dir, 'SKILL.md');
  const text = readFileSync(file, 'utf8');
  const {fields} = readFrontMatter(text);
  const description = oneLine(asString(fields.description) ?? '');
  const fault = findSkillFaults(text).find(
    ({droppedBy}) => !description || harnesses.some((id) => droppedBy.includes(cliOf(id))),
  );
  const isManual = String(fields['disable-model-invocation']) === 'true';
  if (fault ?? isManual) {
    const why = fault?.message ?? 'Only a user may call this skill, so write its test yourself.';
    notes.push(`Passed over ${portablePath(cwd, file)}:${fault?.line ?? 1}: ${why}`);
    return undefined;
  }
  const name = asString(fields.name)?.trim() || path.basename(dir);
  return {name, dir: portablePath(cwd, dir), description};
}

async function findPluginDirs({cwd, harnesses, notes}: Search): Promise<string[]> {
  const patterns = MANIFESTS.flatMap((manifest) => [manifest, `**/${manifest}`]);
  const manifests = await glob(patterns, {
    cwd,
    ignore: ['**/node_modules/**'],
    followSymbolicLinks: false,
  });
  const own = manifests
    .map((file) => path.dirname(path.dirname(file)))
    .filter((dir) => !NOT_OWN.test(dir));
  const dirs = [...new Set(own)].sort().map((dir) => path.resolve(cwd, dir));
  if (dirs.length === 0) return [];
  const loaded = await Promise.all(harnesses.map(loadHarness));
  const unable = harnesses.find((_, index) => !loaded[index]?.plugins);
  if (unable === undefined) return dirs;
  notes.push(`Passed over ${count(dirs.length, 'plugin')}, which ${unable} cannot load`);
  return [];
}

async function describePlugin(
  dir: string,
  skillDirs: string[],
  search: Search,
): Promise<Subjects['plugins'][number] | undefined> {
  const {cwd, notes} = search;
  const [fault] = await findPluginFaults(dir);
  if (fault) {
    notes.push(`Passed over ${portablePath(cwd, fault.file)}:${fault.line}: ${fault.message}`);
    return undefined;
  }
  const plugin = await readPlugin(dir, MANIFESTS);
  const [skill] = skillDirs
    .filter((each) => path.dirname(each) === path.join(dir, 'skills'))
    .flatMap((each) => readSkill(each, search) ?? []);
  return {
    name: plugin.name,
    dir: portablePath(cwd, dir),
    skill,
    servers: await listPluginServers(plugin),
  };
}

function findInstructions(
  repositoryRoot: string,
  {cwd, harnesses, notes}: Search,
): string | undefined {
  if (!existsSync(path.join(cwd, INSTRUCTIONS))) return undefined;
  if (cwd !== repositoryRoot || !existsSync(path.join(cwd, '.git'))) {
    notes.push(`Passed over ${INSTRUCTIONS}, because this is not the root of a git repository`);
    return undefined;
  }
  notes.push(`Found ${INSTRUCTIONS}`);
  const own = path.join(cwd, 'CLAUDE.md');
  if (harnesses.includes('claude-code') && existsSync(own)) {
    const text = readFileSync(own, 'utf8');
    if (
      !text.includes(`@${INSTRUCTIONS}`) &&
      text !== readFileSync(path.join(cwd, INSTRUCTIONS), 'utf8')
    ) {
      notes.push(`Claude Code reads CLAUDE.md in its place: add the line @${INSTRUCTIONS} there`);
    }
  }
  return INSTRUCTIONS;
}

/** The directories that hold `file`, nearest first, up to `root`. */
function parentsOf(file: string, root: string): string[] {
  const parent = path.dirname(file);
  return file === root || parent === file ? [] : [parent, ...parentsOf(parent, root)];
}
