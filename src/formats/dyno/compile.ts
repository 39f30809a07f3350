import {existsSync} from 'node:fs';
import path from 'node:path';
import {withoutAbsent} from '../../lib/record.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import type {Suite} from '../../core/suite.js';
import type {Dyno, Scenario as AuthoredScenario} from '../../sdk/config-types.js';
import {withDirectoryDefaults} from '../../sdk/directory-defaults.js';
import {ConfigError, type Document} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {validate} from '../../config/schema/validate.js';
import {resolveNeeds} from '../../config/common/needs.js';
import {expandVariants} from '../../config/common/variants.js';
import validator from './dyno.schema.generated.js';
import {COMMONJS_REASON} from './commonjs.js';
import {compileScenario} from './scenario.js';
import {unknownKeyLevel} from './unknown-keys.js';

type Keyed = {field: Field<AuthoredScenario>; key: string; name: string};

export async function compileDyno(document: Document, context: CompileContext): Promise<Suite> {
  refuseNonDyno(document);
  const dir = path.dirname(document.path);
  // In a module, these defaults are `defineDyno`'s to add.
  const value =
    document.syntax === 'module' ? document.value : withDirectoryDefaults(document.value, dir);
  const file = validate<Dyno>(
    {...document, value},
    validator,
    context.problemList,
    unknownKeyLevel,
  );

  const authored = withKeys(file.get('scenarios').items());
  const needs = resolveNeeds(authored.map((each) => ({...each, needs: each.field.get('needs')})));
  const groups = new Map<string, Scenario[]>();
  for (const {field, key, name} of authored) {
    const variants = expandVariants(field.get('variants').items(), {key, name});
    const group: Scenario[] = [];
    if (variants.length === 0) {
      group.push(await compileScenario({file, scenario: field}, {key, name}, context));
    }
    for (const {field: variant, ...identity} of variants) {
      group.push(await compileScenario({file, scenario: field, variant}, identity, context));
    }
    const keyFromName = field.get('id').value === undefined;
    groups.set(key, keyFromName ? group.map((each) => ({...each, keyFromName})) : group);
  }
  const scenarios = [...groups].flatMap(([key, group]) => {
    const needed = (needs.get(key) ?? []).flatMap((each) => groups.get(each) ?? []);
    const keys = needed.map((scenario) => scenario.key);
    return keys.length > 0 ? group.map((scenario) => ({...scenario, needs: keys})) : group;
  });

  const env = file.get('env').valid;
  // Deleting the default fixtures changes the suite, although no step names them any more.
  const fixtures = path.join(dir, 'fixtures');
  return withoutAbsent({
    file: document.file,
    dir,
    sources: existsSync(fixtures) ? [] : [fixtures],
    name: file.get('name').value || path.basename(document.path).replace(/(\.dyno)?\.\w+$/i, ''),
    target: file.get('target').value ?? path.basename(dir),
    concurrency: file.get('concurrency').value,
    env: env && [...env],
    scenarios,
  });
}

function refuseNonDyno({path: file, syntax, value}: Document): void {
  if (/\.c[jt]s$/i.test(file)) throw new ConfigError(COMMONJS_REASON);
  if (syntax === 'module' && (value === undefined || typeof value === 'function')) {
    throw new ConfigError('The module must export its config: "export default defineDyno({…})".');
  }
  if (value === null) throw new ConfigError('The file is empty. A dyno needs "scenarios".');
}

function withKeys(fields: Field<AuthoredScenario>[]): Keyed[] {
  const taken = new Map<string, Field<AuthoredScenario>>();
  return fields.map((field) => {
    const name = field.get('name').value ?? '';
    const id = field.get('id');
    const holder = id.value === undefined ? undefined : taken.get(id.value);
    if (holder) {
      const other = holder.get('name').value ?? '';
      id.error(`The scenario "${other}" already has the id "${id.value}". Rename one.`);
    }
    const base = id.value ?? toSlug(name);
    let key = base;
    for (let suffix = 2; taken.has(key); suffix++) key = `${base}-${suffix}`;
    taken.set(key, field);
    return {field, key, name};
  });
}

function toSlug(name: string): string {
  // Composed first, so that an accent gives one id however an editor stored it.
  const slug = name
    .normalize()
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-');
  return slug.replace(/^-|-$/g, '') || 'unnamed';
}
