import {existsSync} from 'node:fs';
import {readFile, realpath} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {InstalledSkill} from '../../core/observation.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import {readFrontMatter} from '../../lib/front-matter.js';
import {asString, type JsonObject} from '../../lib/json.js';
import {isInside, portablePath} from '../../lib/paths.js';
import {cliOf, findSkillFaults, type SkillFault} from './skill-faults.js';

/** A skill that the agent should be offered. */
export type ExpectedSkill = {
  /** What messages call it. */
  name: string;
  names: string[];
  /** Its directory's name, and that of the directory that it is a link to. */
  directories: string[];
  /** The `SKILL.md` that the user should open. */
  shownFile: string;
  /** The config names it. Any other came with a fixture or a setup command. */
  declared: boolean;
  description?: string;
  /** Those that matter to this CLI. */
  faults: SkillFault[];
  /** The setting of its own that keeps it out of this CLI's list. */
  hiddenBy?: string;
};

/** The `SKILL.md` files that a scenario copies into the work directory, each with a place it goes to. */
export function stagedSkillFiles({setup}: Scenario): {from: string; to: string}[] {
  return setup.flatMap((step) =>
    step.kind === 'copy' &&
    path.basename(step.from) === 'SKILL.md' &&
    /^\.\w+\/skills\/[^/]+$/.test(step.to)
      ? [{from: step.from, to: path.join(step.to, 'SKILL.md')}]
      : [],
  );
}

export async function listExpectedSkills(
  launch: Launch,
  installed: InstalledSkill[],
  repositoryRoot: string,
): Promise<ExpectedSkill[]> {
  const {workDir, homeDir, scenario, skills, entry} = launch;
  const staged = new Map(
    stagedSkillFiles(scenario).map(({from, to}) => [path.join(workDir, to), from]),
  );
  const show = (file: string): string => {
    const base = [workDir, repositoryRoot].find((dir) => isInside(dir, file));
    if (base) return portablePath(base, file);
    return isInside(homeDir, file) ? `~/${portablePath(homeDir, file)}` : file;
  };
  const sources = [
    ...skills.map(({name, dir}) => ({
      names: [name],
      file: path.join(dir, 'SKILL.md'),
      declared: true,
    })),
    ...installed
      .filter(({names}) => !skills.some(({name}) => name === names[0]) || isInPlugin(names))
      .map(({names, file}) => ({names, file, declared: staged.has(file) || isInPlugin(names)})),
  ];
  const cli = cliOf(entry.id);
  const expected: ExpectedSkill[] = [];
  for (const {names, file, declared} of sources) {
    const text = await readFile(file, 'utf8').catch(() => '');
    const {fields} = readFrontMatter(text);
    const [directory = ''] = names;
    const target = path.dirname(await realpath(file).catch(() => file));
    const inPlugin = names.filter((name) => name.endsWith(`:${directory}`));
    expected.push({
      name: inPlugin[0] ?? directory,
      names:
        inPlugin.length > 0
          ? names.filter((name) => name.includes(':'))
          : [directory, asString(fields.name) ?? directory],
      directories: declared ? [directory] : [directory, path.basename(target)],
      shownFile: show(staged.get(file) ?? file),
      declared,
      description: asString(fields.description),
      faults: findSkillFaults(text).filter(({droppedBy}) => droppedBy.includes(cli)),
      hiddenBy: await findHidingSetting(cli, fields, path.dirname(file)),
    });
  }
  return expected;
}

function isInPlugin([directory, ...others]: string[]): boolean {
  return others.some((name) => name.endsWith(`:${directory}`));
}

async function findHidingSetting(
  cli: string,
  fields: JsonObject,
  dir: string,
): Promise<string | undefined> {
  const isManual = /^(true|yes|on|1)$/i.test(String(fields['disable-model-invocation']));
  if (isManual && (cli === 'claude-code' || cli === 'pi')) return 'disable-model-invocation';
  if (fields.paths && cli === 'claude-code') return 'paths';
  const policy = path.join(dir, 'agents/openai.yaml');
  if (cli !== 'codex' || !existsSync(policy)) return undefined;
  const isOff = /^[^#\n]*allow_implicit_invocation["']?:\s*false/im.test(
    await readFile(policy, 'utf8'),
  );
  return isOff ? 'allow_implicit_invocation: false' : undefined;
}
