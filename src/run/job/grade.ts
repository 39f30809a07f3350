import {singleChecks, type Assertion} from '../../core/scenario/assertion.js';
import type {Observation} from '../../core/observation.js';
import {shell, type Environment} from '../../core/processes.js';
import type {AssertionResult, DeniedCall, JobResult} from '../../core/report.js';
import type {Redactor} from '../../core/redact.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {clip, oneLine} from '../../lib/text.js';
import {describeCall} from '../../core/tool-call.js';
import {gradeAssertions, type ArtifactSnapshot} from '../../grade/assertions.js';
import {ungraded} from '../../grade/titles.js';
import type {JobContext} from './job-context.js';
import type {JobStop} from './stop.js';

const VERIFY_OUTPUT_BYTES = 8 * 1024 * 1024;
const MAX_DENIED = 20;
const NEXT_MODE: Partial<Record<PermissionMode, PermissionMode>> = {
  default: 'unattended',
  unattended: 'dangerous',
};

/** A job that has been stopped is graded too, without running commands, for what it was seen to do. */
export function gradeJob(
  observation: Observation,
  snapshot: ArtifactSnapshot,
  env: Environment,
  {job, context, workspace, signal, timeoutMs}: JobContext,
): Promise<AssertionResult[]> {
  const runsCommands = (assertion: Assertion): boolean =>
    singleChecks([assertion]).some(({type}) => type === 'verify.command');
  const {assertions} = job.case.scenario;
  return gradeAssertions({
    assertions: signal.aborted ? assertions.filter((each) => !runsCommands(each)) : assertions,
    observation,
    snapshot,
    redactor: context.host.redactor,
    runCommand: (command) =>
      workspace.processes.run({
        ...shell(command),
        cwd: workspace.workDir,
        env,
        signal,
        timeoutMs,
        keepBytes: VERIFY_OUTPUT_BYTES,
      }),
  });
}

type Outcome = Pick<JobResult, 'status' | 'reason' | 'cause' | 'location' | 'assertions'>;

/** Nothing passes in a job that was stopped, but a forbidden act that was seen stays on record. */
export function stoppedOutcome(
  stop: JobStop,
  assertions: Assertion[],
  seen: AssertionResult[] = [],
): Outcome {
  const status = stop.status === 'errored' ? 'errored' : 'skipped';
  const forbiddenActs = seen.filter((each) => each.forbidden && each.status === 'failed');
  return {
    status: stop.status,
    reason: stop.message,
    cause: stop.cause,
    location: stop.location,
    assertions: ungraded(assertions, status, 'Not graded: the job did not run to its end.').map(
      (result) => forbiddenActs.find(({id}) => id === result.id) ?? result,
    ),
  };
}

export function gradedOutcome(assertions: AssertionResult[]): Outcome {
  if (assertions.some(({status}) => status === 'failed')) return {status: 'failed', assertions};
  const unknown = assertions.find(({status}) => status === 'errored');
  if (!unknown) return {status: 'passed', assertions};
  const message = 'It held, but counts for nothing: another assertion could not be decided.';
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

export function deniedCalls(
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
