import {isObject, type JsonObject} from '../core/json.js';

/** Lays our settings over a user's own. Lists, such as hooks, are joined. */
export function mergeSettings(theirs: JsonObject, ours: JsonObject): JsonObject {
  const merged = Object.entries(ours).map(([key, value]): [string, unknown] => {
    const known = theirs[key];
    if (isObject(known) && isObject(value)) return [key, mergeSettings(known, value)];
    return [key, Array.isArray(known) && Array.isArray(value) ? known.concat(value) : value];
  });
  return {...theirs, ...Object.fromEntries(merged)};
}
