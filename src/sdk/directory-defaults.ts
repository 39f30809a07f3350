import {existsSync, statSync} from 'node:fs';
import path from 'node:path';
import {isObject, type JsonObject} from '../lib/json.js';

const originals = new WeakMap<object, object>();

/** The object that `withDirectoryDefaults` made `copy` from. */
export function originalOf(copy: object): object | undefined {
  return originals.get(copy);
}

/**
 * Gives each scenario the `fixtures/` in `dir` and the skill that `dir` lies in. They are written
 * into copies of the scenarios, so that they travel when another dyno imports those.
 */
export function withDirectoryDefaults(config: unknown, dir: string): unknown {
  // A malformed config is the loader's to report.
  if (!isObject(config) || !Array.isArray(config.scenarios)) return config;
  const fixtures = path.join(dir, 'fixtures');
  const hasFixtures = statSync(fixtures, {throwIfNoEntry: false})?.isDirectory();
  const skill = enclosingSkill(dir);
  if (!hasFixtures && skill === undefined) return config;

  const scenarios = config.scenarios.map((scenario: unknown) => {
    if (!isObject(scenario)) return scenario;
    const copy: JsonObject = {...scenario};
    if (hasFixtures && copy.fixtures === undefined) copy.fixtures = fixtures;
    const staged = copy.stagedSkills;
    if (skill !== undefined && staged === undefined) copy.stagedSkills = [skill];
    if (skill !== undefined && Array.isArray(staged) && staged.length > 0) {
      copy.stagedSkills = [...new Set<unknown>([skill, ...(staged as unknown[])])];
    }
    return rememberOriginal(scenario, copy);
  });
  return rememberOriginal(config, {
    ...config,
    scenarios: rememberOriginal(config.scenarios, scenarios),
  });
}

function rememberOriginal<Copy extends object>(original: object, copy: Copy): Copy {
  originals.set(copy, original);
  return copy;
}

function enclosingSkill(start: string): string | undefined {
  for (let dir = start; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    if (/[\\/]\.(agents|claude)[\\/]skills$/.test(path.dirname(dir))) {
      return existsSync(path.join(dir, 'SKILL.md')) ? dir : undefined;
    }
  }
  return undefined;
}
