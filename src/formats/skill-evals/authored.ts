import type {Field} from '../../config/schema/field.js';

/** No program validates these files, so they have no schema, and every value is narrowed by hand. */
export type Json = string | number | boolean | null | Json[] | {[key: string]: Json};
export type Authored = Field<Json>;

/** `shouldTrigger`, `should-trigger` and `should_trigger` are one key. */
export function plainKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/** The members of an object that have one of these keys, in the order of the keys. */
export function membersOf(holder: Authored, keys: readonly string[]): Authored[] {
  const entries = holder.entries().map(([key, field]) => ({key: plainKey(key), field}));
  return keys.flatMap((wanted) =>
    entries.filter(({key}) => key === plainKey(wanted)).map(({field}) => field),
  );
}

/** The first of these members that is text, and not blank. */
export function findText(holder: Authored, keys: readonly string[]): Authored | undefined {
  return membersOf(holder, keys).find((field) => textOf(field) !== undefined);
}

export function textOf(field: Authored | undefined): string | undefined {
  return (typeof field?.value === 'string' && field.value.trim()) || undefined;
}

/** Whether a value is more than `null`, blank text, `[]` or `{}`. */
export function hasContent({value}: Authored): boolean {
  if (typeof value === 'string') return value.trim() !== '';
  if (typeof value === 'object') return Object.keys(value ?? {}).length > 0;
  return value !== undefined;
}
