import path from 'node:path';
import type {Case} from '../../core/job.js';
import {messageOf, type Problem} from '../../core/problem.js';
import {describeCase} from '../../plan/describe.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** A recorded cassette fits only a job with the same prompt and starting state. */
type CassetteMatch = {prompt: string; startingState: string};

export async function refuseStaleCassette(job: RunningJob, match: CassetteMatch): Promise<void> {
  const {access, run} = job;
  if (access.kind !== 'replay') return;
  const {staleReason} = await import('../../gateway/cassette/store.js');
  const reason = staleReason(access.cassette, match);
  if (!reason) return;
  const flags = run.options.resultFlags.filter(([name]) => name !== '--mode');
  const {reproduce} = describeCase(job.case, run.host.cwd, [['--mode', 'record'], ...flags]);
  const message = `${reason} Record it again: \`${reproduce}\``;
  throw new JobStop('errored', 'cassette', message, job.case.scenario.location);
}

/** A case has one cassette, so its first iteration writes it. */
export async function saveCassette(
  job: RunningJob,
  {prompt, startingState}: CassetteMatch,
): Promise<void> {
  if (job.access.kind !== 'record' || job.iteration !== 1) return;
  const {writeCassette} = await import('../../gateway/cassette/store.js');
  const {host} = job.run;
  const {repositoryRoot, redactor} = host;
  const {tracks} = job.record;
  const file = await writeCassette(
    job.case,
    {prompt, startingState, tracks, repositoryRoot},
    redactor,
  );
  host.onEvent({type: 'info', message: redactor.text(`Recorded ${path.relative(host.cwd, file)}`)});
}

/** What is wrong with the cassettes that these cases would replay. A case needs none. */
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
        {prompt, startingState: ''},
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
