import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Report} from './core/report.js';
import {conclude, outputsOf, setOutputs} from './github/conclude.js';
import {prepareRun} from './github/host.js';
import {inputOf} from './github/inputs.js';
import {Lifetime} from './github/lifetime.js';
import {Publisher} from './github/publish.js';
import {openStep} from './github/step.js';
import {findSubject, originOf} from './github/subject.js';
import {readOptions} from './options/read-options.js';
import {errorReport} from './pipeline/error-report.js';
import {execute} from './pipeline/execute.js';
import {shardMatrix} from './plan/shards.js';
import {abortOnSignals} from './process/signals.js';

async function main(): Promise<void> {
  const step = openStep(process.env, abortOnSignals());
  const {env, name, redactor, workflow} = step;
  const lifetime = new Lifetime(step);
  const subject = await findSubject(step);
  const publisher = new Publisher(step, subject);

  let dir = path.resolve(workflow.workspace, '.dynobox/results');
  const work = async (): Promise<Report> => {
    const context = {cwd: workflow.workspace, env, noun: 'input'} as const;
    const options = readOptions((input) => inputOf(env, input), context);
    dir = options.outputDir;
    const report = await execute(...(await prepareRun(step, subject, options)));
    if (options.command === 'plan') setOutputs(step, {matrix: shardMatrix(report, options.shards)});
    return report;
  };
  const report = await lifetime.supervise(work()).catch(async (error: unknown) => {
    const failed = errorReport(error, {name, origin: originOf(step, subject), redactor});
    await mkdir(dir, {recursive: true});
    await writeFile(path.join(dir, 'report.json'), JSON.stringify(failed));
    return failed;
  });

  const results = {report, dir};
  setOutputs(step, outputsOf(results));
  const published = await publisher.publish(results);
  setOutputs(step, {'artifact-url': published.artifactUrl});
  await lifetime.exit(conclude(step, results, published));
}

void main();
