import type {Harness} from './harness.js';
import type {Environment} from './processes.js';
import type {Redactor} from './redact.js';
import type {Report} from './report.js';
import type {HarnessEntry, Limits, Scenario, Step} from './scenario/scenario.js';

/** One config file, in any format. Paths are absolute unless stated. */
export type Suite = {
  /** Repository-relative. */
  file: string;
  dir: string;
  /** The files that it was read from, imports included, and places where a file would change it. */
  sources?: string[];
  name: string;
  /** A group name for readers of the report. */
  target?: string;
  scenarios: Scenario[];
  /** Its `before` steps may make further scenarios, and did not run or did not succeed. */
  incomplete?: boolean;
  concurrency?: number;
  /** For all the suite's jobs together. */
  limits?: Limits;
  /** Names of further host variables that steps and agents may see. */
  env?: string[];
  /** Runs once in `dir` before the suite's first job. A failure errors them all. */
  before?: Step[];
  /** Runs once in `dir` after the suite's last job, when its result files are written. */
  after?: {steps: Step[]; failureLevel: 'error' | 'warning'; evenIfBeforeFailed: boolean};
  /** Variables for steps, by name, and the fact each one carries. */
  variables?: Record<string, StepFact>;
  /** Constant variables for steps and agents. */
  constants?: Record<string, string>;
  /** Variables for one job's steps and agent. Any other variable of the same name wins. */
  jobVariables?(entry: HarnessEntry, dirs: JobDirs): Environment;
  /** Harnesses that the config brings itself, by id. They replace built-in ones. */
  harnesses?: Record<string, Harness>;
  /** The `harness` option picks among each scenario's entries instead of replacing them. */
  fixedHarnesses?: boolean;
  /** Writes result files in another tool's layout, besides our own. */
  resultWriter?: ResultWriter;
  /** Scores that the repository has committed, for cases that the run's baseline lacks. */
  committedScores?: CommittedScore[];
};

export type JobDirs = {workDir: string; homeDir: string};

export type ResultWriter = {
  /** Default: the run's own results directory. */
  dir?: string;
  /**
   * Called before the suite's `after` steps, and again when they have run.
   * The facts that it returns replace the run's own in those steps' variables.
   */
  write(results: SuiteResults): Promise<StepFacts>;
  /** A run in `dir`, by its id or as `latest`. `undefined` if there is none. */
  read?(id: string): Promise<StoredRun | undefined>;
};

/** `scenario` is a key and `harness` an entry's name. `hadErrors`: some scenarios did not load. */
export type StoredRun = {
  cases: {scenario: string; harness: string; passed: boolean}[];
  hadErrors: boolean;
};

export type SuiteResults = {
  suite: Suite;
  /** The report of the whole run, which may hold other suites too. */
  report: Report;
  /** Where `report.json` and the jobs' folders are. */
  resultsDir: string;
  /** For text taken from `suite`. The report and the jobs' files are already redacted. */
  redactor: Redactor;
  /** How long the `after` steps took, or `undefined` before they have run. */
  afterMs: number | undefined;
};

export type CommittedScore = {
  /** A scenario's `key`. */
  scenario: string;
  /** A harness entry's `name`. */
  harness: string;
  overall: number;
  goal: number;
  stdev?: number;
};

export type StepFacts = Partial<Record<StepFact, string | number>>;

export type StepFact =
  | 'phase'
  | 'cwd'
  | 'notesFile'
  | 'harness'
  | 'model'
  | 'scenario'
  | 'variant'
  | 'iteration'
  | 'iterations'
  | 'resultsDir'
  | 'totalJobs'
  | 'completedJobs'
  | 'failedJobs'
  | 'durationMs';
