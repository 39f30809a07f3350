import type {Job} from './job.js';
import type {Environment} from './processes.js';
import type {Redactor} from './redact.js';
import type {JobResult, Origin, Report} from './report.js';

/** What the pipeline needs from its surroundings: a GitHub runner or a terminal. */
export type Host = {
  /** Relative paths in options start here. */
  cwd: string;
  /** Locations are relative to this. */
  repositoryRoot: string;
  env: Environment;
  /** The pipeline adds each secret that it learns of. */
  redactor: Redactor;
  /** Aborts when the run is cancelled. */
  signal: AbortSignal;
  /** Where installed CLIs stay between runs. */
  toolsDir: string;
  remoteCache?: RemoteCache;
  /** The last report of the branch to compare with, or why there is none. */
  findBaseline?(): Promise<{json: string} | {missing: string}>;
  origin?: Origin;
  /** Set when secrets are withheld from this run: why. A missing key is then `neutral`, not an error. */
  withheldSecrets?: string;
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
