import path from 'node:path';
import {describeCase} from '../../plan/describe.js';
import type {JobContext} from './job-context.js';
import {JobStop} from './stop.js';

/** What a cassette is only good for. */
export type CassetteMatch = {prompt: string; startingState: string};

export async function refuseStaleCassette(
  match: CassetteMatch,
  {access, job, context}: JobContext,
): Promise<void> {
  if (access.kind !== 'replay') return;
  const {staleReason} = await import('../../gateway/cassette/store.js');
  const reason = staleReason(access.cassette, match);
  if (!reason) return;
  const {reproduce} = describeCase(job.case, context.host.cwd, ['--mode', 'record']);
  const message = `${reason} Record it again: \`${reproduce}\``;
  throw new JobStop('errored', 'cassette', message, job.case.scenario.location);
}

/** A case has one cassette, so its first iteration writes it. */
export async function saveCassette(
  {prompt, startingState}: CassetteMatch,
  {access, job, context, tracks}: JobContext,
): Promise<void> {
  if (access.kind !== 'record' || job.iteration !== 1) return;
  const {writeCassette} = await import('../../gateway/cassette/store.js');
  const {repositoryRoot, redactor} = context.host;
  const file = await writeCassette(
    job.case,
    {prompt, startingState, tracks, repositoryRoot},
    redactor,
  );
  context.host.onEvent({
    type: 'info',
    message: redactor.text(`Recorded ${path.relative(context.host.cwd, file)}`),
  });
}
