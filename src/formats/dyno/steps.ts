import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Step} from '../../core/scenario/scenario.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {resolveAuthoredPath} from '../../config/common/paths.js';
import {fileAndScenario, setting, type Layers} from './layers.js';

/** Published dynos rely on this order: fixtures, the file's setup, staging, the scenario's setup. */
export function compileSetup(layers: Layers, context: CompileContext): Step[] {
  const [ofFile, ofScenario] = fileAndScenario(layers, 'setup');
  const staged = setting(layers, 'stagedSkills').items();
  return [
    ...fixtureSteps(setting(layers, 'fixtures'), context),
    ...shellSteps(ofFile),
    ...staged.flatMap((skill) => stagingSteps(skill, context)),
    ...shellSteps(ofScenario),
  ];
}

export function shellSteps(commands: Field<readonly string[]>): Step[] {
  return commands
    .items()
    .map(({value = '', location}) => ({kind: 'shell', command: value, location}));
}

function fixtureSteps(field: Field<string | readonly string[]>, context: CompileContext): Step[] {
  const steps = new Map<string, Step>();
  for (const each of typeof field.value === 'string' ? [field.as<string>()] : field.items()) {
    if (each.value === undefined) continue;
    const from = resolveAuthoredPath(each, context);
    // A missing fixture fails only its scenario's jobs. A warning lets the other scenarios run.
    if (!existsSync(from)) each.warn(`The fixture ${from} does not exist.`);
    if (!steps.has(from)) steps.set(from, {kind: 'fixture', from, location: each.location});
  }
  return [...steps.values()];
}

function stagingSteps(field: Field<string>, context: CompileContext): Step[] {
  if (field.value === undefined) return [];
  const dir = resolveAuthoredPath(field, context);
  const from = path.join(dir, 'SKILL.md');
  if (!existsSync(from)) field.error(`${dir} holds no SKILL.md. Name a skill's directory.`);
  const skillFolders = ['.agents', '.claude'];
  if (path.basename(path.resolve(dir, '../..')) === '.claude') skillFolders.reverse();
  const {location} = field;
  return skillFolders.map((folder) => ({
    kind: 'copy',
    from,
    to: `${folder}/skills/${path.basename(dir)}`,
    location,
  }));
}
