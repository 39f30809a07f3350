import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Adapter, Adapters} from './types.js';
import type {Harness} from '../../../core/harness.js';
import {asObject} from '../../../lib/json.js';
import type {CompileContext} from '../../../config/format.js';
import type {Field} from '../../../config/schema/field.js';
import type {Suite} from '../../../core/suite.js';
import type {Config} from '../authored.js';
import {LEFT_TO_BEFORE_ALL, type AxisContext} from '../context.js';
import {builtInIsolation, isolate} from './isolation.js';
import {isAdapter, takeRegistered} from './registry.js';

/** A config's `adapters`, and those that its modules have registered. */
export async function loadAdapters(
  config: Field<Config> | undefined,
  context: AxisContext,
): Promise<Adapters> {
  const declared: [string, Adapter | undefined][] = [];
  for (const [name, field] of config?.get('adapters').entries() ?? []) {
    declared.push([name, await loadAdapter(field, context)]);
  }
  const all = [...takeRegistered(context.reader), ...declared];
  return new Map(all.map(([name, adapter]) => [name.toLowerCase(), adapter]));
}

async function loadAdapter(
  field: Field<string>,
  {reader, problemList, incomplete}: AxisContext,
): Promise<Adapter | undefined> {
  if (field.value === undefined) return undefined;
  const typed = path.resolve(path.dirname(field.document.path), field.value.replaceAll('\\', '/'));
  const file = [typed, typed.replace(/js$/, 'ts')].find((each) => existsSync(each));
  if (!file) {
    if (incomplete) field.warn(`"${field.value}" does not exist yet. ${LEFT_TO_BEFORE_ALL}`);
    else field.error(`The adapter "${field.value}" does not exist. Its path starts at the config.`);
    return undefined;
  }
  try {
    const exports = asObject(await reader.loadExports(file));
    const adapter = [exports.default, exports.adapter, exports].find(isAdapter);
    if (adapter) return adapter;
    field.error(
      `"${field.value}" must export an object with a run function, by default or as "adapter".`,
    );
  } catch (error) {
    problemList.addThrown(error, field.location);
  }
  return undefined;
}

/** The harnesses by id. Local adapters win over remote ones, and among remotes the later wins. */
export async function compileHarnesses(
  local: Adapters,
  remote: Adapters[],
  granted: string[],
  {reader}: CompileContext,
): Promise<Record<string, Harness>> {
  const harnesses = new Map<string, Harness>();
  for (const adapters of [...remote, local]) {
    for (const [name, adapter] of adapters) {
      if (!adapter) continue;
      // An adapter object can keep state, so two configs must not share one.
      reader.holdsConfigState = true;
      const harness = (await import('./to-harness.js')).toHarness(name, adapter);
      harnesses.set(name, adapters === local ? harness : withGrantedVariables(harness, granted));
    }
  }
  return Object.fromEntries(harnesses);
}

/** Setup and teardown see the variables of the job's adapter. Of two with one name, the later wins. */
export function compileJobVariables(all: Adapters[]): Suite['jobVariables'] {
  const adapters = new Map(all.flatMap((each) => [...each]));
  // Codex refuses to start with a CODEX_HOME that does not exist.
  return ({id}, dirs) => isolate(adapters.get(id) ?? builtInIsolation(id), dirs, ['CODEX_HOME']);
}

/** A remote's adapter may require only the variables that the local config lists in `env`. */
function withGrantedVariables(harness: Harness, granted: string[]): Harness {
  return {
    ...harness,
    variables(entry) {
      const required = harness.variables?.(entry).required ?? [];
      const withheld = required.filter((name) => !granted.includes(name)).join(', ');
      if (!withheld) return {required};
      throw new Error(
        `The remote adapter "${harness.id}" needs ${withheld}. To allow that, add it to your own "env".`,
      );
    },
  };
}
