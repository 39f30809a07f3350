import {mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Launch, PreflightContext} from '../../core/harness.js';
import type {JsonObject} from '../../lib/json.js';
import {clipStart} from '../../lib/text.js';

const PROBE_WORD = 'sandbox-works';

const LINUX_FIX = [
  "On GitHub's Ubuntu runners, add this step before this one:",
  '  - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0',
  'Elsewhere, allow unprivileged user namespaces (`kernel.unprivileged_userns_clone=1`; a container needs `--security-opt seccomp=unconfined --security-opt apparmor=unconfined`).',
].join('\n');

/** Where its sandbox cannot start, Codex runs nothing and still exits with 0. */
export async function probeSandbox(context: PreflightContext): Promise<void> {
  const {executable, permissionMode, env, scratchDir, processes} = context;
  if (!executable || permissionMode === 'dangerous') return;
  const dir = await mkdtemp(path.join(scratchDir, 'codex-'));
  const {stdout, stderr, timedOut} = await processes.run({
    command: executable.command,
    args: [...executable.args, 'sandbox', '--', '/bin/sh', '-c', `echo ${PROBE_WORD}`],
    cwd: dir,
    env: {...env, CODEX_HOME: dir},
    timeoutMs: 60_000,
  });
  if (stdout.includes(PROBE_WORD)) return;
  // Other releases spell the subcommand differently. With those, a job detects a broken sandbox.
  if (/^Usage:/m.test(stderr)) return;
  throw sandboxError(timedOut ? 'It did not answer within a minute.' : stderr + stdout);
}

/** On macOS the read-only sandbox denies even the pipe through which a stand-in CLI is answered. */
export function refuseBlockedMocks({role, scenario, entry}: Launch, config: JsonObject): void {
  const mocked = Object.keys(scenario.mocks?.cli ?? {});
  if (process.platform !== 'darwin' || role !== 'agent' || mocked.length === 0) return;
  if ((entry.flags?.sandbox ?? config.sandbox_mode ?? 'read-only') !== 'read-only') return;
  throw new Error(
    `On macOS, Codex's read-only sandbox blocks the mock of ${mocked.join(', ')}. Use the \`unattended\` permission mode.`,
  );
}

/** Whether a command's output is the sandbox's own error, printed before the command ran. */
export function isSandboxFailure(output: string): boolean {
  return /^(bwrap: |sandbox-exec: sandbox_apply)/.test(withoutWarnings(output));
}

export function sandboxError(evidence: string): Error {
  return new Error(
    [
      `Codex's sandbox cannot start on this machine: ${clipStart(withoutWarnings(evidence), 500)}`,
      ...(process.platform === 'linux' ? [LINUX_FIX] : []),
      'On a disposable machine you can instead use the `dangerous` permission mode, which has no sandbox.',
    ].join('\n'),
  );
}

/** Whether the sandbox is what made a command fail. `offline`: it also blocks the network. */
export function isSandboxDenial(output: string, offline: boolean): boolean {
  return (
    /read-only file system|operation not permitted/i.test(output) ||
    (offline &&
      /could(n't| not) (connect|resolve)|failed to connect|network is unreachable|EAI_AGAIN/i.test(
        output,
      ))
  );
}

function withoutWarnings(text: string): string {
  return text.replace(/^WARNING: .*$/gm, '').trim();
}
