import type {Harness} from '../../core/harness.js';
import {isAcpId} from '../acp/agents.js';
import {acpHarness} from '../acp/index.js';
import {harness as antigravity} from '../antigravity/index.js';
import {harness as claudeCode} from '../claude-code/index.js';
import {harness as codex} from '../codex/index.js';
import {harness as cursor} from '../cursor/index.js';
import {harness as gemini} from '../gemini/index.js';
import {harness as opencode} from '../opencode/index.js';
import {harness as pi} from '../pi/index.js';
import type {NativeId} from '../registry.js';
import {currentJob, WRAPS, type WrappingAdapter} from './current-job.js';
import {runInner} from './inner-run.js';

/** `getAdapter` is synchronous, so it cannot use the registry's lazy imports. */
const NATIVE: Record<NativeId, Harness> = {
  'claude-code': claudeCode,
  codex,
  gemini,
  opencode,
  pi,
  cursor,
  antigravity,
  agy: antigravity,
};

export function builtInAdapter(name: string): WrappingAdapter | undefined {
  if (isAcpId(name)) return asAdapter(acpHarness(name));
  return Object.hasOwn(NATIVE, name) ? asAdapter(NATIVE[name as NativeId]) : undefined;
}

function asAdapter(harness: Harness): WrappingAdapter {
  const {id} = harness;
  return {
    name: id,
    [WRAPS]: harness,
    // The job already has its own home and key.
    isolationEnv: () => ({}),
    requiredEnv: () => [],
    async run(input) {
      const job = currentJob(id);
      if (job.wraps?.id !== id) {
        throw new Error(
          `To run ${id}, build the adapter as {...getAdapter('${id}'), run(input) {…}}: ` +
            'the spread is what gets its CLI installed and its key passed.',
        );
      }
      return runInner(job, input, (launch) => harness.open(launch));
    },
  };
}
