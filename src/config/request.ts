import type {Environment} from '../core/processes.js';

export type LoadRequest = {
  /** Files, directories or globs, relative to `cwd`. */
  paths: string[];
  cwd: string;
  repositoryRoot: string;
  env: Environment;
  /** The values of `CONFIG_OPTIONS`, by name, as typed. */
  configOptions: Record<string, string>;
  harnessIds: readonly string[];
  /** What a config's own adapters are built from. Each call gives a new one. */
  adapterKit(): Promise<unknown>;
  /** How long one module may take to load. Default: `LIMITS.moduleMs`. */
  moduleTimeoutMs?: number;
};

export type DiscoverRequest = Pick<LoadRequest, 'paths' | 'cwd' | 'repositoryRoot'> &
  Partial<Pick<LoadRequest, 'env' | 'configOptions'>>;
