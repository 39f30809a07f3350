import type {PermissionMode} from './scenario/permission-mode.js';
import type {HarnessEntry, Scenario} from './scenario/scenario.js';
import type {Suite} from './suite.js';

/** One scenario on one harness entry. */
export type Case = {
  id: string;
  suite: Suite;
  scenario: Scenario;
  harness: HarnessEntry;
  permissionMode: PermissionMode;
  iterations: number;
  /** Ids of the cases that must pass first. */
  needs: string[];
};

/** One iteration of a case. `iteration` counts from 1. */
export type Job = {id: string; case: Case; iteration: number};

export function jobOf(testCase: Case, iteration: number): Job {
  return {id: `${testCase.id}.iteration.${iteration - 1}`, case: testCase, iteration};
}

/** Starts the name of each job's temporary directory. */
export const JOB_DIR_PREFIX = 'dynobox-job-';
/** Under a job's scratch directory. */
export const CLI_MOCKS_DIR = 'cli-mocks';

const DEFAULT_CONCURRENCY = 4;

/** How many of a suite's jobs run at once. */
export function concurrencyOf(suite: Suite, option: number | undefined): number {
  return option ?? suite.concurrency ?? DEFAULT_CONCURRENCY;
}
