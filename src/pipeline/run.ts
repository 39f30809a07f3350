import {setFlagsFromString} from 'node:v8';
import {afterAbort} from '../lib/abort.js';
import type {Host} from '../core/host.js';
import type {Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import type {Report} from '../core/report.js';
import type {StepFacts, Suite} from '../core/suite.js';
import {refuseInvalidUpstreams} from '../run/model-access.js';
import {Runner} from '../run/runner.js';
import type {SuiteHooks} from '../run/suite-hooks.js';
import type {SuiteRun} from '../run/suite-run.js';
import {Workspace} from '../run/workspace/workspace.js';
import type {ReportBuilder} from './report-builder.js';
import type {ResultFiles} from './result-files.js';
import {AFTER_CANCEL_MS} from './deadlines.js';

const LOADING_MS = 3000;
const MAX_CASES_OF_SHORT_RUN = 50;

type Running = {options: Options; host: Host; builder: ReportBuilder; files: ResultFiles};

/** Runs the cases, then each suite's `after` steps. After a cancel it returns soon, whatever is left. */
export async function runCases(
  cases: Case[],
  begunHooks: Map<string, SuiteHooks>,
  running: Running,
): Promise<void> {
  const {options, host, builder, files} = running;
  if (process.platform === 'win32') {
    throw new Error('Agents cannot be run on Windows yet. Use a Linux or macOS runner, or WSL.');
  }
  await refuseInvalidUpstreams(cases, options);
  const report = builder.report('running');
  files.writeReport(report);
  host.onEvent({type: 'planned', report});

  // A changed flag voids all precompiled code. A short run loads its code first, and a long one needs the limit at once.
  if (cases.length > MAX_CASES_OF_SHORT_RUN) limitHeapGrowth();
  else setTimeout(limitHeapGrowth, LOADING_MS).unref();
  const runner = await Runner.open({
    cases,
    begunHooks,
    options,
    host,
    baseline: builder.baseline,
    cleanupDeadline: afterAbort(host.signal, AFTER_CANCEL_MS.cleanupSteps),
    addProblem: (problem) => builder.addProblem(problem),
    onResult(result) {
      builder.jobs.set(result.id, result);
      host.onEvent({type: 'job-ended', result});
      if (!host.signal.aborted) files.writeSoon();
    },
  });
  const work = async (): Promise<void> => {
    await runner.runJobs();
    // Only `after` steps take long or add to the report, so hundreds of suites without them share one.
    let latest: Report | undefined;
    const writeReport = (): Report => {
      if (latest) return latest;
      latest = builder.report(host.signal.aborted ? 'cancelled' : 'finished');
      files.writeReport(latest);
      return latest;
    };
    for (const suiteRun of runner.suites.values()) {
      await finishSuite(suiteRun, writeReport, running);
      if (suiteRun.suite.after) latest = undefined;
    }
  };

  const outOfTime = afterAbort(host.signal, AFTER_CANCEL_MS.jobs);
  try {
    await Promise.race([work(), outOfTime.then(Workspace.abandonAll)]);
  } finally {
    await runner.close();
  }
}

async function finishSuite(
  suiteRun: SuiteRun,
  writeReport: () => Report,
  running: Running,
): Promise<void> {
  const {suite} = suiteRun;
  const {options} = running;
  if (!suite.after && !suite.resultWriter) return void (await suiteRun.finish({}));

  // The `after` steps may read the results, so the results are written first.
  const report = writeReport();
  const writerFacts = await writeSuiteResults(suite, report, undefined, running);
  const jobs = report.jobs.filter(
    ({config, status}) => config === suite.file && status !== 'skipped',
  );
  const completedJobs = jobs.filter(({status}) => status === 'passed').length;
  const afterMs = await suiteRun.finish({
    resultsDir: suite.resultWriter?.dir ?? options.outputDir,
    totalJobs: jobs.length,
    completedJobs,
    failedJobs: jobs.length - completedJobs,
    durationMs: report.run.durationMs,
    ...writerFacts,
  });
  await writeSuiteResults(suite, report, afterMs, running);
}

async function writeSuiteResults(
  suite: Suite,
  report: Report,
  afterMs: number | undefined,
  {options, host, builder}: Running,
): Promise<StepFacts> {
  if (!suite.resultWriter) return {};
  try {
    const {redactor} = host;
    return await suite.resultWriter.write({
      suite,
      report,
      resultsDir: options.outputDir,
      redactor,
      afterMs,
    });
  } catch (error) {
    builder.addProblem({
      level: 'warning',
      message: `Could not write ${suite.resultWriter.dir ?? `the results of ${suite.file}`}: ${messageOf(error)}`,
    });
    return {};
  }
}

/** V8 would let the heap grow fourfold between collections, in memory that the agents need. */
function limitHeapGrowth(): void {
  setFlagsFromString('--heap-growing-percent=40');
}
