import path from 'node:path';
import type {Host, RunEvent} from '../core/host.js';
import type {Options} from '../core/options.js';
import {filterKeys} from '../lib/record.js';
import type {Gate} from '../core/report.js';
import {count} from '../lib/text.js';
import {jobLine} from '../report/terminal/job-line.js';
import {downloadResults} from './storage/artifacts.js';
import {restoreBaseline} from './storage/baseline-cache.js';
import {openRemoteCache} from './storage/cache.js';
import {refuseForkCheckout, findRepositoryRoot} from './event/checkout.js';
import type {ActionContext} from './action-context.js';
import {originOf, type ReportTarget} from './event/report-target.js';
import {withheldSecrets} from './event/workflow.js';
import {cacheHome} from '../lib/cache-home.js';

/** The inputs, the runner's own tokens, and the files through which a step steers later steps. */
const RUNNER_ONLY =
  /^(INPUT_|ACTIONS_RUNTIME_|ACTIONS_ID_TOKEN_|GITHUB_(ENV|PATH|OUTPUT|STATE|STEP_SUMMARY)$)/;

/** Everything that the pipeline is to be called with. Throws if it must not be called. */
export async function prepareRun(
  context: ActionContext,
  target: ReportTarget,
  options: Options,
): Promise<[Options, Host]> {
  if (target.mistake) throw new Error(target.mistake);
  const host = openHost(context, target, options);
  if (options.command === 'merge') {
    // `.` is the default, and cannot be told from no input.
    const isGiven = options.paths.some((given) => given !== '.');
    return [isGiven ? options : {...options, paths: await downloadResults(context, target)}, host];
  }
  await refuseForkCheckout(context, target, options, host.repositoryRoot);
  for (const name of options.env) context.redactor.addVariable(name, host.env[name]);
  // Until the plan is made, config modules and whatever they start can print.
  context.log.guard.suspendCommands();
  return [options, host];
}

function openHost(context: ActionContext, target: ReportTarget, options: Options): Host {
  const {workflow, env, redactor, signal} = context;
  return {
    cwd: workflow.workspace,
    repositoryRoot: findRepositoryRoot(workflow, options.paths[0]),
    env: filterKeys(env, (name) => !RUNNER_ONLY.test(name)),
    redactor,
    signal,
    // The path is part of a cache entry's identity, so it must not vary between runs.
    toolsDir: path.join(env.RUNNER_TOOL_CACHE || cacheHome(env), 'dynobox'),
    remoteCache: openRemoteCache(context),
    findBaseline: () => restoreBaseline(context, target),
    origin: originOf(context, target),
    withheldSecrets: withheldSecrets(workflow, env),
    onEvent: (event) => logEvent(context, event, options.gate),
  };
}

function logEvent({log, role}: ActionContext, event: RunEvent, gate: Gate): void {
  if (event.type === 'info') log.info(event.message);
  if (event.type === 'job-ended') log.info(jobLine(event.result, {color: true, gate}));
  if (event.type !== 'planned') return;
  log.guard.resumeCommands();
  const {jobs, cases} = event.report;
  if (role !== 'merge')
    log.info(`Planned ${count(jobs.length, 'job')} for ${count(cases.length, 'case')}.`);
}
