import {loadSuites} from '../../src/config/load.js';
import {tempDir} from './temp-dir.js';
import {FORMATS} from '../../src/formats/index.js';

export function loadRequest(dir: string, overrides = {}) {
  return {
    paths: ['.'],
    cwd: dir,
    repositoryRoot: dir,
    env: {},
    formats: FORMATS,
    configOptions: {},
    harnessIds: ['claude-code', 'codex', 'gemini', 'opencode'],
    ...overrides,
  };
}

/** Loads a temporary repository. `errors` and `warnings` are `file:line message` lines. */
export async function loadFiles(files: Record<string, string | Buffer>, overrides = {}) {
  return loadDir(tempDir(files), overrides);
}

export async function loadDir(dir: string, overrides = {}) {
  const {suites, problems} = await loadSuites(loadRequest(dir, overrides));
  const lines = (wanted: string) =>
    problems
      .filter(({level}) => level === wanted)
      .map(({location, message}) => (location ? `${lineOf(location)} ${message}` : message));
  const scenarios = suites.flatMap((suite) => suite.scenarios);
  return {dir, suites, scenarios, errors: lines('error'), warnings: lines('warning')};
}

export function lineOf(location?: {file: string; line: number}) {
  return `${location?.file}:${location?.line}`;
}
