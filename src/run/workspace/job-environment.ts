import type {Environment} from '../../core/processes.js';
import {replaysLegacyDigest} from '../fingerprint/legacy-digest.js';
import type {RunningJob} from '../job/running-job.js';
import {stepEnvironment, systemEnvironment} from './environment.js';
import {writeGitDefaults} from './git/defaults.js';
import {provideToolchains} from './toolchains/provide.js';
import type {Workspace} from './workspace.js';

/** Prepares a job's home, and returns the environment of its steps. */
export async function prepareEnvironment(
  {case: {suite, scenario}, run, access}: Pick<RunningJob, 'case' | 'run' | 'access'>,
  workspace: Workspace,
): Promise<Environment> {
  const system = systemEnvironment(run.host.env);
  const toolchains = await provideToolchains(workspace, run.host);
  // Such a cassette was recorded with git's own default branch, and needs it again.
  const git = replaysLegacyDigest(access) ? {} : await writeGitDefaults(workspace, scenario);
  return stepEnvironment(suite, run, workspace.variables, {...system, ...toolchains, ...git});
}
