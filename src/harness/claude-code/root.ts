import type {Environment} from '../../core/processes.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';

/** Whether a machine is disposable is its owner's to say, so we never set `IS_SANDBOX` ourselves. */
export function refuseRoot(mode: PermissionMode, env: Environment): void {
  if (mode !== 'dangerous' || process.getuid?.() !== 0 || env.IS_SANDBOX === '1') return;
  throw new Error(
    'Claude Code refuses the `dangerous` permission mode as root. Use the `unattended` mode, ' +
      'run as another user, or set IS_SANDBOX=1 if this machine is a disposable container.',
  );
}
