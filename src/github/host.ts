import {homedir} from 'node:os';
import path from 'node:path';
import type {Host, RunEvent} from '../core/host.js';
import type {Options} from '../core/options.js';
import {filterKeys} from '../lib/record.js';
import type {Gate} from '../core/report.js';
import {count} from '../lib/text.js';
import {jobLine} from '../report/terminal/job-line.js';
import {downloadResults} from './storage/artifacts.js';
import {findBaseline} from './storage/baseline-cache.js';
import {remoteCacheOf} from './storage/cache.js';
import {refuseForkCheckout, repositoryRootOf} from './event/checkout.js';
import type {Step} from './action-context.js';
import {originOf, type Subject} from './event/report-target.js';
import {withheldSecrets} from './event/workflow.js';

/** The inputs, the runner's own tokens, and the files through which a step steers later steps. */
const RUNNER_ONLY =
  /^(INPUT_|ACTIONS_RUNTIME_|ACTIONS_ID_TOKEN_|GITHUB_(ENV|PATH|OUTPUT|STATE|STEP_SUMMARY)$)/;

/** Everything that the pipeline is to be called with. Throws if it must not be called. */
export async function prepareRun(
  step: Step,
  subject: Subject,
  options: Options,
): Promise<[Options, Host]> {
  if (subject.mistake) throw new Error(subject.mistake);
  const host = hostOf(step, subject, options);
  if (options.command === 'merge') {
    // `.` is the default, and cannot be told from no input.
    const isGiven = options.paths.some((given) => given !== '.');
    return [isGiven ? options : {...options, paths: await downloadResults(step, subject)}, host];
  }
  await refuseForkCheckout(step, subject, options, host.repositoryRoot);
  for (const name of options.env) step.redactor.addVariable(name, host.env[name]);
  // Until the plan is made, config modules and whatever they start can print.
  step.log.guard.suspendCommands();
  return [options, host];
}

function hostOf(step: Step, subject: Subject, options: Options): Host {
  const {workflow, env, redactor, signal} = step;
  return {
    cwd: workflow.workspace,
    repositoryRoot: repositoryRootOf(workflow, options.paths[0]),
    env: filterKeys(env, (name) => !RUNNER_ONLY.test(name)),
    redactor,
    signal,
    // The path is part of a cache entry's identity, so it must not vary between runs.
    toolsDir: path.join(env.RUNNER_TOOL_CACHE || path.join(homedir(), '.cache'), 'dynobox'),
    remoteCache: remoteCacheOf(step),
    findBaseline: () => findBaseline(step, subject),
    origin: originOf(step, subject),
    withheldSecrets: withheldSecrets(workflow, env),
    onEvent: (event) => logEvent(step, event, options.gate),
  };
}

function logEvent({log, role}: Step, event: RunEvent, gate: Gate): void {
  if (event.type === 'info') log.info(event.message);
  if (event.type === 'job-ended') log.info(jobLine(event.result, {color: true, gate}));
  if (event.type !== 'planned') return;
  log.guard.resumeCommands();
  const {jobs, cases} = event.report;
  if (role !== 'merge')
    log.info(`Planned ${count(jobs.length, 'job')} for ${count(cases.length, 'case')}.`);
}
