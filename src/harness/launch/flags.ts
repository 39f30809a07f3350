import type {Launch} from '../../core/harness.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import type {HarnessEntry} from '../../core/scenario/scenario.js';

/** An entry's extra flags as arguments, in the order written, without those named in `except`. */
export function flagArguments(
  flags: HarnessEntry['flags'] = {},
  except: readonly string[] = [],
): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    if (value === false || except.includes(name)) return [];
    return value === true ? [`--${name}`] : [`--${name}`, value];
  });
}

/**
 * The mode to run in, given the CLI's own flag for full access, which turns `dangerous` on or off.
 * A mode on the entry itself wins. Judges and simulated users always get `default`.
 */
export function modeWithFlag({role, entry, permissionMode}: Launch, flag: string): PermissionMode {
  if (role !== 'agent') return 'default';
  const value = entry.permissionMode ? undefined : entry.flags?.[flag];
  if (value === true) return 'dangerous';
  return value === false && permissionMode === 'dangerous' ? 'default' : permissionMode;
}
