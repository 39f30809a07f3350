import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {groupBy} from '../../../lib/group.js';
import {codeOf} from '../../../core/problem.js';
import type {JobResult} from '../../../core/report.js';
import {mean} from '../../../lib/statistics.js';
import {renderHtml} from '../../../report/html/page.js';
import type {StepFacts, SuiteResults} from '../../../core/suite.js';
import {writeJson} from '../../../lib/files/write-json.js';
import {describeCase, type CaseSettings} from './case.js';
import {summarizeRuns} from './repeats.js';
import {RunFiles, type Run} from './run-files.js';

const LAYOUT_VERSION = '0.1.0';

type ResultSettings = CaseSettings & {
  dir: string;
  name: string | undefined;
  profile: string | undefined;
  loadFailures: {path: string | undefined; error: string}[];
};

/** Writes `.axis/reports/<id>/` only before `afterAll`, so that its scripts' changes are kept. */
export async function writeResults(
  settings: ResultSettings,
  suiteResults: SuiteResults,
): Promise<StepFacts> {
  const {suite, report, resultsDir, redactor} = suiteResults;
  const jobs = report.jobs.filter(({config}) => config === suite.file);
  // No job starts after a failed `beforeAll`, which leaves no report.
  if (suiteResults.afterMs !== undefined || !jobs.some(({startedAt}) => startedAt)) return {};

  const dir = await claimDirectory(settings.dir, Date.parse(report.run.startedAt));
  const files = new RunFiles(dir, resultsDir);
  const scenarios = new Map(suite.scenarios.map((each) => [redactor.text(each.id), each]));
  const skipped = new Set<string>();
  const results = [];
  const allRuns: Run[] = [];
  for (const own of byAgent(jobs)) {
    const [first] = own;
    const scenario = first && scenarios.get(first.scenario.id);
    if (!scenario) continue;
    if (scenario.skip !== undefined) {
      skipped.add(scenario.key);
      continue;
    }
    const description = redactor.value(describeCase(scenario, first.harness, settings));
    const runs: Run[] = [];
    for (const [index, job] of own.entries()) {
      runs.push(await files.write(description, job, own.length > 1 ? index + 1 : undefined));
    }
    allRuns.push(...runs);
    results.push({...description, ...summarizeRuns(runs)});
  }

  const completed = results.filter(({failed}) => !failed);
  const scores = completed.flatMap(({score}) => score?.axisScore ?? []);
  const {name, profile, loadFailures} = redactor.value(settings);
  const loadFailed = loadFailures.length;
  const summary = {
    total: results.length,
    completed: completed.length,
    failed: results.length - completed.length,
    ...(skipped.size > 0 && {skipped: skipped.size}),
    ...(results.some(({score}) => score) && {averageAxisScore: Math.round(mean(scores) ?? 0)}),
    ...(allRuns.length > results.length && {
      runsTotal: allRuns.length,
      runsFailed: allRuns.filter(({failed}) => failed).length,
    }),
    ...(loadFailed > 0 && {loadFailed}),
  };
  const manifest = {
    version: LAYOUT_VERSION,
    reportId: path.basename(dir),
    name,
    profile,
    timestamp: report.run.startedAt,
    durationMs: report.run.durationMs,
    summary,
    results,
    ...(loadFailed > 0 && {loadFailures}),
  };
  await writeJson(path.join(dir, 'report.json'), manifest);
  await writeFile(path.join(dir, 'report.html'), await renderHtml(report, resultsDir));
  return {
    resultsDir: dir,
    totalJobs: summary.total,
    completedJobs: summary.completed,
    failedJobs: summary.failed,
  };
}

/** Each case's jobs, agent by agent and then by key. */
function byAgent(jobs: JobResult[]): JobResult[][] {
  const agents = groupBy(jobs, ({harness}) => harness.name ?? harness.id);
  return [...agents.values()].flatMap((own) => [...groupBy(own, ({caseId}) => caseId).values()]);
}

/** A run that began in the same second as another takes the next free one, so ids still sort. */
async function claimDirectory(reports: string, startedAt: number): Promise<string> {
  await mkdir(reports, {recursive: true});
  for (let at = startedAt; ; at += 1000) {
    const id = new Date(at).toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
    try {
      await mkdir(path.join(reports, id));
      return path.join(reports, id);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}
