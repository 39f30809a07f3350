import {withoutAbsent} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import type {HarnessEntry, Limits} from '../../core/scenario/scenario.js';
import type {Limits as AuthoredLimits} from '../../sdk/config-types.js';
import type {Field} from '../schema/field.js';

/** `undefined` for an empty list or object, so that the field is left out. */
export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

export function compileLimits(field: Field<AuthoredLimits>): Limits {
  const minutes = field.get('time_minutes').value;
  return withoutAbsent({
    timeMs: minutes === undefined ? undefined : Math.ceil(minutes * 60_000),
    tokens: field.get('tokens').value,
  });
}

export function compileFlags(
  field: Field<Record<string, string | number | boolean>>,
): HarnessEntry['flags'] {
  if (!field.valid) return undefined;
  return Object.fromEntries(
    Object.entries(field.valid).map(([name, value]) => [
      name.replace(/^--/, ''),
      typeof value === 'number' ? String(value) : value,
    ]),
  );
}

export function checkHarnessId(field: Field<string>, known: readonly string[]): void {
  if (field.value === undefined || known.includes(field.value)) return;
  const hint =
    didYouMean(field.value.normalize('NFKC'), known) || ` Use one of: ${known.join(', ')}.`;
  field.error(`Unknown harness "${field.value}".${hint}`);
}
