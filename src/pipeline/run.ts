import {setFlagsFromString} from 'node:v8';
import {whenAborted} from '../lib/abort.js';
import type {Host} from '../core/host.js';
import type {Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import type {Report} from '../core/report.js';
import type {StepFacts, Suite} from '../core/suite.js';
import {Runner} from '../run/runner.js';
import type {SuiteRun} from '../run/suite-run.js';
import {Workspace} from '../run/workspace/workspace.js';
import type {ReportBuilder} from './report-builder.js';
import type {ResultFiles} from './result-files.js';

/** A runner allows 7.5 s after a cancel, and publishing needs its share. */
const WIND_DOWN_MS = 4000;

type Running = {options: Options; host: Host; builder: ReportBuilder; files: ResultFiles};

/** Runs the cases, then each suite's closing steps. After a cancel it returns soon, whatever is left. */
export async function runCases(cases: Case[], running: Running): Promise<void> {
  const {options, host, builder, files} = running;
  // V8 would let the heap grow fourfold between collections, in memory that the agents need.
  setFlagsFromString('--heap-growing-percent=40');
  const runner = await Runner.open({
    cases,
    options,
    host,
    past: builder.past,
    report: (problem) => builder.addProblem(problem),
    onResult(result) {
      builder.jobs.set(result.id, result);
      host.onEvent({type: 'job-ended', result});
      if (!host.signal.aborted) files.touch();
    },
  });
  const work = async (): Promise<void> => {
    await runner.runJobs();
    for (const suiteRun of runner.suites.values()) await finishSuite(suiteRun, running);
  };

  let timer: NodeJS.Timeout | undefined;
  const windDown = new Promise<void>((resolve) => {
    const start = (): void => void (timer = setTimeout(resolve, WIND_DOWN_MS));
    whenAborted(host.signal, start);
  });
  try {
    await Promise.race([work(), windDown.then(Workspace.abandonAll)]);
  } finally {
    clearTimeout(timer);
    await runner.close();
  }
}

async function finishSuite(suiteRun: SuiteRun, running: Running): Promise<void> {
  const {suite} = suiteRun;
  const {options, host, builder, files} = running;
  if (!suite.after && !suite.resultWriter) return void (await suiteRun.finish({}));

  // Closing steps read the results, so those come first.
  const report = builder.report(host.signal.aborted ? 'cancelled' : 'finished');
  files.writeReport(report);
  const layoutFacts = await writeLayout(suite, report, undefined, running);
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
    ...layoutFacts,
  });
  await writeLayout(suite, report, afterMs, running);
}

async function writeLayout(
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
      message: `Could not write ${suite.resultWriter.dir}: ${messageOf(error)}`,
    });
    return {};
  }
}
