import type {Location} from '../../core/problem.js';
import type {LocationTable} from '../document/location-table.js';
import {checkDeadline} from './guard.js';
import type {Probe, Site} from './instrument.js';

const LOOPS_PER_CHECK = 64;

/** Turns what instrumented modules report into locations. It is idle unless `isLoading()`. */
export function createProbe(
  sites: Site[],
  locations: LocationTable,
  isLoading: () => boolean,
): Probe {
  /** Where each text was last written, by key. A spread copies text without any trace of origin. */
  const texts = new Map<string, Map<string, Location>>();
  let loops = 0;

  function locateMembers(value: object, site: Site): Map<string, Location> {
    const members = Array.isArray(value) ? itemLocations(value.length, site) : keyLocations(site);
    for (const key of Object.keys(value)) {
      // Reading the descriptor avoids running a getter.
      const member: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
      if (typeof member !== 'string') continue;
      const group = Array.isArray(value) ? '' : key;
      const written = texts.get(group) ?? new Map<string, Location>();
      const location = members.get(key) ?? written.get(member);
      if (!location) continue;
      members.set(key, location);
      texts.set(group, written.set(member, location));
    }
    return members;
  }

  return {
    note(value, index) {
      const site = sites[index];
      if (typeof value !== 'object' || value === null || !site || !isLoading()) return value;
      // The innermost expression made the value; those around it only pass it on.
      if (locations.get(value)) return value;
      locations.set(value, {
        location: site.location,
        members: site.members && locateMembers(value, site),
      });
      return value;
    },
    tick() {
      // Once the time is up every loop must throw, or an outer one could catch and go on for ever.
      if (++loops < LOOPS_PER_CHECK) return;
      checkDeadline();
      loops = 0;
    },
  };
}

function keyLocations({members = []}: Site): Map<string, Location> {
  return new Map(
    members.flatMap(({key, location}) => (key === undefined ? [] : [[key, location]])),
  );
}

/** An item's index is known when no spread comes before it, or none after it. */
function itemLocations(length: number, {members = []}: Site): Map<string, Location> {
  const firstSpread = members.findIndex(({isSpread}) => isSpread);
  const lastSpread = members.findLastIndex(({isSpread}) => isSpread);
  const locations = new Map<string, Location>();
  members.forEach(({location}, index) => {
    if (index < firstSpread) locations.set(String(index), location);
    if (index > lastSpread) locations.set(String(length - members.length + index), location);
  });
  return locations;
}
