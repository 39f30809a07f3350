import {setTimeout as delay} from 'node:timers/promises';
import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import {messageOf} from '../core/problem.js';
import {listSecrets} from '../core/provider.js';
import type {Results} from '../core/report.js';
import {afterAbort} from '../lib/abort.js';
import {AFTER_CANCEL_MS} from './deadlines.js';
import {EarlyHooks} from './early-hooks.js';
import {planRun} from './plan.js';
import {ReportBuilder} from './report-builder.js';
import {ResultFiles} from './result-files.js';
import {describeStrayError} from './stray-errors.js';
import type {Supervisor} from './supervise.js';

type Watcher = Pick<Supervisor, 'watch' | 'takeStrayErrors'>;

/** Carries out `run`, `plan` or `merge`, for the action and the CLI alike. Whatever goes wrong ends up in the report. */
export function execute(options: Options, host: Host, supervisor: Watcher): Promise<Results> {
  for (const secret of Object.values(options.upstreams).flatMap(listSecrets))
    host.redactor.add(secret);
  return withReport(options, host, supervisor, async (builder, files) => {
    if (options.command === 'merge') {
      const {mergeResults} = await import('./merge.js');
      return mergeResults(options, host, builder, files);
    }
    // The merge needs a report from every shard, even an empty one.
    files.keepsEarlierResults = options.failed !== undefined && !options.shard;
    const hooks = new EarlyHooks(options, host, builder);
    try {
      const cases = await Promise.race([
        planRun(options, host, builder, hooks),
        afterAbort(host.signal, AFTER_CANCEL_MS.planning),
      ]);
      if (options.command === 'plan' || (files.keepsEarlierResults && !cases?.length)) return;
      // Not before planning: the baseline may have been the last run's report in this very directory.
      files.clear();
      if (!cases?.length) return;
      const {runCases} = await import('./run.js');
      await runCases(cases, hooks.begun, {options, host, builder, files});
    } finally {
      await hooks.finish();
    }
  });
}

/** Runs `work`, and then writes the result files however it ended. It never throws. */
export async function withReport(
  {name, command, gate, outputDir}: Pick<Options, 'name' | 'command' | 'gate' | 'outputDir'>,
  {
    origin,
    redactor,
    signal,
    repositoryRoot,
  }: Pick<Host, 'origin' | 'redactor' | 'signal' | 'repositoryRoot'>,
  supervisor: Watcher,
  work: (builder: ReportBuilder, files: ResultFiles) => Promise<void>,
): Promise<Results> {
  const builder = new ReportBuilder({name, command, gate, origin}, redactor);
  const files = new ResultFiles(outputDir, builder);
  try {
    await supervisor.watch(work(builder, files));
  } catch (error) {
    builder.addProblem({level: 'error', message: messageOf(error)});
  }
  // Node reports a rejection as unhandled only on a later turn of the event loop.
  await delay(1);
  for (const error of supervisor.takeStrayErrors())
    builder.addProblem(describeStrayError(error, repositoryRoot));
  return files.finish(signal.aborted ? 'cancelled' : 'finished');
}
