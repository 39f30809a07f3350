import type {OptionSpec} from '../core/options.js';
import type {Suite} from '../core/suite.js';
import type {Document} from './document/document.js';
import type {DocumentReader} from './document/reader.js';
import type {LoadRequest} from './request.js';
import type {ProblemList} from './schema/problem-list.js';

/** One kind of config file. Its module is imported at start-up, so it must be light. */
export type ConfigFormat = {
  /** The names that it discovers, as shown in messages. */
  fileNames: string;
  /**
   * Whether a directory search takes this file. `siblings` is the names in its directory, and
   * `folders` those between it and where the search began.
   */
  discovers(name: string, siblings: readonly string[], folders: readonly string[]): boolean;
  /** Why a file that is named like one of its own cannot be loaded. */
  refuses?(name: string): string | undefined;
  /**
   * Whether loaded content is its own. A discovered file that it disowns is passed over. A file
   * that the user named goes to the first format that owns it, starting with the one it is named like.
   */
  owns(value: unknown, facts: {namedLikeOurs: boolean; named: boolean}): boolean;
  options?: OptionSpec[];
  /** Packages that any config module can import without installing them. */
  modules?: Record<string, (request: LoadRequest) => Promise<unknown>>;
  /** Reports mistakes to `context.findings`. After any error, the result is dropped. */
  compile(document: Document, context: CompileContext): Promise<Suite | undefined>;
};

export type CompileContext = {
  request: LoadRequest;
  /** Reads further files. Modules are shared by the whole run. */
  reader: DocumentReader;
  problemList: ProblemList;
  /** Unique in the run. Scenario ids are `<fileSlug>::scenario.<key>`. */
  fileSlug: string;
};
