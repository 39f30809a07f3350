import type {Environment} from '../../core/processes.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';

/** We never set `IS_SANDBOX`, because only its owner knows whether a machine is disposable. */
export function refuseRoot(
  mode: PermissionMode,
  {env, isSandboxed}: {env: Environment; isSandboxed?: boolean},
): void {
  // In our sandbox, root becomes an ordinary user.
  if (isSandboxed) return;
  if (mode !== 'dangerous' || process.getuid?.() !== 0 || env.IS_SANDBOX === '1') return;
  throw new Error(
    'Claude Code refuses the `dangerous` permission mode as root. Use the `unattended` mode, ' +
      'turn `sandbox` on, run as another user, or set IS_SANDBOX=1 if this machine is a disposable container.',
  );
}
