import {existsSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {withoutAbsent} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import type {CommittedScore} from '../../core/suite.js';
import type {CompileContext} from '../../config/format.js';
import {validate} from '../../config/schema/validate.js';
import validator from './schema/baseline.schema.generated.js';

type Entry = {axisScore: number; goalAchievement: number; stdev?: number};
type Baseline = {results: Record<string, Record<string, Entry>>};

/** The scores of the baseline that the run names, else of `default` if there is one. */
export async function readCommittedScores(
  configDir: string,
  {request, reader, problemList}: CompileContext,
): Promise<CommittedScore[] | undefined> {
  const wanted = request.configOptions['compare-baseline'];
  const dir = path.join(configDir, '.axis', 'baselines');
  const names = (existsSync(dir) ? readdirSync(dir) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.slice(0, -'.json'.length));
  const name = wanted ?? 'default';
  if (!names.includes(name)) {
    if (wanted === undefined) return undefined;
    const hint = didYouMean(name, names) || ' Commit it, or leave out compare-baseline.';
    problemList.error(`There is no baseline "${name}" in ${reader.relative(dir)}.${hint}`);
    return undefined;
  }
  const document = await reader.read(path.join(dir, `${name}.json`));
  const {results = {}} = validate<Baseline>(document, validator, problemList).valid ?? {};
  return Object.entries(results).flatMap(([scenario, byAgent]) =>
    Object.entries(byAgent).map(([harness, {axisScore, goalAchievement, stdev}]) =>
      withoutAbsent({scenario, harness, overall: axisScore, goal: goalAchievement, stdev}),
    ),
  );
}
