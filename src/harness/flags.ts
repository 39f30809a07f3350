import type {HarnessEntry} from '../core/suite.js';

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
