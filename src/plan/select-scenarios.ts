import type {Problem} from '../core/problem.js';
import {didYouMean} from '../lib/suggest.js';
import type {Scenario} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';
import {clip, count} from '../lib/text.js';

/** The scenarios that the patterns name, with everything they need. No pattern selects all. */
export function selectScenarios(
  suites: Suite[],
  patterns: string[],
  levelForNone: Problem['level'],
): {selected: Set<Scenario>; problems: Problem[]} {
  const all = suites.flatMap((suite) => suite.scenarios);
  if (patterns.length === 0) return {selected: new Set(all), problems: []};

  const selected = new Set<Scenario>();
  const select = (pattern: string): boolean => {
    const matches = wildcard(pattern);
    const found = all.filter((scenario) => namesOf(scenario).some(matches));
    for (const scenario of found) selected.add(scenario);
    return found.length > 0;
  };
  // A line is a list of patterns, unless it is a name with commas in it.
  const unmatched = patterns.flatMap((line) => {
    const matchesWhole = select(line);
    if (matchesWhole && !/[*?]/.test(line)) return [];
    const parts = line.split(',').flatMap((part) => part.trim() || []);
    const missed = parts.filter((part) => !select(part));
    return matchesWhole ? [] : missed;
  });
  for (const suite of suites) addPrerequisites(suite, selected);

  const files = clip(suites.map((suite) => suite.file).join(', '), 300);
  const names = all.flatMap((scenario) => [scenario.key, scenario.name]);
  const problems = unmatched.map((pattern): Problem => ({
    level: selected.size === 0 ? levelForNone : 'warning',
    message:
      `The scenario filter "${pattern}" matches none of the ${count(all.length, 'scenario')} in ${files}.` +
      (didYouMean(pattern, names) || ' `dynobox plan` lists them.'),
  }));
  return {selected, problems};
}

/** A whole-string, case-sensitive pattern with `*` and `?`. */
export function wildcard(pattern: string): (name: string) => boolean {
  const source = pattern
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const expression = new RegExp(`^${source}$`, 'su');
  return (name) => expression.test(name);
}

export function namesOf({id, key, name, variant}: Scenario): string[] {
  const withoutWord = id.replace('::scenario.', '::');
  return [name, id, withoutWord, key, `scenario.${key}`, ...(variant ? [variant.parent] : [])];
}

function addPrerequisites(suite: Suite, selected: Set<Scenario>): void {
  const byKey = new Map(suite.scenarios.map((scenario) => [scenario.key, scenario]));
  const pending = suite.scenarios.filter((scenario) => selected.has(scenario));
  for (const scenario of pending) {
    for (const key of scenario.needs ?? []) {
      const needed = byKey.get(key);
      if (!needed || selected.has(needed)) continue;
      selected.add(needed);
      pending.push(needed);
    }
  }
}
