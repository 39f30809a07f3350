import type {Location} from '../problem.js';
import type {Assertion} from './assertion.js';
import type {McpServer} from './mcp-server.js';
import type {Mocks} from './mocks.js';
import type {PermissionMode} from './permission-mode.js';

export type Scenario = {
  /** Unique in the run: `<file slug>::scenario.<key>`. */
  id: string;
  /** Unique in the suite: what filters, `needs` and cassette names use. */
  key: string;
  /** The key was made from the name, so it can pass to another scenario when one is removed. */
  keyFromName?: boolean;
  name: string;
  prompt: string;
  location?: Location;
  harnesses: HarnessEntry[];
  /** Applies to entries without a `permissionMode`. Default: `default`. */
  permissionMode?: PermissionMode;
  /** The work directory starts as a copy of the repository, before `setup`. */
  repository?: boolean;
  /** Fixtures, skill staging and commands, in the order they run. */
  setup: Step[];
  teardown?: Step[];
  assertions: Assertion[];
  rubric?: Rubric;
  /** Candidates for the judge of `judge.passes`. Default: the job's own entry. */
  judges?: HarnessEntry[];
  mocks?: Mocks;
  /** `mocked-only` refuses proxied requests that no mock answers. */
  network?: 'open' | 'mocked-only';
  /** False keeps the tracer off. */
  trace?: boolean;
  /** True confines the agent, its judges and its simulated user. */
  sandbox?: boolean;
  /** More paths that the sandbox shows read-only. */
  sandboxPaths?: string[];
  /** The URLs of its endpoints. A sandbox lets the agent reach them even at a private address. */
  declaredUrls?: string[];
  user?: SimulatedUser;
  skills?: Skill[];
  /** Plugin directories. The agent is given a copy of each. */
  plugins?: string[];
  mcpServers?: Record<string, McpServer>;
  /** By server: where its relative paths start, in order, if the work directory lacks them. */
  serverBases?: Record<string, string[]>;
  /** Globs of work-directory files to keep after teardown. */
  artifacts?: string[];
  limits?: Limits;
  iterations?: number;
  /** Replaces the run's `min-pass-rate`. A forbidden act then fails only its own job. */
  minPassRate?: number;
  /** The agent is ended as soon as this skill loads, and the job is graded as it stands. */
  stopOnSkill?: string;
  measures?: SkillMeasure;
  /** Keys of scenarios in the same suite that must pass first. */
  needs?: string[];
  /** Globs, relative to the suite's `dir`, of outside files that the result depends on. */
  watch?: string[];
  variant?: Variant;
  /** The agent tests an app through this, and reports a verdict. */
  executor?: Executor;
  /** Reported as skipped, with this reason, and never run. */
  skip?: string;
  /** The scenario as the user wrote it, for code of theirs that expects that shape. */
  authored?: unknown;
};

export type Variant = {
  parent: string;
  name: string;
  /** The others of its `parent` are compared with this one. */
  control: boolean;
  /** The author marked it as the control, so its result is shown but never turns the run red. */
  neverBlocks?: boolean;
};

/** What a scenario says about a skill, for the report's row on that skill. */
export type SkillMeasure = {
  skill: string;
  /** The skill's directory, repository-relative. It tells apart skills of one name. */
  dir?: string;
  /** `help` compares the scenario's checks with those of its control. */
  question: 'help' | 'should-trigger' | 'should-not-trigger';
};

export type HarnessEntry = {
  id: string;
  model?: string;
  permissionMode?: PermissionMode;
  /** Tells apart entries with the same id and model, and is a filter target. */
  name?: string;
  /** Extra CLI flags: `true` gives `--name`, `false` nothing, text `--name text`. */
  flags?: Record<string, string | boolean>;
  /** An executable to run instead of the installed one. */
  command?: string;
  skills?: Skill[];
  location?: Location;
};

export type Step = {location?: Location} & (
  | {kind: 'shell'; command: string; timeoutMs?: number}
  /** Copies a file, or a directory's contents, into the work directory, or `to` within it. */
  | {kind: 'fixture'; from: string; to?: string}
  /** Copies a file, a directory's contents or a glob's matches into the relative directory `to`. */
  | {kind: 'copy'; from: string; glob?: string; to: string}
);

/** `tokens` is compared with the streamed-text estimate for a job, and with billed tokens for a suite. */
export type Limits = {timeMs?: number; tokens?: number};

export type Skill = {
  /** The name to install it under. */
  name: string;
  /** Holds `SKILL.md`. */
  dir: string;
  /** The repository that its links may lead into. */
  repositoryRoot?: string;
  /** Paths within it that are not installed, besides the tests that never are. */
  omit?: string[];
  /** Files outside it, such as `../../shared.md`, that are installed at the same path from the copy. */
  shared?: string[];
};

export type SimulatedUser =
  {replies: string[]} | {persona: string; harness: HarnessEntry; maxTurns: number};

export type Rubric = {
  /** Weights are final: unweighted checks have had their share. */
  checks: {check: string; weight: number; location?: Location}[];
  /** Authored as one text rather than a list, which changes the judge's reply shape. */
  holistic: boolean;
  weights: {goal: number; environment: number; service: number; agent: number};
  /** Candidates for the judge. Empty: the job's own entry. */
  judges: HarnessEntry[];
  timeoutMs?: number;
  retries?: number;
};

export type Executor = {autoInstall: boolean} & (
  {kind: 'browser'; url: string} | {kind: 'adb' | 'mobile'; app: string}
);
