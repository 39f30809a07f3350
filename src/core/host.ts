import type {Job} from './job.js';
import type {Environment} from './processes.js';
import type {Redactor} from './redact.js';
import type {JobResult, Origin, Report} from './report.js';
import {filterKeys} from '../lib/record.js';

/** What the pipeline needs from its surroundings: a GitHub runner or a terminal. */
export type Host = {
  /** Relative paths in options start here. */
  cwd: string;
  /** Locations are relative to this. */
  repositoryRoot: string;
  /** Without the runner's own variables: see `splitEnvironment`. */
  env: Environment;
  /** The runner's tokens. No agent or step is given a variable that holds one, under any name. */
  withheldValues: string[];
  /** The pipeline adds each secret that it learns of. */
  redactor: Redactor;
  /** Aborts when the run is cancelled. */
  signal: AbortSignal;
  /** Where installed CLIs stay between runs. */
  toolsDir: string;
  remoteCache?: RemoteCache;
  /** The last report of the branch to compare with, or why there is none. */
  findBaseline?(): Promise<{json: string} | {missing: string}>;
  /** The commit for `only-changed`, fetched if the checkout lacks it. Throws with the reason. */
  fetchBase?(ref: string | true): Promise<string>;
  origin?: Origin;
  /** Why GitHub gave this run no secrets, if it did not. A missing key is then `neutral`, not an error. */
  whyNoSecrets?: string;
  /** Everything in an event is already redacted, except `job-started`'s config data. */
  onEvent(event: RunEvent): void;
};

/** Neither method throws for a miss. A fault may throw, and becomes a warning. */
export type RemoteCache = {
  /** True only when exactly this key was restored into `dir`. */
  restore(key: string, dir: string): Promise<boolean>;
  save(key: string, dir: string): Promise<void>;
};

export type RunEvent =
  | {type: 'info'; message: string}
  /** `report` has every job `skipped`. */
  | {type: 'planned'; report: Report}
  | {type: 'job-started'; job: Job}
  | {type: 'job-ended'; result: JobResult};

/** An action's inputs, the runner's own tokens, and the files through which a step steers later steps. */
export const RUNNER_ONLY = /^(INPUT_|ACTIONS_|GITHUB_(ENV|PATH|OUTPUT|STATE|STEP_SUMMARY)$)/i;

/** Separates what belongs to a GitHub runner from the rest. The CLI can run in a workflow's step too. */
export function splitEnvironment(whole: Environment): Pick<Host, 'env' | 'withheldValues'> {
  const tokens = [
    whole['INPUT_GITHUB-TOKEN'],
    whole.ACTIONS_RUNTIME_TOKEN,
    whole.ACTIONS_ID_TOKEN_REQUEST_TOKEN,
    // On a laptop this is the user's own token, which they may choose to pass on under another name.
    whole.GITHUB_ACTIONS === 'true' ? whole.GITHUB_TOKEN : undefined,
  ];
  return {
    env: filterKeys(whole, (name) => !RUNNER_ONLY.test(name)),
    withheldValues: tokens.flatMap((token) => token?.trim() || []),
  };
}
