import {sumUsage, type Observation} from '../../core/observation.js';
import type {Redactor} from '../../core/redact.js';
import type {AssertionResult, DeniedCall, JobResult} from '../../core/report.js';
import type {Assertion} from '../../core/scenario/assertion.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {describeCall} from '../../core/tool-call.js';
import {Excerpts} from '../../grade/checks/excerpts.js';
import {ungraded} from '../../grade/titles.js';
import {clip, oneLine} from '../../lib/text.js';
import {describeJob} from '../../plan/describe.js';
import {carriedOver} from '../fingerprint/reuse.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

const MAX_DENIED = 20;
const NEXT_MODE: Partial<Record<PermissionMode, PermissionMode>> = {
  default: 'unattended',
  unattended: 'dangerous',
};

/** Turns what the stages recorded into the job's entry in the report. */
export function buildResult(job: RunningJob, stop: JobStop | undefined): JobResult {
  const {record, run} = job;
  const {scenario, permissionMode} = job.case;
  const described = describeJob(job);
  const identity = {
    ...described,
    harness: {...described.harness, version: job.ready.executable?.version},
  };
  if (record.reused) return {...identity, ...carriedOver(record.reused, scenario)};

  const {
    agent,
    assertions = [],
    setupMs = 0,
    gradeMs = 0,
    startedAt,
    supportUsage,
    warnings,
  } = record;
  const outcome = stop
    ? stoppedOutcome(
        scenario.stopOnSkill === undefined ? stop : asUndecided(stop),
        scenario.assertions,
        assertions,
        // The gate knows an assertion by its title, so it is worded as in a job that was graded.
        (text) => new Excerpts(run.host.redactor, []).quote(text),
      )
    : gradedOutcome(assertions);
  const judgement = outcome.status === 'errored' ? undefined : record.judgement;
  if (run.options.debug) warnings.push(`The work directory is kept at ${job.workspace.workDir}`);
  return {
    ...identity,
    ...outcome,
    models: agent?.models.length ? agent.models : undefined,
    source: job.access.kind === 'replay' ? 'replayed' : 'live',
    score: judgement?.score,
    checks: judgement?.checks,
    usage: job.tracedAttempt?.agent?.usage
      ? sumUsage([job.tracedAttempt.agent.usage, agent?.usage])
      : agent?.usage,
    supportUsage: supportUsage.length > 0 ? sumUsage(supportUsage) : undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
    hints: job.record.hints?.length ? job.record.hints : undefined,
    denied: agent && deniedCalls(agent.observation, permissionMode, run.host.redactor),
    startedAt: new Date(startedAt).toISOString(),
    timing: {setupMs, agentMs: agent?.durationMs ?? 0, gradeMs, totalMs: Date.now() - startedAt},
    fingerprint: record.fingerprint,
  };
}

type Outcome = Pick<JobResult, 'status' | 'reason' | 'cause' | 'location' | 'assertions'>;

/** Nothing passes in a job that was stopped, but a forbidden act that was seen stays on record. */
export function stoppedOutcome(
  stop: JobStop,
  assertions: Assertion[],
  seen: AssertionResult[] = [],
  quote?: (text: string) => string,
): Outcome {
  const status = stop.status === 'errored' ? 'errored' : 'skipped';
  const forbiddenActs = seen.filter((each) => each.forbidden && each.status === 'failed');
  return {
    status: stop.status,
    reason: stop.message,
    cause: stop.cause,
    location: stop.location,
    assertions: ungraded(
      assertions,
      status,
      'Not graded: the job did not run to its end.',
      quote,
    ).map((result) => forbiddenActs.find(({id}) => id === result.id) ?? result),
  };
}

/** An agent that was cut short might still have loaded the skill. */
function asUndecided(stop: JobStop): JobStop {
  if (stop.status !== 'failed') return stop;
  const message = `${stop.message} So Dynobox cannot tell whether the agent would have loaded the skill.`;
  return new JobStop('errored', stop.cause ?? 'limit', message, stop.location);
}

function gradedOutcome(assertions: AssertionResult[]): Outcome {
  if (assertions.some(({status}) => status === 'failed')) return {status: 'failed', assertions};
  const unknown = assertions.find(({status}) => status === 'errored');
  if (!unknown) return {status: 'passed', assertions};
  const message =
    'This assertion held, but does not count, because another assertion could not be decided.';
  return {
    status: 'errored',
    cause: 'unobservable',
    reason: unknown.message,
    location: unknown.location,
    assertions: assertions.map((each) =>
      each.status === 'passed' ? {...each, status: 'errored', message} : each,
    ),
  };
}

function deniedCalls(
  {toolCalls}: Observation,
  mode: PermissionMode,
  redactor: Redactor,
): DeniedCall[] | undefined {
  const denied = toolCalls.flatMap((call, index) => {
    if (call.outcome !== 'denied') return [];
    const text = clip(oneLine(redactor.text(describeCall(call))), 200);
    return [{step: index + 1, tool: call.kind, text, allowedBy: NEXT_MODE[mode]}];
  });
  return denied.length > 0 ? denied.slice(0, MAX_DENIED) : undefined;
}
