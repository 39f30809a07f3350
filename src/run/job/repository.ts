import {existsSync} from 'node:fs';
import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import {isInside, portablePath} from '../../lib/paths.js';
import {isTestFile} from '../../lib/files/test-files.js';
import {copyRepository} from '../workspace/git/copy-repository.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** Test configs that `isTestFile` lets through, because in a skill they may be its own files. */
const OTHER_CONFIGS =
  /^(dyno\.config\.json|zero-qa\.ya?ml|evals\.json|(trigger[-_]evals?|(eval|train)_queries)\.json)$/i;
/** Google's sign-in action leaves its key in the checkout. */
const CREDENTIALS = /^gha-creds-.*\.json$/;
const AXIS_CONFIGS = ['ts', 'js', 'mjs', 'json'].map((ending) => `axis.config.${ending}`);

/** Fills the work directory with a copy of the repository, without the tests. */
export async function startFromRepository(job: RunningJob): Promise<void> {
  const {workspace, env, run} = job;
  const {suite, scenario} = job.case;
  const {repositoryRoot: root, env: hostEnv} = run.host;
  // A config may have any name, and may import its scenarios.
  const written = [scenario, ...scenario.assertions].flatMap(({location}) => location?.file ?? []);
  const own = new Set([suite.file, ...written].map((file) => path.resolve(root, file)));
  const {outputDir} = run.options;
  if (!isInside(outputDir, root)) own.add(outputDir);

  const isTest = (file: string): boolean => {
    const name = path.basename(file);
    if (
      name === 'scenarios' &&
      AXIS_CONFIGS.some((each) => existsSync(path.join(file, '..', each)))
    )
      return true;
    return (
      own.has(file) ||
      OTHER_CONFIGS.test(name) ||
      CREDENTIALS.test(name) ||
      isTestFile(root, portablePath(root, file))
    );
  };
  const directories = new Map([[root, false]]);
  const isLeftOut = (file: string): boolean => {
    const dir = path.dirname(file);
    if (!directories.has(dir)) directories.set(dir, isLeftOut(dir));
    return directories.get(dir) === true || isTest(file);
  };
  try {
    await copyRepository(root, workspace.workDir, {workspace, env, hostEnv, isLeftOut});
  } catch (error) {
    job.signal.throwIfAborted();
    const message = `Could not copy the repository: ${messageOf(error)}`;
    throw new JobStop('errored', 'setup', message, scenario.location);
  }
}
