import {mkdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import {asObject, isObject, parseJson, type JsonObject} from '../../lib/json.js';

export function preApprovedServers({mcpServers}: Launch): string[] {
  return Object.keys(mcpServers).filter((name) => mcpServers[name]?.preApproved);
}

/** Gives `undefined` for a file that is missing or is not JSON. */
export function readJsonFile(file: string): Promise<unknown> {
  return readFile(file, 'utf8').then(parseJson, () => undefined);
}

/** Merges `settings` into a CLI's JSON file, keeping what a setup step may have put there. */
export async function addSettings(file: string, settings: JsonObject): Promise<void> {
  const theirs = asObject(await readJsonFile(file));
  await mkdir(path.dirname(file), {recursive: true});
  await writeFile(file, JSON.stringify(mergeSettings(theirs, settings), null, 2));
}

/** Our settings override a user's own, except that lists, such as hooks, are joined. */
export function mergeSettings(theirs: JsonObject, ours: JsonObject): JsonObject {
  const merged = Object.entries(ours).map(([key, value]): [string, unknown] => {
    const known = theirs[key];
    if (isObject(known) && isObject(value)) return [key, mergeSettings(known, value)];
    return [key, Array.isArray(known) && Array.isArray(value) ? known.concat(value) : value];
  });
  return {...theirs, ...Object.fromEntries(merged)};
}
