import type {Adapter, AdapterKit} from './types.js';
import {didYouMean} from '../../../lib/suggest.js';
import {HARNESS_IDS} from '../../../harness/registry.js';
import {createAcpBasedAdapter} from './acp-adapter.js';
import {builtInAdapter} from './built-ins.js';
import {createAgentAdapter} from './process-adapter.js';
import {requireAdapter, toHarness} from './to-harness.js';

/** Each kit has a registry of its own. */
export function createAdapterKit(): AdapterKit {
  const adapters = new Map<string, Adapter>();
  return {
    createAgentAdapter,
    createAcpBasedAdapter,
    getAdapter(name) {
      const adapter = adapters.get(name) ?? builtInAdapter(name);
      if (adapter) return adapter;
      const suggestion = didYouMean(name, [...adapters.keys(), ...HARNESS_IDS]);
      throw new Error(`There is no adapter named "${name}".${suggestion}`);
    },
    registerAdapter(name, adapter) {
      requireAdapter(name, adapter);
      adapters.set(name, adapter);
    },
    registered: () => Object.fromEntries(adapters),
    toHarness,
  };
}
