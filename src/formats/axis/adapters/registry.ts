import type {DocumentReader} from '../../../config/document/reader.js';
import {asObject} from '../../../lib/json.js';
import type {Adapter} from './types.js';

type Registry = {adapters: Map<string, Adapter>; taken: Set<Adapter>};

const registries = new WeakMap<DocumentReader, Registry>();

/** The adapters that the modules of `reader` have passed to `registerAdapter`, by name. */
export function registeredAdapters(reader: DocumentReader): Map<string, Adapter> {
  const registry: Registry = registries.get(reader) ?? {adapters: new Map(), taken: new Set()};
  registries.set(reader, registry);
  reader.holdsConfigState = true;
  return registry.adapters;
}

/** The adapters registered since the last call. This separates a remote's from the local ones. */
export function takeRegistered(reader: DocumentReader): [string, Adapter][] {
  const registry = registries.get(reader);
  if (!registry) return [];
  const added = [...registry.adapters].filter(([, adapter]) => !registry.taken.has(adapter));
  for (const [, adapter] of added) registry.taken.add(adapter);
  return added;
}

export function isAdapter(value: unknown): value is Adapter {
  return typeof asObject(value).run === 'function';
}
