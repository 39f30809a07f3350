import path from 'node:path';
import {credentialFileTest} from '../../lib/files/credential-files.js';
import {isRepositoryTestFile} from '../../lib/files/test-files.js';
import type {RunningJob} from './running-job.js';

/** Whether a path in the repository is kept from agents, because it is a test or a credential. */
export function isWithheld(root: string, file: string): boolean {
  return isRepositoryTestFile(root, file) || credentialFileTest()(file);
}

/** The files that a job's own test is written in. A config may have any name, and may import its scenarios. */
export function listOwnConfigs({case: {suite, scenario}, run}: RunningJob): string[] {
  const written = [scenario, ...scenario.assertions].flatMap(({location}) => location?.file ?? []);
  return [suite.file, ...written].map((file) => path.resolve(run.host.repositoryRoot, file));
}
