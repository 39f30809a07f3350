import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Adapter, AdapterKit} from './types.js';
import type {Harness} from '../../../core/harness.js';
import {asObject} from '../../../lib/json.js';
import type {CompileContext} from '../../../config/format.js';
import type {Field} from '../../../config/schema/field.js';
import type {Config} from '../authored.js';
import {takeRegistered} from './package.js';
import type {Remote} from '../remote/remote.js';

export type Adapters = Map<string, Adapter | undefined>;

/** A config's `adapters`, and those that its modules have registered. A broken one is `undefined`. */
export async function loadAdapters(
  config: Field<Config> | undefined,
  context: CompileContext,
): Promise<Adapters> {
  const declared: [string, Adapter | undefined][] = [];
  for (const [name, field] of config?.get('adapters').entries() ?? []) {
    declared.push([name, await loadAdapter(field, context)]);
  }
  const all = [...takeRegistered(context.request), ...declared];
  return new Map(all.map(([name, adapter]) => [name.toLowerCase(), adapter]));
}

async function loadAdapter(
  field: Field<string>,
  {reader, problemList}: CompileContext,
): Promise<Adapter | undefined> {
  if (field.value === undefined) return undefined;
  const typed = path.resolve(path.dirname(field.document.path), field.value.replaceAll('\\', '/'));
  const file = [typed, typed.replace(/js$/, 'ts')].find((each) => existsSync(each));
  if (!file) {
    field.error(`The adapter "${field.value}" does not exist. Its path starts at the config.`);
    return undefined;
  }
  try {
    const exports = asObject(await reader.exportsOf(file));
    const adapter = [exports.default, exports.adapter, exports].find(
      (each) => typeof asObject(each).run === 'function',
    );
    if (adapter) return adapter as Adapter;
    field.error(
      `"${field.value}" must export an object with a run function, by default or as "adapter".`,
    );
  } catch (error) {
    problemList.caught(error, field.location);
  }
  return undefined;
}

/** By id. Local adapters win over remote ones, and among remotes the later wins. */
export async function compileHarnesses(
  local: Adapters,
  remotes: Remote[],
  granted: string[],
  {request}: CompileContext,
): Promise<Record<string, Harness>> {
  const harnesses = new Map<string, Harness>();
  for (const adapters of [...remotes.map((remote) => remote.adapters), local]) {
    for (const [name, adapter] of adapters) {
      if (!adapter) continue;
      const harness = ((await request.adapterKit()) as AdapterKit).toHarness(name, adapter);
      harnesses.set(name, adapters === local ? harness : confined(harness, granted));
    }
  }
  return Object.fromEntries(harnesses);
}

/** A remote's adapter cannot claim a variable by requiring it. */
function confined(harness: Harness, granted: string[]): Harness {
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
