import type {JobDetail} from '../../core/job-detail.js';
import type {Job} from '../../core/job.js';
import type {Observation, Usage} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import type {AssertionResult, JobResult} from '../../core/report.js';
import type {Track} from '../../gateway/cassette/cassette.js';
import type {RunContext} from '../context.js';
import type {ReadyHarness} from '../installed-tools.js';
import type {ModelAccess} from '../model-access.js';
import type {AgentSandbox} from '../sandbox/agent-sandbox.js';
import type {Slot} from '../slots.js';
import type {PhaseOutcome} from '../workspace/steps.js';
import type {Workspace} from '../workspace/workspace.js';
import type {JobStop} from './stop.js';

/** A job, and what its stages work with. */
export type RunningJob = Job & {
  run: RunContext;
  ready: ReadyHarness;
  access: ModelAccess;
  slot: Slot;
  workspace: Workspace;
  /** The environment of its steps. The agent's adds to this. */
  env: Environment;
  timeoutMs: number;
  /** Aborts when the job, its suite or the run is stopped. Its reason is a `JobStop`. */
  signal: AbortSignal;
  /** Ends the job. The first stop is the one reported. */
  stop: (stop: JobStop) => void;
  /** Counts billed tokens against the suite's limit. */
  spend: (tokens: number) => void;
  /** The processes that its suite's `before` steps have left running. */
  listHookProcesses: () => number[];
  record: JobRecord;
  /** Around the agent under test, from just before it starts. */
  sandbox?: AgentSandbox;
  /** It is closed after the job's processes, which stall if nothing reads their log. */
  tracer?: {close(): void};
  /** The first attempt, if that had to be given up and this one runs untraced. */
  tracedAttempt?: JobRecord;
  /** Its early start was given up, so this attempt waits for the slot. */
  isRestarted?: boolean;
};

/** Each stage writes its findings here, so that a job that is stopped still reports the earlier stages. */
export type JobRecord = {
  /** Epoch milliseconds. The wait for a slot moves it forward. */
  startedAt: number;
  hasSlot?: boolean;
  /** Its CLI was started early, and ended again because no slot came free in time. */
  wasHeldTooLong?: boolean;
  setup?: PhaseOutcome;
  setupMs?: number;
  fingerprint?: string;
  /** The baseline's result, if the job need not run again. */
  reused?: JobResult;
  agent?: {
    observation: Observation;
    durationMs: number;
    usage: Usage | undefined;
    models: string[];
  };
  /** What the agent ran that does not work under a tracer, such as `sudo`. */
  untraceable?: string;
  changedFiles?: JobDetail['changedFiles'];
  assertions?: AssertionResult[];
  judgement?: Pick<JobResult, 'score' | 'checks'> & Pick<JobDetail, 'audit'>;
  gradeMs?: number;
  /** Holds files to keep besides the scenario's `artifacts`, such as screenshots. */
  extraArtifactsDir?: string;
  /** What judges and the simulated user have spent. */
  supportUsage: Usage[];
  /** The cassette being recorded. */
  tracks: Record<string, Track>;
  warnings: string[];
  hints?: string[];
};
