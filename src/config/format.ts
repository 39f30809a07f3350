import type {OptionSpec} from '../core/options.js';
import type {Environment} from '../core/processes.js';
import type {Scenario} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';
import type {Document} from './document/document.js';
import type {DocumentReader} from './document/reader.js';
import type {ProblemList} from './schema/problem-list.js';

/** One kind of config file. Its module is imported at start-up, so it must be light. */
export type ConfigFormat = {
  /** The names that it discovers, as shown in messages. */
  fileNames: string;
  /**
   * Whether a directory search takes this file. `siblings` is the names in its directory, and
   * `folders` those between it and where the search began. `file` is its whole path.
   */
  discovers(
    name: string,
    siblings: readonly string[],
    folders: readonly string[],
    file: string,
  ): boolean;
  /**
   * Its files were written for another tool, so a search that finds other configs too takes them
   * only if this project setting is true. An upgrade then starts no new spending.
   */
  optIn?: {setting: string; noun: string; plural: string};
  /** Why a file that is named like one of its own cannot be loaded. */
  refuses?(name: string): string | undefined;
  /**
   * Whether loaded content is in this format. If not, a discovered file is skipped. A file that the
   * user named goes to the first format that owns it, starting with the one that it is named like.
   */
  owns(value: unknown, facts: {namedLikeOurs: boolean; named: boolean}): boolean;
  options?: OptionSpec[];
  /** What `dynobox init` can write. */
  starters?: Starter[];
  /** A config that the user's own settings name, for a CLI command that names none. */
  defaultConfig?(context: CommandContext): Promise<{file: string; namedBy: string} | undefined>;
  /** What the user's own settings say about `dynobox ui`, and where the format keeps its runs. */
  uiSettings?(context: CommandContext, runBaseDir: string | undefined): Promise<UiSettings>;
  /**
   * Packages that any config module can import without installing them. A package that keeps state
   * for one config sets `reader.holdsConfigState`.
   */
  modules?: Record<string, (reader: DocumentReader) => Promise<unknown>>;
  /** Reports mistakes to `context.problemList`. After any error, the result is dropped. */
  compile(document: Document, context: CompileContext): Promise<Suite | undefined>;
};

export type CompileContext = {
  request: LoadRequest;
  /** Reads further files. Configs share its loaded modules until it `holdsConfigState`. */
  reader: DocumentReader;
  problemList: ProblemList;
  /** Unique in the run. Scenario ids are `<fileSlug>::scenario.<key>`. */
  fileSlug: string;
};

export type LoadRequest = CommandContext & {
  /** Files, directories or globs, relative to `cwd`. */
  paths: string[];
  repositoryRoot: string;
  formats: readonly ConfigFormat[];
  /** The values of `CONFIG_OPTIONS`, by name, as typed. */
  configOptions: Record<string, string>;
  harnessIds: readonly string[];
  /** Whether the run's filters take a scenario. Default: they do. */
  selects?(scenario: Scenario): boolean;
  /**
   * For a format whose `before` steps may make files that it goes on to read. Runs those steps now,
   * and returns whether they succeeded. A command that runs nothing leaves this out or returns false.
   */
  runBefore?(suite: Suite): Promise<boolean>;
  /** How long one module may take to load. Default: `LIMITS.moduleMs`. */
  moduleTimeoutMs?: number;
};

/** Where a command was started. */
export type CommandContext = {cwd: string; env: Environment};

export type UiSettings = {host?: string; port?: number; runsDir: string};

type Starter = {
  /** The flag of `dynobox init` that chooses it. The default starter has none. */
  flag?: {name: string; description: string};
  /** File contents by path from the project's root. They must pass in replay mode. */
  files(harnesses: string[]): Promise<Record<string, string>>;
  /** First tests for what the project holds, in place of `files`. They too must pass in replay mode. */
  filesFor?(subjects: Subjects, harnesses: string[]): Promise<Record<string, string>>;
  /** Result directories of its own, for `.gitignore`. */
  ignored?: string[];
};

/** What a project holds that has no tests yet. Paths are from its root, with forward slashes. */
export type Subjects = {
  skills: SkillSubject[];
  plugins: {name: string; dir: string; skill?: SkillSubject; servers: string[]}[];
  instructions?: string;
};

export type SkillSubject = {name: string; dir: string; description: string};
