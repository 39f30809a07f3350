import {messageOf} from './core/problem.js';
import type {Results} from './core/report.js';
import {openActionContext, type ActionContext} from './github/action-context.js';
import {logFault} from './github/api/faults.js';
import {recordOwnChanges} from './github/event/fork-guard.js';
import {findReportTarget, buildOrigin, type ReportTarget} from './github/event/report-target.js';
import {exitCodeFor} from './github/exit-code.js';
import {prepareRun} from './github/host.js';
import {setOutputs, setResultOutputs} from './github/outputs.js';
import {Publisher} from './github/publish/publish.js';
import {execute, withReport} from './pipeline/execute.js';
import {Supervisor} from './pipeline/supervise.js';
import {shardMatrix} from './plan/shards.js';
import {abortOnSignals} from './process/signals.js';

async function main(): Promise<void> {
  const context = openActionContext(process.env, abortOnSignals());
  const {log, signal} = context;
  const supervisor = new Supervisor(signal, (error) =>
    log.warn(`Unhandled error: ${messageOf(error)}`),
  );
  const target = await findReportTarget(context);
  const publisher = new Publisher(context, target);

  const results = await runPipeline(context, target, supervisor);
  log.guard.resumeCommands();
  setResultOutputs(context, results);
  const published = await publisher.publish(results);
  setOutputs(context, {'artifact-url': published.artifactUrl});

  supervisor.exitCode = exitCodeFor(context, results, published);
  await log.guard.flush();
  supervisor.exit();
}

async function runPipeline(
  context: ActionContext,
  target: ReportTarget,
  supervisor: Supervisor,
): Promise<Results> {
  try {
    const {options, host, isInspected} = await supervisor.watch(prepareRun(context, target));
    const results = await execute(options, host, supervisor);
    if (options.command === 'plan')
      setOutputs(context, {matrix: shardMatrix(results.report, options.shards)});
    if (isInspected) {
      await recordOwnChanges(context, host.repositoryRoot).catch((error: unknown) =>
        logFault(context, 'note which files this step wrote', error),
      );
    }
    return results;
  } catch (error) {
    // The run could not begin, for example because of a bad input. That gets a report too.
    const {name, role, fallbackOutputDir: outputDir, workflow} = context;
    return withReport(
      {
        name,
        outputDir,
        command: role === 'plan' ? 'plan' : 'run',
        gate: {failOn: 'failure', minPassRate: 1},
      },
      {...context, origin: buildOrigin(context, target), repositoryRoot: workflow.workspace},
      supervisor,
      () => Promise.reject(new Error(messageOf(error))),
    );
  }
}

void main();
