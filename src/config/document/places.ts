import type {Location} from '../../core/problem.js';
import {originalOf} from '../../sdk/directory-defaults.js';
import type {Path} from './document.js';

/** Where an object or array was written, and where each of its keys or items was. */
type Place = {location: Location; members?: ReadonlyMap<string, Location>};

/** Locations are kept beside the values, so that users' objects stay plain and untouched. */
export class Places {
  private readonly places = new WeakMap<object, Place>();

  set(value: object, place: Place): void {
    this.places.set(value, place);
  }

  get(value: unknown): Place | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    return this.get(originalOf(value)) ?? this.places.get(value);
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
      // A key is best shown where it is spelt, and a shared item where it is defined.
      const written = isItem ? (own ?? member) : (member ?? own);
      location = written ?? (value === undefined ? undefined : holder?.location) ?? location;
    }
    return location;
  }
}
