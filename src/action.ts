import type {Report} from './core/report.js';
import {exitCodeFor, outputsOf, setOutputs} from './github/exit-code.js';
import {prepareRun} from './github/host.js';
import {Lifetime} from './pipeline/supervise.js';
import {Publisher} from './github/publish/publish.js';
import {fallbackOutputDir, saveResults} from './github/results.js';
import {openActionContext, readActionOptions} from './github/action-context.js';
import {findReportTarget, originOf} from './github/event/report-target.js';
import {readOptions} from './options/read-options.js';
import {errorReport} from './pipeline/error-report.js';
import {execute} from './pipeline/execute.js';
import {shardMatrix} from './plan/shards.js';
import {abortOnSignals} from './process/signals.js';

async function main(): Promise<void> {
  const context = openActionContext(process.env, abortOnSignals());
  const {name, redactor} = context;
  const lifetime = new Lifetime(context);
  const target = await findReportTarget(context);
  const publisher = new Publisher(context, target);

  let dir = fallbackOutputDir(context);
  let written: Report | undefined;
  const work = async (): Promise<Report> => {
    const options = readActionOptions(context, readOptions);
    dir = options.outputDir;
    written = await execute(...(await prepareRun(context, target, options)));
    if (options.command === 'plan')
      setOutputs(context, {matrix: shardMatrix(written, options.shards)});
    return written;
  };
  const report = await lifetime
    .supervise(work())
    .catch((error: unknown) =>
      errorReport(error, {name, origin: originOf(context, target), redactor}),
    );

  const results = report === written ? {report, dir} : await saveResults(context, report, dir);
  setOutputs(context, outputsOf(results));
  const published = await publisher.publish(results);
  setOutputs(context, {'artifact-url': published.artifactUrl});
  await lifetime.exit(exitCodeFor(context, results, published));
}

void main();
