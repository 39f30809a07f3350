import {existsSync, realpathSync} from 'node:fs';
import {isInside, portablePath} from '../../lib/paths.js';
import type {Location} from '../../core/problem.js';

export type Path = readonly (string | number)[];

/** A config's content, from YAML, JSON or a module alike. */
export type Document = {
  /** Absolute. */
  path: string;
  /** Repository-relative. */
  file: string;
  syntax: 'yaml' | 'json' | 'csv' | 'module';
  /** For a module, its default export. */
  value: unknown;
  /** Where the value at `path` was written, or else the nearest value that holds it. */
  locate(path: Path): Location;
};

/** A mistake that ends the reading of a file. */
export class ConfigError extends Error {
  constructor(
    message: string,
    readonly location?: Location,
  ) {
    super(message);
  }
}

export function repositoryPath(repositoryRoot: string, file: string): string {
  // Modules are known by their real paths, and the root may be reached through a link.
  if (!isInside(repositoryRoot, file) && existsSync(repositoryRoot)) {
    const realRoot = realpathSync(repositoryRoot);
    if (isInside(realRoot, file)) return portablePath(realRoot, file);
  }
  return portablePath(repositoryRoot, file);
}
