import type {Options} from '../core/options.js';
import type {HarnessEntry, Scenario} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';
import {safeName} from '../lib/text.js';
import {wildcard} from './select-scenarios.js';

export type HarnessOverrides = Pick<Options, 'harness' | 'model' | 'permissionMode'>;

/** A scenario's entries after the overrides, by the part of the case id that names them. */
export function selectHarnesses(
  suite: Suite,
  scenario: Scenario,
  overrides: HarnessOverrides,
): Map<string, HarnessEntry> {
  const {harness, model, permissionMode} = overrides;
  const chosen =
    harness.length === 0
      ? scenario.harnesses.map((entry) => withModel(entry, model[0]))
      : harness.flatMap((wanted, index) => entriesFor(wanted, model[index], suite, scenario));

  const entries = new Map<string, HarnessEntry>();
  const seen = new Set<string>();
  for (const authored of chosen) {
    const entry = permissionMode ? {...authored, permissionMode} : authored;
    const slug = entrySlug(entry);
    const identity = JSON.stringify([slug, entry.model, entry.flags, entry.command, entry.skills]);
    if (seen.has(identity)) continue;
    seen.add(identity);
    let unique = slug;
    for (let n = 2; entries.has(unique); n++) unique = `${slug}-${n}`;
    entries.set(unique, unique === slug ? entry : {...entry, name: unique});
  }
  return entries;
}

export function isNamedBy(entry: HarnessEntry, wanted: string): boolean {
  const matches = wildcard(wanted);
  return matches(entry.id) || (entry.name !== undefined && matches(entry.name));
}

function entriesFor(
  wanted: string,
  model: string | undefined,
  suite: Suite,
  scenario: Scenario,
): HarnessEntry[] {
  const authored = scenario.harnesses.filter((entry) => isNamedBy(entry, wanted));
  const exact = authored.filter((entry) => model !== undefined && entry.model === model);
  if (exact.length > 0) return exact;
  const canAdd = !suite.fixedHarnesses && /^[\w.-]+$/.test(wanted);
  const entries = authored.length === 0 && canAdd ? [{id: wanted}] : authored;
  return entries.map((entry) => withModel(entry, model));
}

function withModel(entry: HarnessEntry, model: string | undefined): HarnessEntry {
  // A name stands for the authored model, so it would mislabel another.
  return model === undefined || model === entry.model ? entry : {...entry, model, name: undefined};
}

function entrySlug({id, model, name, permissionMode}: HarnessEntry): string {
  return [...(name?.split('|') ?? [id, model]), permissionMode]
    .flatMap((part) => (part === undefined ? [] : safeName(part)))
    .join('.');
}
