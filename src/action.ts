import type {Report} from './core/report.js';
import {conclude, outputsOf, setOutputs} from './github/exit-code.js';
import {prepareRun} from './github/host.js';
import {Lifetime} from './pipeline/supervise.js';
import {Publisher} from './github/publish/publish.js';
import {fallbackOutputDir, saveResults} from './github/results.js';
import {openStep, readStepOptions} from './github/action-context.js';
import {findSubject, originOf} from './github/event/report-target.js';
import {readOptions} from './options/read-options.js';
import {errorReport} from './pipeline/error-report.js';
import {execute} from './pipeline/execute.js';
import {shardMatrix} from './plan/shards.js';
import {abortOnSignals} from './process/signals.js';

async function main(): Promise<void> {
  const step = openStep(process.env, abortOnSignals());
  const {name, redactor} = step;
  const lifetime = new Lifetime(step);
  const subject = await findSubject(step);
  const publisher = new Publisher(step, subject);

  let dir = fallbackOutputDir(step);
  let written: Report | undefined;
  const work = async (): Promise<Report> => {
    const options = readStepOptions(step, readOptions);
    dir = options.outputDir;
    written = await execute(...(await prepareRun(step, subject, options)));
    if (options.command === 'plan')
      setOutputs(step, {matrix: shardMatrix(written, options.shards)});
    return written;
  };
  const report = await lifetime
    .supervise(work())
    .catch((error: unknown) =>
      errorReport(error, {name, origin: originOf(step, subject), redactor}),
    );

  const results = report === written ? {report, dir} : await saveResults(step, report, dir);
  setOutputs(step, outputsOf(results));
  const published = await publisher.publish(results);
  setOutputs(step, {'artifact-url': published.artifactUrl});
  await lifetime.exit(conclude(step, results, published));
}

void main();
