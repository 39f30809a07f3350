import path from 'node:path';
import type {Case, Job} from '../core/job.js';
import type {HarnessFacts, JobResult, PlannedCase} from '../core/report.js';
import {pick} from '../lib/record.js';
import {shellWord} from '../lib/text.js';

/** `flags` are the run's own that change what a case does, such as its mode. */
export function describeCase(testCase: Case, cwd: string, flags: string[][]): PlannedCase {
  const {id, suite, scenario, needs} = testCase;
  const file = path.relative(cwd, path.join(suite.dir, path.basename(suite.file)));
  const words = [
    file.startsWith('-') ? `./${file}` : file,
    // A comma would split the filter in two.
    ...['--scenario', scenario.key.replaceAll(',', '?')],
    ...entryFlags(testCase),
    ...flags.flat(),
  ];
  return {
    id,
    config: suite.file,
    scenario: pick(scenario, 'id', 'key', 'keyFromName', 'name', 'location'),
    harness: harnessFacts(testCase),
    ...(needs.length > 0 && {needs}),
    ...(scenario.variant && {variant: scenario.variant}),
    ...(scenario.measures && {measures: scenario.measures}),
    ...(scenario.minPassRate !== undefined && {minPassRate: scenario.minPassRate}),
    reproduce: `dynobox run ${words.map(shellWord).join(' ')}`,
  };
}

/** No flags if a prerequisite runs on another harness, because `--harness` would move that one too. */
function entryFlags({id, suite, scenario, harness, needs}: Case): string[] {
  if (needs.some((needed) => !needed.endsWith(id.slice(scenario.id.length)))) return [];
  const name = suite.fixedHarnesses ? (harness.name ?? harness.id) : harness.id;
  return ['--harness', name, ...(harness.model ? ['--model', harness.model] : [])];
}

/** The part of a job's result that is known before it runs. */
export function describeJob(
  job: Job,
): Pick<JobResult, 'id' | 'caseId' | 'config' | 'scenario' | 'harness' | 'iteration'> {
  const {suite, scenario} = job.case;
  return {
    id: job.id,
    caseId: job.case.id,
    config: suite.file,
    scenario: {id: scenario.id, name: scenario.name},
    harness: harnessFacts(job.case),
    iteration: job.iteration,
  };
}

function harnessFacts({harness: {id, model, permissionMode, name}}: Case): HarnessFacts {
  return {id, model, permissionMode, name};
}
