import {realpath, stat} from 'node:fs/promises';
import path from 'node:path';
import {glob} from 'tinyglobby';
import {singleChecks} from '../../core/scenario/assertion.js';
import type {Case} from '../../core/job.js';
import {neverBlocks} from '../../core/report.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {isInside} from '../../lib/paths.js';
import {walk} from '../workspace/copy.js';
import type {SnapshotContext} from './content.js';
import {isMachineFile} from './machine-files.js';
import {hashFile, takeSnapshot} from './snapshot.js';

/** Installed, or changed by the very run that would compare them. */
const LEFT_OUT = ['.git', 'node_modules', '__cassettes__', '.dynobox'];
/** Every job hashes these, so a directory as large as a whole repository is given up on. */
const MAX_ENTRIES = 2000;
const PATH_SPELLINGS = [/(?<=')\/[^']+(?=')/g, /(?<=")\/[^"]+(?=")/g, /\/[^\s'"`;:|&<>)]+/g];

/**
 * Hashes of the `watch` globs and of what the case names in the repository by absolute path, or
 * `undefined` when they cannot be relied on.
 */
export async function outsideFiles(
  testCase: Case,
  mcpServers: Record<string, McpServer>,
  context: SnapshotContext,
): Promise<string[][] | undefined> {
  const watched = await watchedFiles(testCase);
  if (!watched) return undefined;
  const withheld = withheldDirs(testCase);
  const seen = watched.filter((file) => !withheld.some((dir) => isInside(dir, file)));
  const named = namedPaths(testCase, mcpServers).filter((each) => context.portable(each) !== each);
  const hashes: string[][] = [];
  for (const file of new Set([...seen, ...named])) {
    const name = context.portable(file).normalize();
    const stats = await stat(file).catch(() => undefined);
    if (stats?.isFile()) hashes.push([name, await hashFile(await realpath(file), context)]);
    if (!stats?.isDirectory()) continue;
    if (await isTooLarge(file)) return undefined;
    hashes.push([name, (await takeSnapshot(file, {...context, skip: LEFT_OUT})).digest]);
  }
  return hashes.sort();
}

/** `undefined` if a glob matches nothing: it may be misspelt, and would then never see a change. */
export async function watchedFiles({suite, scenario}: Case): Promise<string[] | undefined> {
  const {watch = []} = scenario;
  const exclusions = watch.filter((pattern) => pattern.startsWith('!'));
  const files: string[] = [];
  for (const pattern of watch.filter((each) => !exclusions.includes(each))) {
    const unnamed = LEFT_OUT.filter((name) => !pattern.split('/').includes(name));
    const found = await glob([pattern, ...exclusions], {
      cwd: suite.dir,
      dot: true,
      absolute: true,
      ignore: unnamed.map((name) => `**/${name}/**`),
    });
    if (found.length === 0) return undefined;
    for (const file of found) if (!isMachineFile(file)) files.push(file);
  }
  return files;
}

/** The skills and plugins that a control runs without, which a `watch` shared with the other variants may match. */
function withheldDirs({suite, scenario}: Case): string[] {
  if (!neverBlocks(scenario)) return [];
  const dirsOf = ({skills = [], plugins = []}: Scenario): string[] => [
    ...skills.map(({dir}) => dir),
    ...plugins,
  ];
  const own = dirsOf(scenario);
  return suite.scenarios
    .filter(({variant}) => variant?.parent === scenario.variant?.parent)
    .flatMap(dirsOf)
    .filter((dir) => !own.includes(dir));
}

/** The absolute paths in a case's commands, prompt and servers. */
export function namedPaths(
  {suite, scenario, harness}: Case,
  mcpServers: Record<string, McpServer>,
): string[] {
  const commands = [
    ...scenario.setup.flatMap((step) => (step.kind === 'shell' ? step.command : [])),
    ...singleChecks(scenario.assertions).flatMap((check) =>
      check.type === 'verify.command' ? check.command : [],
    ),
  ].map((command) =>
    command.replace(
      /"\$\{?(\w+)\}?"|\$\{?(\w+)\}?/g,
      (text, quoted?: string, bare?: string) => suite.constants?.[quoted ?? bare ?? ''] ?? text,
    ),
  );
  const program = harness.command?.includes('/') ? [path.resolve(suite.dir, harness.command)] : [];
  return [...pathsIn([...serverWords(mcpServers), ...commands, scenario.prompt]), ...program];
}

export function serverWords(mcpServers: Record<string, McpServer>): string[] {
  return Object.values(mcpServers).flatMap((server) =>
    server.type === 'stdio'
      ? [server.command, ...(server.args ?? []), ...Object.values(server.env ?? {})]
      : [],
  );
}

/** The absolute paths in these texts. A text may also be one path, spaces and all. */
export function pathsIn(texts: string[]): string[] {
  const parts = texts
    .flatMap((text) => PATH_SPELLINGS.flatMap((spelling) => text.match(spelling) ?? []))
    // A sentence may end right after a path, and a glob or a variable stands for its directory.
    .map((text) => text.replace(/(?<![./])[.,?!]$/, '').replace(/\/[^/]*[*?{$].*/s, ''));
  return [...texts, ...parts].filter((each) => path.isAbsolute(each));
}

async function isTooLarge(dir: string): Promise<boolean> {
  const entries = walk(dir, (inner) => !LEFT_OUT.includes(path.basename(inner)));
  for (let seen = 0; !(await entries.next()).done; seen++) if (seen >= MAX_ENTRIES) return true;
  return false;
}
