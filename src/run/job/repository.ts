import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import {isInside} from '../../lib/paths.js';
import {copyRepository} from '../workspace/git/copy-repository.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';
import {isWithheld, listOwnConfigs} from './withheld-files.js';

/** Fills the work directory with a copy of the repository, without the tests. */
export async function startFromRepository(job: RunningJob): Promise<void> {
  const {workspace, env, run} = job;
  const {scenario} = job.case;
  const {repositoryRoot: root, env: hostEnv} = run.host;
  const own = new Set(listOwnConfigs(job));
  const {outputDir} = run.options;
  if (!isInside(outputDir, root)) own.add(outputDir);

  const directories = new Map([[root, false]]);
  const isLeftOut = (file: string): boolean => {
    const dir = path.dirname(file);
    if (!directories.has(dir)) directories.set(dir, isLeftOut(dir));
    return directories.get(dir) === true || own.has(file) || isWithheld(root, file);
  };
  try {
    await copyRepository(root, workspace.workDir, {workspace, env, hostEnv, isLeftOut});
  } catch (error) {
    job.signal.throwIfAborted();
    const message = `Could not copy the repository: ${messageOf(error)}`;
    throw new JobStop('errored', 'setup', message, scenario.location);
  }
}
