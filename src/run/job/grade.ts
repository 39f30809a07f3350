import type {Observation} from '../../core/observation.js';
import {shell, type Environment} from '../../core/processes.js';
import {messageOf} from '../../core/problem.js';
import type {AssertionResult} from '../../core/report.js';
import {singleChecks, type Assertion} from '../../core/scenario/assertion.js';
import {gradeAssertions} from '../../grade/assertions.js';
import type {ExecutorSession} from '../executors/executor-session.js';
import {changedFiles} from '../fingerprint/snapshot.js';
import type {Prepared} from './prepare.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

const VERIFY_OUTPUT_BYTES = 8 * 1024 * 1024;

type GradeInputs = Prepared & {verifyEnv: Environment; executor: ExecutorSession | undefined};

/**
 * Grades the assertions, then the rubric. A job that was stopped is graded too, to find what it
 * was seen to do, but runs no verify command and no judge.
 */
export async function grade(
  job: RunningJob,
  observation: Observation,
  {work, snapshots, artifacts, verifyEnv, executor}: GradeInputs,
): Promise<void> {
  const {record, workspace, signal, timeoutMs} = job;
  const {assertions, rubric} = job.case.scenario;
  const startedAt = Date.now();
  record.changedFiles = await changedFiles(workspace.workDir, work, snapshots);
  let judgeFault: string | undefined;
  record.assertions = await gradeAssertions({
    assertions: signal.aborted ? assertions.filter((each) => !runsCommands(each)) : assertions,
    observation,
    snapshot: artifacts,
    redactor: job.run.host.redactor,
    warn: (message) => record.warnings.push(message),
    async judge(checks) {
      signal.throwIfAborted();
      const {judgeJobChecks} = await import('./judge.js');
      return judgeJobChecks(job, {checks, observation, root: artifacts.root}).catch(
        (error: unknown) => {
          judgeFault = messageOf(error);
          throw error;
        },
      );
    },
    runCommand: (command) =>
      workspace.processes.run({
        ...shell(command),
        cwd: workspace.workDir,
        env: verifyEnv,
        signal,
        timeoutMs,
        keepBytes: VERIFY_OUTPUT_BYTES,
      }),
  });
  record.assertions = record.assertions.map((result) => keepForbiddenAct(result, job));
  if (executor) record.assertions.push(await executor.grade(observation));
  // A failure that was seen without the judge stays a failure.
  const statuses = record.assertions.map(({status}) => status);
  if (judgeFault !== undefined && statuses.includes('errored') && !statuses.includes('failed'))
    job.stop(new JobStop('errored', 'judge', judgeFault));
  signal.throwIfAborted();
  if (rubric) record.judgement = await (await import('./judge.js')).judgeJob(job);
  record.gradeMs = Date.now() - startedAt;
}

/** A second attempt does not undo what the first was seen to do. */
function keepForbiddenAct(result: AssertionResult, {tracedAttempt}: RunningJob): AssertionResult {
  const act = tracedAttempt?.assertions?.find(({id, forbidden}) => id === result.id && forbidden);
  if (!act || result.status === 'failed') return result;
  return {...act, message: `${act.message} That was in the first attempt, which was traced.`};
}

export function runsCommands(assertion: Assertion): boolean {
  return singleChecks([assertion]).some(({type}) => type === 'verify.command');
}
