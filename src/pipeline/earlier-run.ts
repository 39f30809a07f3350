import {existsSync} from 'node:fs';
import {readFile, stat} from 'node:fs/promises';
import path from 'node:path';
import type {Case} from '../core/job.js';
import {REPORT_FILE} from '../core/job-detail.js';
import type {Options} from '../core/options.js';
import {allowsFailedJobs, type PlannedCase, type Report} from '../core/report.js';
import type {Suite} from '../core/suite.js';
import {matchCases} from '../gate/match-cases.js';
import {isInside, portablePath} from '../lib/paths.js';
import {asObject, parseJson} from '../lib/json.js';
import type {EarlierRun} from '../plan/select-failed.js';
import {parseReport} from '../report/parse-report.js';

const RUN_ALL = 'Run once without "failed".';

/** Today's plan. `described` is `cases` as a report holds them. */
type Plan = {suites: Suite[]; cases: Case[]; described: PlannedCase[]};

/** Reads the run that `failed` names. Throws if there is none to use. */
export async function loadEarlierRun(
  failed: string,
  {outputDir, shard}: Options,
  cwd: string,
  plan: Plan,
): Promise<EarlierRun> {
  const isLatest = failed === 'latest';
  const target = isLatest ? outputDir : path.resolve(cwd, failed);
  const isDir = (await stat(target).catch(() => undefined))?.isDirectory();
  const file = isDir ? path.join(target, REPORT_FILE) : target;
  const dirs = plan.suites.flatMap(
    ({resultWriter}) => (resultWriter?.read && resultWriter.dir) ?? [],
  );
  const formatDir = dirs.find((dir) => isInside(dir, file));
  const source = path.relative(cwd, file);

  if (existsSync(file) && !formatDir) {
    const json = await readFile(file, 'utf8');
    // `--failed a.dyno.ts` reads as a report's name.
    if (!isLatest && !('schemaVersion' in asObject(parseJson(json.trim())))) {
      throw new Error(
        `${source} is not a Dynobox report. Name a report.json, and put paths before --failed.`,
      );
    }
    const report = parseReport(json, source);
    if (report.run.command === 'plan' || (report.cases.length === 0 && !report.run.shard)) {
      throw new Error(`${source} holds no results of a run. ${RUN_ALL}`);
    }
    if (shard && report.run.shard) {
      throw new Error(
        `${source} is one shard's report, and splitting it again would drop cases. Name the merged report, or leave out "shard".`,
      );
    }
    return fromReport(report, source, plan.described);
  }

  // A format's own latest run says nothing of the other configs.
  const canAsk = !isLatest || dirs.length === plan.suites.length;
  const id = formatDir ? (portablePath(formatDir, file).split('/')[0] ?? '') : failed;
  const stored = canAsk ? await fromFormats(id, plan) : undefined;
  if (stored) return stored;
  throw new Error(
    isLatest
      ? `There is no earlier run in ${path.relative(cwd, outputDir) || '.'}. ${RUN_ALL}`
      : `There is no report "${failed}". Name a report.json or an AXIS report's id, and put paths before --failed.`,
  );
}

function fromReport(report: Report, source: string, today: PlannedCase[]): EarlierRun {
  const {run, cases, jobs, problems} = report;
  // A case's verdict leaves out the jobs that errored or, in an unfinished run, never ended.
  const doubtful = new Set(
    jobs.filter(({status}) => status !== 'passed').map(({caseId}) => caseId),
  );
  const passed = new Set<PlannedCase>(
    cases.filter((each) =>
      allowsFailedJobs(each)
        ? each.graded > 0
        : each.verdict === 'passed' && !each.blocking && !doubtful.has(each.id),
    ),
  );
  const earlier = [...cases, ...(run.rerun?.pending ?? [])];
  const matches = matchCases(today, earlier);
  const matched = new Set(matches.values());
  const skippedByAuthor = new Set(
    jobs
      .filter(({status, cause, reason}) => status === 'skipped' && reason && !cause)
      .map(({caseId}) => caseId),
  );
  return {
    source,
    commit: run.origin?.commit,
    passed: new Map([...matches].map(([id, match]) => [id, passed.has(match)])),
    unplanned: earlier
      .filter((each) => !matched.has(each) && !passed.has(each) && !skippedByAuthor.has(each.id))
      .map(({id, config, scenario, harness, reproduce}) => ({
        id,
        config,
        scenario,
        harness,
        reproduce,
      })),
    hadErrors: problems.some(({level}) => level === 'error'),
  };
}

async function fromFormats(id: string, {suites, cases}: Plan): Promise<EarlierRun | undefined> {
  let run: EarlierRun | undefined;
  for (const suite of suites) {
    const stored = await suite.resultWriter?.read?.(id);
    if (!stored) continue;
    run ??= {source: `the report "${id}"`, passed: new Map(), unplanned: [], hadErrors: false};
    run.hadErrors ||= stored.hadErrors;
    const own = cases.filter((each) => each.suite === suite);
    for (const {scenario: key, harness: name, passed} of stored.cases) {
      const found = own.find(
        ({scenario, harness}) => scenario.key === key && harness.name === name,
      );
      if (found) run.passed.set(found.id, passed);
      else if (!passed) run.unplanned.push(describeStored(suite.file, key, name));
    }
  }
  return run;
}

/** Such a report has no ids, so a later run knows the case by its config, key and harness. */
function describeStored(config: string, key: string, name: string): PlannedCase {
  const id = `${config}::scenario.${key}`;
  return {
    id: `${id}.${name.replace('|', '.')}`,
    config,
    scenario: {id, key, name: key},
    harness: {id: name},
    reproduce: '',
  };
}
