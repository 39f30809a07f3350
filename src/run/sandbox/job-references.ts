import path from 'node:path';
import {readIfFile} from '../../lib/files/inspect.js';
import {isInside} from '../../lib/paths.js';
import {listEditableDirs, listPaths} from '../../sandbox/paths/references.js';
import {pathsIn} from '../fingerprint/outside-files.js';
import type {RunningJob} from '../job/running-job.js';

/** Where a project names its own MCP servers and hooks. */
const PROJECT_SETTINGS = [
  ...['.mcp.json', '.claude/settings.json', '.codex/config.toml'],
  ...['.gemini/settings.json', 'opencode.json'],
];
const PROJECT_SEARCH_DIRS = ['node_modules/.bin', '.venv/bin', 'venv/bin'];

/** The absolute paths in the agents' settings in the work directory. */
export function listPathsInSettings({workspace: {workDir}}: RunningJob): string[] {
  const texts = PROJECT_SETTINGS.flatMap((name) => readIfFile(path.join(workDir, name)) ?? []);
  return pathsIn(texts.map((text) => text.replaceAll('\\"', '"')));
}

/** The programs and packages that setup has installed. `npm link` and `pip install -e` leave their code where it was. */
export function listInstalls({workspace: {root, workDir}, env}: RunningJob): string[] {
  const searchDirs = [
    ...(env.PATH ?? '').split(path.delimiter).filter((dir) => isInside(root, dir)),
    ...PROJECT_SEARCH_DIRS.map((name) => path.join(workDir, name)),
  ];
  const packages = path.join(workDir, 'node_modules');
  return [
    packages,
    ...[packages, ...listPaths(packages, /^@/), ...searchDirs].flatMap((dir) => listPaths(dir)),
    ...searchDirs.flatMap((dir) => listEditableDirs(path.dirname(dir))),
  ];
}
