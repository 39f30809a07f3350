import path from 'node:path';
import {GAVE_UP} from '../../core/harness.js';
import type {Case} from '../../core/job.js';
import {messageOf, type Location, type Problem} from '../../core/problem.js';
import {singleChecks, type Assertion} from '../../core/scenario/assertion.js';
import type {Cassette} from '../../gateway/cassette/cassette.js';
import {digest} from '../../lib/digest.js';
import {mapValues} from '../../lib/record.js';
import {describeCase} from '../../plan/describe.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** A recorded cassette fits only a job with the same prompt and starting state. */
type CassetteMatch = {prompt: string; startingState: string};

export async function refuseStaleCassette(job: RunningJob, match: CassetteMatch): Promise<void> {
  const {access} = job;
  if (access.kind !== 'replay') return;
  const {staleReason} = await import('../../gateway/cassette/store.js');
  const judged = digestJudgedChecks(job.case, job.run.options.score);
  const reason = staleReason(access.cassette, {...match, judged});
  if (reason) throw recordAgain(job, reason);
  // A replay takes less time and no tokens, so it would not reach a limit where the recording did.
  const {stopped} = access.cassette;
  if (stopped && !Object.values(GAVE_UP).includes(stopped))
    throw recordAgain(job, describeStopped(access.cassette));
}

function describeStopped({file, stopped}: Cassette): string {
  return `The job failed when ${file} was recorded, in a way that a replay cannot repeat. ${stopped}`;
}

/** A recorded judge answers the checks that it was given then, whatever it is asked now. */
function digestJudgedChecks(testCase: Case, score: boolean): Record<string, string> {
  const {assertions, rubric} = testCase.scenario;
  const texts = {
    'judge-checks': singleChecks(assertions).flatMap((check) =>
      check.type === 'judge.passes' ? [check.text] : [],
    ),
    'judge-goal': (score ? rubric?.checks.map(({check}) => check) : undefined) ?? [],
  };
  const asked = Object.entries(texts).filter(([, checks]) => checks.length > 0);
  return mapValues(Object.fromEntries(asked), digestJson);
}

/**
 * Calls can end as they did in the recording and still do something else, such as with a value that
 * was not found again. So a replay never turns the recording's failure into a pass.
 */
export function refuseUnrecordedPass(job: RunningJob): void {
  const {access, record} = job;
  if (access.kind !== 'replay' || record.assertions?.some(({status}) => status === 'failed'))
    return;
  const {failedAssertions = [], stopped, file} = access.cassette;
  if (stopped) throw recordAgain(job, describeStopped(access.cassette));
  const assertion = job.case.scenario.assertions.find((each) =>
    failedAssertions.includes(digestAssertion(each)),
  );
  const result = record.assertions?.find(({id}) => id === assertion?.id);
  if (result?.status !== 'passed') return;
  const name = result.label ?? result.title ?? result.type;
  const reason = `The replay went another way: an assertion that failed when ${file} was recorded now holds (${name}).`;
  throw recordAgain(job, reason, result.location);
}

/** Changes with what the assertion checks, and not with its name or its place. */
function digestAssertion(assertion: Assertion): string {
  return digestJson({...assertion, id: undefined, label: undefined, location: undefined});
}

function digestJson(check: unknown): string {
  const json = JSON.stringify(check, (_key, value: unknown) =>
    value instanceof RegExp ? String(value) : value,
  );
  return digest(json).slice(0, 16);
}

function recordAgain(job: RunningJob, reason: string, location?: Location): JobStop {
  const {run} = job;
  const flags = run.options.resultFlags.filter(([name]) => name !== '--mode');
  const {reproduce} = describeCase(job.case, run.host.cwd, [['--mode', 'record'], ...flags]);
  const message = `${reason} Record it again: \`${reproduce}\``;
  return new JobStop('errored', 'cassette', message, location ?? job.case.scenario.location);
}

/**
 * A case has one cassette, so its first iteration writes it. A job that failed at a limit writes one
 * too, or an earlier pass would be replayed in its place.
 */
export async function saveCassette(
  job: RunningJob,
  {prompt, startingState}: CassetteMatch,
  stopped?: string,
): Promise<void> {
  if (job.access.kind !== 'record' || job.iteration !== 1) return;
  const {writeCassette} = await import('../../gateway/cassette/store.js');
  const {host} = job.run;
  const {repositoryRoot, redactor} = host;
  const {tracks, assertions = []} = job.record;
  const failedAssertions = job.case.scenario.assertions
    .filter(({id}) => assertions.some((result) => result.id === id && result.status === 'failed'))
    .map(digestAssertion);
  const judged = digestJudgedChecks(job.case, job.run.options.score);
  const file = await writeCassette(
    job.case,
    {prompt, startingState, failedAssertions, stopped, judged, tracks, repositoryRoot},
    redactor,
  );
  host.onEvent({type: 'info', message: redactor.text(`Recorded ${path.relative(host.cwd, file)}`)});
}

/** What is wrong with the cassettes that these cases would replay. A missing cassette is no fault. */
export async function findCassetteFaults(
  cases: Case[],
  repositoryRoot: string,
): Promise<Problem[]> {
  const {hasCassette, readCassette, staleReason} = await import('../../gateway/cassette/store.js');
  const problems: Problem[] = [];
  for (const testCase of cases) {
    const {prompt, location} = testCase.scenario;
    if (!(await hasCassette(testCase))) continue;
    try {
      const cassette = await readCassette(testCase, repositoryRoot);
      // The starting state is known only once the setup has run.
      const stale = staleReason(
        {...cassette, startingState: undefined},
        {prompt, startingState: '', judged: digestJudgedChecks(testCase, true)},
      );
      if (stale) problems.push({level: 'warning', message: `${stale} Record it again.`, location});
    } catch (error) {
      for (const mistake of messageOf(error).split('\n')) {
        const [, file, line, message = mistake] = /^(.+?):(\d+): (.*)$/.exec(mistake) ?? [];
        problems.push({
          level: 'error',
          message,
          location: file ? {file, line: Number(line)} : location,
        });
      }
    }
  }
  return problems;
}
