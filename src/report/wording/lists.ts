type Absent = false | undefined | 0 | '';

/** The items that are there, so that a list can be written with `condition && item`. */
export function present<T>(items: readonly (T | Absent)[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

export type Group<T> = [T, ...T[]];

/** Groups in order of first appearance. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  const groups = new Map<string, Group<T>>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** `a, b, c and 4 more`, without repeats. */
export function someOf(names: readonly string[], most = 3): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, most).join(', ');
  return distinct.length > most ? `${shown} and ${distinct.length - most} more` : shown;
}
