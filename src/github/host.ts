import path from 'node:path';
import {splitEnvironment, type Host, type RunEvent} from '../core/host.js';
import type {Options} from '../core/options.js';
import {listSecrets} from '../core/provider.js';
import {neverBlocks, type Gate} from '../core/report.js';
import {count} from '../lib/text.js';
import {jobLine} from '../report/terminal/job-line.js';
import {downloadResults} from './storage/artifacts.js';
import {restoreBaseline} from './storage/baseline-cache.js';
import {openRemoteCache} from './storage/cache.js';
import {fetchBase} from './event/change-base.js';
import {findRepositoryRoot} from './event/checkout.js';
import {refuseForkCheckout} from './event/fork-guard.js';
import {readActionOptions, type ActionContext} from './action-context.js';
import {buildOrigin, type ReportTarget} from './event/report-target.js';
import {whyNoSecrets} from './event/workflow.js';
import {cacheHome} from '../lib/files/cache-home.js';

/** The options and the host to call the pipeline with. Throws for a bad input or an unsafe checkout. */
export async function prepareRun(
  context: ActionContext,
  target: ReportTarget,
): Promise<{options: Options; host: Host; isInspected?: boolean}> {
  const options = readActionOptions(context);
  if (target.mistake) throw new Error(target.mistake);
  for (const secret of Object.values(options.upstreams).flatMap(listSecrets))
    context.log.mask(secret);
  const host = openHost(context, target, options);
  if (options.command === 'merge') {
    // `.` is the default, and cannot be told from no input.
    const isGiven = options.paths.some((given) => given !== '.');
    const paths = isGiven ? options.paths : await downloadResults(context, target);
    return {options: {...options, paths}, host};
  }
  const isInspected = await refuseForkCheckout(context, target, options.paths, host.repositoryRoot);
  for (const name of options.env) context.redactor.addVariable(name, host.env[name]);
  // Until the plan is made, config modules and whatever they start can print.
  context.log.guard.suspendCommands();
  return {options, host, isInspected};
}

function openHost(context: ActionContext, target: ReportTarget, options: Options): Host {
  const {workflow, env, redactor, signal} = context;
  const repositoryRoot = findRepositoryRoot(workflow, options.paths[0]);
  const controls = new Set<string>();
  return {
    cwd: workflow.workspace,
    repositoryRoot,
    ...splitEnvironment(env),
    redactor,
    signal,
    toolsDir: path.join(env.RUNNER_TOOL_CACHE || cacheHome(env), 'dynobox'),
    remoteCache: openRemoteCache(context),
    findBaseline: () => restoreBaseline(context, target),
    fetchBase: (ref) => fetchBase(context, target, repositoryRoot, ref),
    origin: buildOrigin(context, target),
    whyNoSecrets: whyNoSecrets(workflow, env),
    onEvent: (event) => logEvent(context, event, options.gate, controls),
  };
}

/** `controls` collects the ids of the cases that never block. */
function logEvent(
  {log, role}: ActionContext,
  event: RunEvent,
  gate: Gate,
  controls: Set<string>,
): void {
  if (event.type === 'info') log.info(event.message);
  if (event.type === 'job-ended')
    log.info(
      jobLine(event.result, {color: true, gate, isControl: controls.has(event.result.caseId)}),
    );
  if (event.type !== 'planned') return;
  log.guard.resumeCommands();
  const {jobs, cases} = event.report;
  for (const {id} of cases.filter(neverBlocks)) controls.add(id);
  if (role !== 'merge')
    log.info(`Planned ${count(jobs.length, 'job')} for ${count(cases.length, 'case')}.`);
}
