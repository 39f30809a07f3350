import {existsSync} from 'node:fs';
import {cp, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {ARTIFACTS_DIR, REPORT_FILE} from '../../../core/job-detail.js';
import {isWritable} from '../../../lib/files/inspect.js';
import type {JsonObject} from '../../../lib/json.js';
import type {CaseResult, JobResult} from '../../../core/report.js';
import {renderHtml} from '../../../report/html/page.js';
import type {StepFacts, SuiteResults} from '../../../core/suite.js';
import {writeJson} from '../../../lib/files/write-json.js';
import {createRunDir, toFileName, finishRunDir, chooseRunDir} from './run-dirs.js';

type ResultSettings = {dir: string; executorType: string | undefined; ttlMs: number};

/** Writes a Zero QA run directory. It holds our report too, so that `dynobox ui` can show it. */
export async function writeResults(
  settings: ResultSettings,
  suiteResults: SuiteResults,
): Promise<StepFacts> {
  const {suite, report, resultsDir, redactor, afterMs} = suiteResults;
  const {startedAt, durationMs, dynoboxVersion} = report.run;
  const name = redactor.text(suite.name);
  const dir = chooseRunDir(settings.dir, name, suite.file, startedAt);
  const folders = assignFolders(report.jobs.filter(({config}) => config === suite.file));
  const cases = report.cases.filter(({config}) => config === suite.file);
  const common = {
    run_id: path.basename(dir),
    scenario_name: name,
    selected_suites: [...new Set(cases.map(({scenario}) => scenario.name))],
  };

  // That the directory could not be made has been reported already.
  if (afterMs !== undefined && !isWritable(dir)) return {};
  if (afterMs === undefined) {
    await createRunDir(dir, startedAt);
    await writeJson(path.join(dir, 'run_meta.json'), {
      ...common,
      scenario: suite.file,
      executor_type: settings.executorType,
      started_at: startedAt,
      dynobox_version: dynoboxVersion,
    });
    const copy = async (from: string, to: string): Promise<void> => {
      const source = path.join(resultsDir, from);
      if (existsSync(source)) await cp(source, path.join(dir, to), {recursive: true});
    };
    for (const [job, folder] of folders) {
      if (job.dir) await copy(path.join(job.dir, ARTIFACTS_DIR), folder);
      await writeJson(path.join(dir, folder, 'result.json'), describeResult(job));
    }
    for (const job of report.jobs) if (job.dir) await copy(job.dir, job.dir);
    await writeJson(path.join(dir, REPORT_FILE), report);
    await writeFile(path.join(dir, 'report.html'), await renderHtml(report, dir));
  }
  await writeJson(path.join(dir, 'results', 'summary.json'), {
    ...common,
    status: statusWord(cases.every(hasPassed)),
    total_duration: durationMs / 1000,
    post_test_scripts_duration: (afterMs ?? 0) / 1000,
    suites: [...folders].map(([job, folder]) => ({...describeResult(job), directory: folder})),
  });
  if (afterMs !== undefined) {
    await finishRunDir(dir, {startedAt, ttlMs: settings.ttlMs, resultsDir});
  }
  return {resultsDir: dir};
}

/** Repeats and further harnesses of a suite are numbered. */
function assignFolders(jobs: JobResult[]): Map<JobResult, string> {
  const taken = new Set<string>();
  return new Map(
    jobs.map((job) => {
      const base = `suites/${toFileName(job.scenario.name)}`;
      let folder = base;
      for (let number = 2; taken.has(folder); number++) folder = `${base}.${number}`;
      taken.add(folder);
      return [job, folder];
    }),
  );
}

function describeResult(job: JobResult): JsonObject {
  return {
    name: job.scenario.name,
    status: statusWord(job.status === 'passed'),
    outcome: job.cause === 'blocked' ? 'blocked' : job.status,
    reason: job.reason ?? job.assertions[0]?.message,
    harness: job.harness.id,
    agent_model: job.harness.model,
    iteration: job.iteration,
    source: job.source,
    duration: (job.timing?.totalMs ?? 0) / 1000,
  };
}

function hasPassed({verdict, blocking}: CaseResult): boolean {
  return verdict === 'passed' || (verdict === 'flaky' && !blocking);
}

function statusWord(passed: boolean): string {
  return passed ? 'PASS' : 'FAILED';
}
