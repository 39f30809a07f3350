import type {Usage} from './observation.js';
import type {Location, Problem} from './problem.js';
import type {PermissionMode} from './scenario/permission-mode.js';
import type {SkillMeasure, Variant} from './scenario/scenario.js';

export const REPORT_SCHEMA_VERSION = 1;
/** GitHub's limit for one matrix. */
export const MAX_SHARDS = 256;

/** `failed`: the agent did the wrong thing. `errored`: we could not tell. */
export type Status = 'passed' | 'failed' | 'errored' | 'skipped';
export type Conclusion = 'success' | 'failure' | 'neutral' | 'cancelled';
type FailOn = 'failure' | 'regression' | 'never';

/** `report.json`. Every surface is rendered from it. Stored reports must keep opening. */
export type Report = {
  schemaVersion: typeof REPORT_SCHEMA_VERSION;
  conclusion: Conclusion;
  run: RunFacts;
  totals: Totals;
  baseline?: BaselineFacts;
  /** The baseline's results for the suites that `only-changed` left out, kept for the next baseline. */
  unchanged?: {cases: CaseResult[]; jobs: JobResult[]};
  problems: Problem[];
  suites: SuiteResult[];
  cases: CaseResult[];
  jobs: JobResult[];
};

/** A command's report and its files. `dir` and `file`, the report's own, are absent if they could not be written. */
export type Results = {report: Report; dir?: string; file?: string};

export type RunFacts = {
  name: string;
  command: 'run' | 'plan' | 'merge';
  dynoboxVersion: string;
  /** ISO time. */
  startedAt: string;
  /** Wall clock. */
  durationMs: number;
  /** False while jobs are still to end. */
  finished: boolean;
  gate: Gate;
  origin?: Origin;
  /** Why a `neutral` run ran nothing. */
  neutralReason?: string;
  /** `plan` is a digest of every shard's cases; `cases` is how many there are in all. */
  shard?: {index: number; count: number; plan: string; cases: number};
  /**
   * Only the cases that had not passed in an earlier run were taken, so this is never a baseline.
   * `passed` counts the cases that were left out for having passed. `pending` had not passed, and
   * are not in this plan either.
   */
  rerun?: {passed: number; pending: PlannedCase[]};
  /** `leftOut` is the configs that do not differ from `ref`. `whyAll`: the difference could not be found. */
  onlyChanged?: {ref: string; leftOut: string[]; whyAll?: string};
  /** From `plan`, given a baseline: what the `cases` that it knows are expected to take. */
  estimate?: {tokens: number; durationMs: number; cases: number};
};

export type Gate = {failOn: FailOn; minPassRate: number; minScore?: number};

/** Where on GitHub the run happened. */
export type Origin = {
  commit: string;
  /** Such as `https://github.com/owner/repo`. */
  repositoryUrl: string;
  runUrl: string;
  runId: string;
  attempt: number;
  branch?: string;
  pullRequest?: number;
};

/** Counts of jobs. `tokens` is what this run was billed, judges included. */
export type Totals = Record<Status | 'total' | 'tokens', number> & {costUsd?: number};

export type BaselineFacts =
  | {found: false; reason: string}
  | {found: true; commit?: string; startedAt: string; removed: CaseIdentity[]};

export type SuiteResult = {config: string; name: string; target?: string};

export type HarnessFacts = {
  id: string;
  model?: string;
  version?: string;
  /** Present when the config or an option set it. */
  permissionMode?: PermissionMode;
  name?: string;
};

type CaseIdentity = {
  id: string;
  config: string;
  /** `keyFromName`: the key was made from the name, so only the name tells which scenario this is. */
  scenario: {id: string; key: string; keyFromName?: boolean; name: string; location?: Location};
  harness: HarnessFacts;
};

/** What the plan knows of a case before any job has run. */
export type PlannedCase = CaseIdentity & {
  /** Ids of the cases that must pass first. */
  needs?: string[];
  variant?: Variant;
  measures?: SkillMeasure;
  /** The scenario's own, in place of the gate's. */
  minPassRate?: number;
  /** A command that runs just this case. */
  reproduce: string;
};

export type CaseResult = PlannedCase & {
  verdict: Status | 'flaky';
  change?: 'new' | 'same' | 'fixed' | 'regressed';
  jobs: string[];
  /** Whether this case turns the run red under the gate. */
  blocking: boolean;
  /** For a case that was failing already: the ids of its assertions that held in the baseline, and do not now. */
  lostChecks?: string[];
  /** Jobs that passed, out of those that passed or failed. */
  passes: number;
  graded: number;
  /** The 95% Wilson interval of the pass rate. */
  interval?: [number, number];
  /** Means over the jobs that ran. */
  tokens?: number;
  durationMs?: number;
  /** Means over the scored jobs, with the sample deviation of `overall`. */
  score?: Score & {stdev?: number};
  /** Present with `measures`. */
  measured?: Measured;
  /** The same case in the baseline. */
  was?: Pick<CaseResult, 'verdict' | 'passes' | 'graded' | 'tokens' | 'durationMs'> & {
    score?: {overall: number; goal: number; stdev?: number};
    harnessVersion?: string;
    measured?: Measured;
  };
};

/** What a case adds to its skill's row. Jobs that errored, or confirmed a failure, are left out. */
export type Measured = {
  checks: CheckRate[];
  /** Means for the agent alone, without setup and judges. A replay has none. */
  tokens?: number;
  durationMs?: number;
};

export type CheckRate = Pick<AssertionResult, 'type' | 'label' | 'title' | 'location'> & {
  passes: number;
  graded: number;
};

/** Whether this is a control that its author marked. Its result is no part of the run's verdict. */
export function neverBlocks({variant}: {variant?: Variant}): boolean {
  return variant?.neverBlocks === true;
}

/** The jobs that the verdict rests on: all but those of a marked control. */
export function jobsWithoutControls({cases, jobs}: Report): JobResult[] {
  const controls = new Set(cases.filter(neverBlocks).map(({id}) => id));
  return jobs.filter(({caseId}) => !controls.has(caseId));
}

export function countJobs(jobs: JobResult[]): Record<Status | 'total', number> {
  const counts = {total: jobs.length, passed: 0, failed: 0, errored: 0, skipped: 0};
  for (const {status} of jobs) counts[status]++;
  return counts;
}

/** Whether a case may have jobs that did not pass and still be as its author meant it. */
export function allowsFailedJobs(result: CaseResult): boolean {
  const {minPassRate, verdict, change} = result;
  return (
    neverBlocks(result) ||
    (minPassRate !== undefined && verdict === 'passed' && change !== 'regressed')
  );
}

export type Score = Record<'overall' | 'goal' | 'environment' | 'service' | 'agent', number>;

/** What broke in an `errored` job, or stopped a job early. */
export type Cause =
  | 'setup'
  | 'install'
  | 'key'
  | 'model'
  | 'harness'
  | 'mock'
  | 'judge'
  | 'cassette'
  | 'unobservable'
  | 'limit'
  | 'budget'
  | 'blocked'
  | 'cancelled';

export type JobResult = {
  id: string;
  caseId: string;
  config: string;
  scenario: {id: string; name: string};
  harness: HarnessFacts;
  /** The models that answered the agent and its sub-agents, in the order of their first use. */
  models?: string[];
  /** From 1. */
  iteration: number;
  status: Status;
  reason?: string;
  cause?: Cause;
  /** Where `reason` points, such as the setup command that failed. */
  location?: Location;
  source: 'live' | 'replayed' | 'reused';
  /** Run again to confirm a new failure. */
  confirmation?: boolean;
  /** The job failed only because of `min-score`, so a merge can apply its own value instead. */
  belowMinScore?: boolean;
  assertions: AssertionResult[];
  score?: Score;
  checks?: RubricCheckResult[];
  usage?: Usage;
  /** Spent by judges and the simulated user. */
  supportUsage?: Usage;
  warnings?: string[];
  /** For a job that did not pass: what its sandbox kept from the agent, and how to allow that. */
  hints?: string[];
  denied?: DeniedCall[];
  /** ISO time of the run that observed it: an earlier one for a reused job. */
  startedAt?: string;
  timing?: {setupMs: number; agentMs: number; gradeMs: number; totalMs: number};
  /** Digest of everything the agent started from. */
  fingerprint?: string;
  /** Directory of the job's `detail.json`, transcript and artifacts, relative to `report.json`. */
  dir?: string;
};

export type AssertionResult = {
  id: string;
  type: string;
  label?: string;
  status: Status;
  /** What was expected and what was seen, as plain text. `Backticks` mark quoted text. */
  message: string;
  location?: Location;
  /** The expectation alone, such as: no `git push`. */
  title?: string;
  evidence?: Evidence;
  /** A limit of what this harness shows, to be read beside the result. */
  note?: string;
  /** The agent did something it must not do, which is never excused as flaky. */
  forbidden?: boolean;
  /** The first passing branch of an `anyOf`, from 1. */
  matchedBranch?: number;
};

/** A few lines that show a reviewer what happened instead. */
export type Evidence = {
  /** `steps` lines are tool calls and `requests` lines are HTTP requests; both carry `number`. */
  kind: 'steps' | 'requests' | 'text' | 'diff';
  caption?: string;
  /** `number` counts from 1. `tag` is a tool kind or a method. */
  lines: {text: string; number?: number; tag?: string; marked?: boolean}[];
};

export type RubricCheckResult = {
  check: string;
  weight: number;
  /** 0 to 10. */
  score: number;
  rationale: string;
  location?: Location;
};

export type DeniedCall = {step: number; tool: string; text: string; allowedBy?: PermissionMode};
