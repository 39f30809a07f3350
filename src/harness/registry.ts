import type {Harness} from '../core/harness.js';
import {didYouMean} from '../core/suggest.js';

const LOADERS = new Map<string, () => Promise<{harness: Harness}>>([
  ['claude-code', () => import('./claude-code/index.js')],
  ['codex', () => import('./codex/index.js')],
]);

export const HARNESS_IDS: readonly string[] = [...LOADERS.keys()];

export async function loadHarness(id: string): Promise<Harness> {
  const load = LOADERS.get(id);
  if (!load) throw new Error(`Unknown harness "${id}".${didYouMean(id, HARNESS_IDS)}`);
  return (await load()).harness;
}
