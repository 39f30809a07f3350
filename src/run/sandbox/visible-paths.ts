import {existsSync} from 'node:fs';
import {homedir, tmpdir} from 'node:os';
import path from 'node:path';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {findRealPathSync} from '../../lib/files/inspect.js';
import {listEntries} from '../../lib/files/list-entries.js';
import {once} from '../../lib/once.js';
import {isFile, isInside, withParents} from '../../lib/paths.js';
import {Mounts} from '../../sandbox/mounts.js';
import {ProgramPaths} from '../../sandbox/paths/programs.js';
import {listPaths} from '../../sandbox/paths/references.js';
import {showSystem} from '../../sandbox/paths/system.js';
import type {RunContext} from '../context.js';
import {skillsFor} from '../fingerprint/fingerprint.js';
import {namedPaths, pathsIn, serverWords} from '../fingerprint/outside-files.js';
import type {RunningJob} from '../job/running-job.js';
import {isWithheld, listOwnConfigs} from '../job/withheld-files.js';
import {TOOLCHAIN_VARIABLES, TRUST_VARIABLES} from '../workspace/environment.js';
import {planToolchains} from '../workspace/toolchains/provide.js';
import {listInstalls, listPathsInSettings} from './job-references.js';

const RUNNER_DIRS = ['RUNNER_TEMP', 'RUNNER_WORKSPACE', 'GITHUB_WORKSPACE'];

const commonPaths = new WeakMap<RunContext, Promise<ProgramPaths>>();

/** What every sandbox of a run shows: the system, the toolchains and `sandbox-paths`. The caller may add to it. */
export async function copyCommonPaths(run: RunContext): Promise<ProgramPaths> {
  const common = await once(commonPaths, run, () => findCommonPaths(run));
  return common.copyTo(new Mounts(common.mounts));
}

/** Adds the skills, plugins and servers of the agent under test. */
export function showScenarioPaths(
  paths: ProgramPaths,
  job: RunningJob,
  mcpServers: Record<string, McpServer>,
): void {
  const {scenario} = job.case;
  const root = realPathOf(job.run.host.repositoryRoot);
  const isOwn = (file: string): boolean => {
    const real = realPathOf(file);
    return isInside(root, real) && !isInside(job.workspace.root, real);
  };
  const skills = skillsFor(job.case);
  const namedSkills = namedPaths(job.case, {})
    .filter(isOwn)
    .flatMap((file) => findSkillDirs(realPathOf(file), root));
  for (const dir of [...skills.map(({dir}) => dir).filter(isOwn), ...namedSkills]) {
    paths.showInstall(dir);
    paths.mounts.show(path.join(dir, 'SKILL.md'));
  }
  for (const {dir, omit = []} of skills)
    for (const name of omit) paths.mounts.set(path.join(dir, name), 'hidden');
  // A plugin is loaded from a copy, which links to these.
  for (const dir of scenario.plugins ?? []) showPluginPackages(paths, dir);

  for (const server of Object.values(mcpServers)) {
    if (server.type !== 'stdio') continue;
    const programs = [server.command, ...(server.args ?? []).slice(0, 1)];
    for (const file of pathsIn(serverWords({server}))) {
      if (isFile(file) && (isOwn(file) || programs.includes(file))) paths.showProgram(file);
      else if (isOwn(file)) paths.showInstall(file);
    }
  }
  // The project may be a stranger's, so its settings and links open nothing outside the repository.
  for (const file of listPathsInSettings(job).filter(isOwn)) paths.showProgram(file);
  for (const file of listInstalls(job).filter(isOwn)) paths.showLinked(file);
  showListedPaths(paths, scenario.sandboxPaths ?? [], job.run);
  for (const file of listOwnConfigs(job)) paths.mounts.set(file, 'hidden');
}

async function findCommonPaths(run: RunContext): Promise<ProgramPaths> {
  const {env, repositoryRoot, toolsDir} = run.host;
  const named = (names: string[]): string[] =>
    names
      .flatMap((name) => env[name]?.split(path.delimiter) ?? [])
      .filter((each) => path.isAbsolute(each));
  const home = realPathOf(env.HOME || homedir());
  const root = realPathOf(repositoryRoot);
  const mounts = new Mounts();
  showSystem(mounts);
  // A container often keeps these under `/usr`.
  for (const dir of [home, root, tmpdir(), ...named(RUNNER_DIRS)]) mounts.set(dir, 'hidden');

  const paths = new ProgramPaths(mounts, {
    home,
    repositoryRoot: root,
    toolCaches: [...named(['RUNNER_TOOL_CACHE']), toolsDir].map(realPathOf),
    isWithheld: (file) => isWithheld(root, file),
  });
  const {searchPath, sources, links} = await planToolchains(run.host);
  for (const dir of [...named(['PATH']), ...searchPath.filter((each) => path.isAbsolute(each))])
    paths.showSearchDir(dir);
  for (const source of [...sources, ...named([...TOOLCHAIN_VARIABLES, ...TRUST_VARIABLES])]) {
    if (path.basename(source) === 'node_modules') paths.showPackages(source);
    else paths.showInstall(source);
  }
  // A version manager's Pythons are behind its shims, and not on `PATH`.
  for (const [name, install] of links)
    if (/pyenv|python/.test(name)) paths.showEditablePackages(install);
  showListedPaths(paths, run.options.sandboxPaths, run);
  if (!isInside(run.options.outputDir, repositoryRoot)) mounts.set(run.options.outputDir, 'hidden');
  return paths;
}

function showListedPaths(paths: ProgramPaths, listed: string[], run: RunContext): void {
  for (const file of listed) {
    if (existsSync(file)) paths.showWhole(file);
    else {
      const message = `The sandbox cannot show ${file}, which does not exist. Correct it in \`sandbox-paths\` or \`sandboxPaths\`.`;
      run.addProblem({level: 'warning', message});
    }
  }
}

/** The skill that a path is part of, or else the skills directly in it. */
function findSkillDirs(file: string, root: string): string[] {
  const isSkill = (dir: string): boolean => existsSync(path.join(dir, 'SKILL.md'));
  const around = withParents(file).find((dir) => isInside(root, dir) && isSkill(dir));
  if (around) return [around];
  return listPaths(file).filter(isSkill);
}

function showPluginPackages(paths: ProgramPaths, dir: string): void {
  for (const {name} of listEntries(dir).filter((entry) => !entry.isFile())) {
    const inner = path.join(dir, name);
    if (name === 'node_modules') paths.showPackages(inner);
    else if (!name.startsWith('.') && realPathOf(inner) === path.join(realPathOf(dir), name))
      showPluginPackages(paths, inner);
  }
}

export function realPathOf(file: string): string {
  return findRealPathSync(file) ?? file;
}
