import type {Harness} from '../../../core/harness.js';
import {isAcpId} from '../../../harness/acp/agents.js';
import {acpHarness} from '../../../harness/acp/index.js';
import {harness as antigravity} from '../../../harness/antigravity/index.js';
import {harness as claudeCode} from '../../../harness/claude-code/index.js';
import {harness as codex} from '../../../harness/codex/index.js';
import {harness as cursor} from '../../../harness/cursor/index.js';
import {harness as gemini} from '../../../harness/gemini/index.js';
import {harness as opencode} from '../../../harness/opencode/index.js';
import {harness as pi} from '../../../harness/pi/index.js';
import type {NativeId} from '../../../harness/registry.js';
import {currentJob, WRAPS, type WrappingAdapter} from './current-job.js';
import {runInner} from './inner-run.js';
import {builtInIsolation} from './isolation.js';
import {withResume} from './resume.js';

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
    ...builtInIsolation(id),
    // The gateway holds the key.
    requiredEnv: () => [],
    async run(input) {
      const job = currentJob(id);
      if (job.wraps?.id !== id) {
        throw new Error(
          `To run ${id}, build the adapter as {...getAdapter('${id}'), run(input) {…}}: ` +
            'the spread is what gets its CLI installed and its key passed.',
        );
      }
      return runInner(job, input, (launch) => harness.open(withResume(launch, job)));
    },
  };
}
