import path from 'node:path';
import type {Environment} from '../../../core/processes.js';
import {listEntries} from '../../../lib/files/list-entries.js';

/** Stands for the job's home in a plan, which is made once and serves every job. */
export const JOB_HOME = '\0home';

/** What a job's home and environment need for the user's toolchains. Keys are paths under that home. */
export type HomePlan = {
  /** To the user's own file or directory. */
  links: Map<string, string>;
  files: Map<string, string>;
  variables: Environment;
  searchPath: string[];
  /** The user's own files and directories that all this leads to, which a sandbox must show. */
  sources: string[];
};

export type UserHome = {home: string; env: Environment; cwd: string};

/** The paths under `dir` that match `pattern`, in which `*` stands for any part of a name. */
export function listMatchingPaths(dir: string, pattern: string): string[] {
  const [first = '', ...rest] = pattern.split('/');
  const [start = '', end] = first.split('*');
  const names = listEntries(dir)
    .map(({name}) => name)
    .filter((name) =>
      end === undefined ? name === start : name.startsWith(start) && name.endsWith(end),
    );
  if (rest.length === 0) return names;
  return names.flatMap((name) =>
    listMatchingPaths(path.join(dir, name), rest.join('/')).map((inner) => `${name}/${inner}`),
  );
}
