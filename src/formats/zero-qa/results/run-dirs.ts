import {lstat, mkdir, readdir, readFile, realpath, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../../lib/digest.js';
import {asObject, asString, parseJson} from '../../../lib/json.js';
import {isInside} from '../../../lib/paths.js';
import {isWritable} from '../../../lib/files/inspect.js';

/** Only a directory that holds this file is ever removed. */
const MARKER_FILE = '.dynobox-run.json';
/** A directory that is not marked as finished may belong to a run whose closing steps still run. */
const UNFINISHED_MS = 86_400_000;

export function chooseRunDir(
  baseDir: string,
  name: string,
  config: string,
  startedAt: string,
): string {
  const time = startedAt.slice(0, 19).replace('T', '-').replaceAll(':', '');
  const unique = digest(`${config} ${startedAt} ${process.pid}`).slice(0, 8);
  return path.join(baseDir, `${time}-${toFileName(name)}-${unique}`);
}

export function toFileName(text: string): string {
  const words = text.toLowerCase().match(/[a-z0-9]+/g) ?? ['unnamed'];
  return words.join('-').slice(0, 60);
}

/** Only the owner can read the directory, because all users share the default base directory. */
export async function createRunDir(dir: string, startedAt: string): Promise<void> {
  if (!isWritable(path.dirname(dir))) {
    throw new Error('it is not writable. Set run_base_dir to a directory of your own.');
  }
  await mkdir(path.dirname(dir), {recursive: true});
  await mkdir(dir, {mode: 0o700});
  await writeMarker(dir, {startedAt});
}

/** Marks a run directory as finished, and removes our other run directories that have expired. */
export async function finishRunDir(
  dir: string,
  {startedAt, ttlMs, resultsDir}: {startedAt: string; ttlMs: number; resultsDir: string},
): Promise<void> {
  await writeMarker(dir, {startedAt, finishedAt: new Date().toISOString()});
  const [baseDir, results] = await Promise.all([realpath(path.dirname(dir)), realpath(resultsDir)]);
  for (const name of await readdir(baseDir)) {
    const sibling = path.join(baseDir, name);
    const marker = await readMarker(sibling);
    const holdsResults = isInside(sibling, results);
    if (!marker.startedAt || marker.startedAt === startedAt || holdsResults) continue;
    const age = Date.now() - Date.parse(marker.finishedAt ?? marker.startedAt);
    if (age >= (marker.finishedAt ? ttlMs : Math.max(ttlMs, UNFINISHED_MS))) {
      await rm(sibling, {recursive: true, force: true});
    }
  }
}

type Marker = {startedAt?: string; finishedAt?: string};

function writeMarker(dir: string, marker: Marker): Promise<void> {
  const named = {directory: path.basename(dir), ...marker};
  return writeFile(path.join(dir, MARKER_FILE), `${JSON.stringify(named)}\n`);
}

/** Empty for a link, another user's directory, and one that somebody has renamed or copied to keep. */
async function readMarker(dir: string): Promise<Marker> {
  const facts = await lstat(dir).catch(() => undefined);
  if (!facts?.isDirectory() || facts.uid !== process.getuid?.()) return {};
  const text = await readFile(path.join(dir, MARKER_FILE), 'utf8').catch(() => '');
  const {directory, startedAt, finishedAt} = asObject(parseJson(text));
  if (directory !== path.basename(dir)) return {};
  return {startedAt: asString(startedAt), finishedAt: asString(finishedAt)};
}
