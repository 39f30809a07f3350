import type {Location} from '../../core/problem.js';
import {originalOf} from '../../sdk/directory-defaults.js';
import type {Path} from './document.js';

/** Where an object or array was written, and where each of its keys or items was. */
type Entry = {location: Location; members?: ReadonlyMap<string, Location>};

/** Locations are kept beside the values, so that users' objects stay plain and untouched. */
export class LocationTable {
  private readonly locations = new WeakMap<object, Entry>();

  set(value: object, place: Entry): void {
    this.locations.set(value, place);
  }

  get(value: unknown): Entry | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    return this.get(originalOf(value)) ?? this.locations.get(value);
  }

  locate(root: unknown, path: Path, fallback: Location): Location {
    let value = root;
    let location = this.get(root)?.location ?? fallback;
    for (const key of path) {
      if (typeof value !== 'object' || value === null) break;
      const holder = this.get(value);
      const member = holder?.members?.get(String(key));
      const isItem = Array.isArray(value);
      value = (value as Record<string | number, unknown>)[key];
      const own = this.get(value)?.location;
      // An object's member is located at its key. A list's item is located where it is defined.
      const written = isItem ? (own ?? member) : (member ?? own);
      location = written ?? (value === undefined ? undefined : holder?.location) ?? location;
    }
    return location;
  }
}
