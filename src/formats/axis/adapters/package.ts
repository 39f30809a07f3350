import type {Adapter, AdapterKit} from './types.js';
import type {LoadRequest} from '../../../config/format.js';

type Supply = {kit: AdapterKit; taken: Set<Adapter>};

const supplies = new WeakMap<LoadRequest, Supply>();

/** What modules get when they import `@netlify/axis`. */
export async function supplyPackage(request: LoadRequest): Promise<unknown> {
  const kit = (await request.adapterKit()) as AdapterKit;
  if (!supplies.has(request)) supplies.set(request, {kit, taken: new Set()});
  const {createAgentAdapter, createAcpBasedAdapter, getAdapter, registerAdapter} = kit;
  return {createAgentAdapter, createAcpBasedAdapter, getAdapter, registerAdapter};
}

/** The adapters passed to `registerAdapter` since the last call, which tells a remote's from ours. */
export function takeRegistered(request: LoadRequest): [string, Adapter][] {
  const supply = supplies.get(request);
  if (!supply) return [];
  const {kit, taken} = supply;
  const own = Object.entries(kit.registered()).filter(([, adapter]) => !taken.has(adapter));
  for (const [, adapter] of own) taken.add(adapter);
  return own;
}
