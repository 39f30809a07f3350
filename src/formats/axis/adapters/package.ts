import type {DocumentReader} from '../../../config/document/reader.js';
import {HARNESS_IDS} from '../../../harness/registry.js';
import {didYouMean} from '../../../lib/suggest.js';
import {createAcpBasedAdapter} from './acp-adapter.js';
import {builtInAdapter} from './built-ins.js';
import {createAgentAdapter} from './process-adapter.js';
import {isAdapter, registeredAdapters} from './registry.js';
import type {Adapter} from './types.js';

/** What the modules of `reader` get when they import `@netlify/axis`. */
export function createAxisPackage(reader: DocumentReader): object {
  const adapters = registeredAdapters(reader);
  return {
    createAgentAdapter,
    createAcpBasedAdapter,
    /** A registered adapter, else a built-in one, as a plain object that can be spread. */
    getAdapter(name: string): Adapter {
      const adapter = adapters.get(name) ?? builtInAdapter(name);
      if (adapter) return adapter;
      const suggestion = didYouMean(name, [...adapters.keys(), ...HARNESS_IDS]);
      throw new Error(`There is no adapter named "${name}".${suggestion}`);
    },
    registerAdapter(name: string, adapter: unknown): void {
      if (!isAdapter(adapter)) {
        throw new Error(`The adapter "${name}" must be an object with a run function.`);
      }
      adapters.set(name, adapter);
    },
  };
}
