import {existsSync} from 'node:fs';
import {readdir, readFile} from 'node:fs/promises';
import path from 'node:path';
import type {StoredRun} from '../../../core/suite.js';
import {asArray, asObject, asString, parseJson} from '../../../lib/json.js';

/** Reads a run in `.axis/reports`, whether AXIS wrote it or we did. */
export async function readRun(reports: string, wanted: string): Promise<StoredRun | undefined> {
  const fileOf = (id: string): string => path.join(reports, id, 'report.json');
  const names = await readdir(reports).catch(() => []);
  const ids = names.filter((name) => existsSync(fileOf(name))).sort();
  const id = wanted === 'latest' ? ids.at(-1) : ids.find((each) => each === wanted);
  if (id === undefined) return undefined;

  const damaged = new Error(`${fileOf(id)} is damaged. Name another report, or run every case.`);
  const {results, loadFailures} = asObject(parseJson(await readFile(fileOf(id), 'utf8')));
  if (!Array.isArray(results)) throw damaged;
  const cases = results.map(asObject).map((entry) => {
    const [scenario, harness] = [asString(entry.scenarioKey), asString(entry.agentName)];
    if (scenario === undefined || harness === undefined) throw damaged;
    // With repeats, an entry is `failed` only when every one of its runs is.
    const runs = [entry, ...asArray(entry.runs).map(asObject)];
    const passed = runs.every(
      ({failed, withheld, error, exitCode}) => !(failed ?? exitCode) && !withheld && !error,
    );
    return {scenario, harness, passed};
  });
  return {cases, hadErrors: cases.length === 0 || asArray(loadFailures).length > 0};
}
