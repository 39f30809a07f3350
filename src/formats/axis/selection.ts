import {globTest} from '../../lib/glob.js';
import {validItems, type Field} from '../../config/schema/field.js';
import type {Config, Selection} from './authored.js';

export type KeyTest = (key: string) => boolean;

/** Whether any pattern selects a key, by the whole of it or by the part before its variant. */
export function keyTest(patterns: string[]): KeyTest {
  if (patterns.includes('*')) return () => true;
  const matches = globTest(patterns);
  return (key) =>
    [key, key.replace(/@.*/s, '')].some((each) => patterns.includes(each) || matches(each));
}

/** The keys that `include` and `exclude` leave. */
export function suiteTest(selection: Field<Selection>): KeyTest {
  const include = selection.get('include');
  const isIncluded = keyTest(include.given ? validItems(include) : ['*']);
  const isExcluded = keyTest(validItems(selection.get('exclude')));
  return (key) => isIncluded(key) && !isExcluded(key);
}

/** A misspelt pattern would otherwise drop scenarios silently. */
export function warnOfUnmatchedPatterns(patterns: Field<string[]>, keys: string[]): void {
  for (const pattern of patterns.items()) {
    if (pattern.value === undefined || keys.some(keyTest([pattern.value]))) continue;
    pattern.warn(`"${pattern.value}" matches no scenario's key. \`dynobox plan\` lists them.`);
  }
}

/** With profiles, a scenario that none of them and no plain run selects is a mistake. */
export function checkReachable(config: Field<Config>, keys: string[]): void {
  const profiles = config.get('profiles').entries();
  if (profiles.length === 0) return;
  const selecting = profiles
    .map(([, profile]) => profile)
    .filter((profile) => profile.get('include').given || profile.get('exclude').given);
  const tests = [config, ...selecting].map((each) => suiteTest(each.as()));
  const list = config.get(config.get('exclude').given ? 'exclude' : 'include');
  for (const key of keys.filter((each) => !tests.some((selects) => selects(each)))) {
    list.error(
      `"${key}" is left out here and by every profile, so it would never run. Include it in a profile, or set "skip" on it.`,
    );
  }
}
