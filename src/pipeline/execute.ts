import {whenAborted} from '../lib/abort.js';
import type {Host} from '../core/host.js';
import type {Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import type {Report} from '../core/report.js';
import {ReportBuilder} from './report-builder.js';
import {planRun} from './plan.js';
import {ResultFiles} from './result-files.js';

const PLANNING_AFTER_CANCEL_MS = 1000;

/** The whole of a command, for the action and the CLI alike. Whatever goes wrong ends up in the report. */
export async function execute(options: Options, host: Host): Promise<Report> {
  const {name, command, gate, outputDir} = options;
  for (const {credential} of Object.values(options.upstreams)) host.redactor.add(credential.secret);
  const builder = new ReportBuilder({name, command, gate, origin: host.origin}, host.redactor);
  const files = new ResultFiles(outputDir, builder);
  try {
    await perform(options, host, builder, files);
  } catch (error) {
    builder.addProblem({level: 'error', message: messageOf(error)});
  }

  const progress = host.signal.aborted ? 'cancelled' : 'finished';
  try {
    if (command !== 'plan') await files.writeViews(builder.report(progress));
    const report = builder.report(progress);
    files.writeReport(report);
    return report;
  } catch (error) {
    builder.addProblem({
      level: 'error',
      message: `Could not write the results to ${outputDir}: ${messageOf(error)}`,
    });
    return builder.report(progress);
  }
}

async function perform(
  options: Options,
  host: Host,
  builder: ReportBuilder,
  files: ResultFiles,
): Promise<void> {
  if (options.command === 'merge') {
    const {mergeResults} = await import('./merge.js');
    return mergeResults(options, host, builder, files);
  }
  const cases = await Promise.race([planRun(options, host, builder), givenUp(host.signal)]);
  // Only now: the baseline may have been the last run's report in this very directory.
  files.clear();
  if (options.command === 'plan' || cases.length === 0) return;
  if (process.platform === 'win32') {
    throw new Error('Agents cannot be run on Windows yet. Use a Linux or macOS runner, or WSL.');
  }
  const report = builder.report('running');
  files.writeReport(report);
  host.onEvent({type: 'planned', report});
  const {runCases} = await import('./run.js');
  await runCases(cases, {options, host, builder, files});
}

/** No cases, soon after a cancel: a module or a clone can take far longer than a runner waits. */
function givenUp(signal: AbortSignal): Promise<Case[]> {
  return new Promise((resolve) => {
    const start = (): void => void setTimeout(resolve, PLANNING_AFTER_CANCEL_MS, []).unref();
    whenAborted(signal, start);
  });
}
