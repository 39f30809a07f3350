import {mkdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {asObject, parseJson, type JsonObject} from '../core/json.js';
import {mergeSettings} from './merge-settings.js';

/** Lays `settings` over a CLI's JSON file, keeping what a setup step may have put there. */
export async function addSettings(file: string, settings: JsonObject): Promise<void> {
  const theirs = asObject(parseJson(await readFile(file, 'utf8').catch(() => '')));
  await mkdir(path.dirname(file), {recursive: true});
  await writeFile(file, JSON.stringify(mergeSettings(theirs, settings), null, 2));
}
