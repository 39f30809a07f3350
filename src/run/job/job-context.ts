import type {Job} from '../../core/job.js';
import type {Usage} from '../../core/observation.js';
import type {Track} from '../../gateway/cassette/cassette.js';
import type {RunContext} from '../context.js';
import type {ModelAccess} from '../model-access.js';
import type {JobStop} from './stop.js';
import type {Workspace} from '../workspace/workspace.js';

/** What the stages of one job share. */
export type JobContext = {
  job: Job;
  context: RunContext;
  access: ModelAccess;
  workspace: Workspace;
  timeoutMs: number;
  /** Its reason is a `JobStop`. */
  signal: AbortSignal;
  /** Ends the job. The first stop is the one reported. */
  stop(stop: JobStop): void;
  /** Counts billed tokens against the suite's limit. */
  spend(tokens: number): void;
  /** What judges and the simulated user have spent. */
  supportUsage: Usage[];
  /** The cassette being recorded. */
  tracks: Record<string, Track>;
  warnings: string[];
};
