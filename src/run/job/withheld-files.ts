import {existsSync} from 'node:fs';
import path from 'node:path';
import {credentialFileTest} from '../../lib/files/credential-files.js';
import {isTestFile} from '../../lib/files/test-files.js';
import {portablePath} from '../../lib/paths.js';
import type {RunningJob} from './running-job.js';

/** Test configs that `isTestFile` lets through, because in a skill they may be its own files. */
const OTHER_CONFIGS =
  /^(dyno\.config\.json|zero-qa\.ya?ml|evals\.json|(trigger[-_]evals?|(eval|train)_queries)\.json)$/i;
const AXIS_CONFIGS = ['ts', 'js', 'mjs', 'json'].map((ending) => `axis.config.${ending}`);

/** Whether a path in the repository is kept from agents, because it is a test or a credential. */
export function isWithheld(root: string, file: string): boolean {
  const name = path.basename(file);
  if (name === 'scenarios' && AXIS_CONFIGS.some((each) => existsSync(path.join(file, '..', each))))
    return true;
  return (
    OTHER_CONFIGS.test(name) ||
    credentialFileTest()(file) ||
    isTestFile(root, portablePath(root, file))
  );
}

/** The files that a job's own test is written in. A config may have any name, and may import its scenarios. */
export function listOwnConfigs({case: {suite, scenario}, run}: RunningJob): string[] {
  const written = [scenario, ...scenario.assertions].flatMap(({location}) => location?.file ?? []);
  return [suite.file, ...written].map((file) => path.resolve(run.host.repositoryRoot, file));
}
