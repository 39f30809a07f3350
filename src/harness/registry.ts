import type {Harness} from '../core/harness.js';
import {didYouMean} from '../lib/suggest.js';
import {ACP_AGENTS, isAcpId} from './acp/agents.js';

const LOADERS = {
  'claude-code': () => import('./claude-code/index.js'),
  codex: () => import('./codex/index.js'),
  gemini: () => import('./gemini/index.js'),
  opencode: () => import('./opencode/index.js'),
  pi: () => import('./pi/index.js'),
  cursor: () => import('./cursor/index.js'),
  antigravity: () => import('./antigravity/index.js'),
  agy: () => import('./antigravity/index.js'),
};

/** The harnesses that read their CLI's own output, rather than speaking a protocol. */
export type NativeId = keyof typeof LOADERS;

export const HARNESS_IDS: readonly string[] = [...Object.keys(LOADERS), ...Object.keys(ACP_AGENTS)];

export async function loadHarness(id: string): Promise<Harness> {
  if (isAcpId(id)) return (await import('./acp/index.js')).acpHarness(id);
  if (Object.hasOwn(LOADERS, id)) return (await LOADERS[id as NativeId]()).harness;
  throw new Error(`Unknown harness "${id}".${didYouMean(id, HARNESS_IDS)}`);
}
