import type {PlannedCase} from '../core/report.js';
import {groupBy} from '../lib/group.js';

/**
 * Pairs each of today's cases, by id, with the same case in the baseline.
 *
 * An id alone cannot do that. Ids keep only Latin letters and digits, and those that then collide
 * are numbered: `unnamed`, `unnamed-2`. When the first is deleted its id passes to the second,
 * which must not inherit a known failure with it.
 */
export function matchCases<Earlier extends PlannedCase>(
  current: PlannedCase[],
  baseline: Earlier[],
): Map<string, Earlier> {
  const unmatched = new Set(withoutShiftedTwins(baseline, current));
  const matches = new Map<string, Earlier>();
  const matchBy = (identify: (each: PlannedCase, byName: boolean) => string): void => {
    const candidates = [false, true].map((byName) =>
      groupBy(unmatched, (each) => identify(each, byName)),
    );
    for (const each of current) {
      const byName = each.scenario.keyFromName ?? false;
      const found = candidates[Number(byName)]
        ?.get(identify(each, byName))
        ?.find((earlier) => unmatched.has(earlier));
      if (!found || matches.has(each.id)) continue;
      matches.set(each.id, found);
      unmatched.delete(found);
    }
  };
  matchBy((each, byName) => `${each.id}\n${identity(each, byName)}`);
  matchBy(identity);
  // Last, the same id after a harmless edit, such as a capital letter or a full stop in the name.
  // The id stands for the Latin part of the file's path, so only the rest of the path is compared.
  matchBy(({id, config, scenario}, byName) =>
    [
      id,
      withoutPunctuation(config).replace(/\w/g, ''),
      byName ? withoutPunctuation(scenario.name) : '',
    ].join('\n'),
  );
  return matches;
}

function identity(testCase: PlannedCase, byName: boolean, entry = harnessPart(testCase)): string {
  const {config, scenario} = testCase;
  return [config, byName ? scenario.name.normalize() : scenario.key, entry].join('\n');
}

function harnessPart({id, scenario}: PlannedCase): string {
  return id.slice(scenario.id.length);
}

function withoutPunctuation(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[_\s.,:;!?'"`()[\]/-]/g, '');
}

/**
 * Twins are cases that only their order tells apart: scenarios with one name, or harness entries
 * that differ only in flags. Once one twin is gone, nothing says which, so none of them is matched.
 */
function withoutShiftedTwins<Earlier extends PlannedCase>(
  baseline: Earlier[],
  current: PlannedCase[],
): Earlier[] {
  const currentIds = new Set(current.map(({id}) => id));
  const baselineIds = new Set(baseline.map(({id}) => id));
  const namedToday = new Set(
    current.filter(({scenario}) => scenario.keyFromName).map((each) => identity(each, true, '')),
  );
  const twins = groupBy(baseline, (each) => {
    const isNumbered =
      each.harness.name !== undefined && baselineIds.has(each.id.replace(/-\d+$/, ''));
    const entry = isNumbered ? harnessPart(each).replace(/-\d+$/, '') : harnessPart(each);
    return identity(each, namedToday.has(identity(each, true, '')), entry);
  });
  return [...twins.values()]
    .filter((group) => group.length === 1 || group.every(({id}) => currentIds.has(id)))
    .flat();
}
