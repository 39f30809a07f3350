import {groupBy} from '../../lib/group.js';

type Absent = false | undefined | 0 | '';

/** Drops falsy items, so that a list can be written with `condition && item`. */
export function present<T>(items: readonly (T | Absent)[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

export type Group<T> = [T, ...T[]];

/** Groups in order of first appearance. Keys are compared by value, so a tuple will do. */
export function groupList<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  return [...groupBy(items, (item) => JSON.stringify(keyOf(item))).values()] as Group<T>[];
}

/** `a, b, c and 4 more`, without repeats. */
export function shortList(names: readonly string[], max = 3): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, max).join(', ');
  return distinct.length > max ? `${shown} and ${distinct.length - max} more` : shown;
}
