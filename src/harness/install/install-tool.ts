import {existsSync} from 'node:fs';
import {chmod, mkdir, mkdtemp, rename, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {formatDuration} from '../../lib/duration.js';
import type {InstalledTool, Tool} from '../../core/harness.js';
import type {RemoteCache} from '../../core/host.js';
import {messageOf} from '../../core/problem.js';
import type {Executable} from '../../core/processes.js';
import {findOnPath} from '../../process/find-on-path.js';
import {npmInstall, resolveVersion, type NpmContext} from './npm.js';
import {platformTag} from './platform.js';
import {chooseToolsDir} from './tools-dir.js';
import {checkVersion} from './version-check.js';

/** Raise this number to invalidate every cached install. */
const CACHE_FORMAT = 1;

export type InstallContext = NpmContext & {
  /** False uses what is on `PATH`. */
  install: boolean;
  /** By tool name, in place of the pinned version. */
  versions: Record<string, string>;
  remoteCache?: RemoteCache;
  info(message: string): void;
  warn(message: string): void;
};

/** One version of one tool, and how to find its program under a directory. */
type Install = {
  label: string;
  spec: string;
  dir: string;
  cacheKey: string;
  locate(dir: string): Executable | undefined;
};

/** Takes the tool from the local tool cache, or else the remote cache, or else npm. */
export async function installTool(tool: Tool, context: InstallContext): Promise<InstalledTool> {
  const {npm} = tool;
  if (!npm || !context.install) return toolOnPath(tool, context);
  const wanted = context.versions[tool.name] ?? npm.version;
  const [version, runtime, companion] = await Promise.all([
    resolveVersion(npm.package, wanted, context),
    npm.runtime && !isOwnNodeAtLeast(npm.runtime) ? installTool(npm.runtime, context) : undefined,
    npm.companion && installTool(npm.companion, context),
  ]);
  const inner = path.join(tool.name, version, platformTag());
  const locate = (dir: string): Executable | undefined =>
    withRuntime(runtime, npm.locate(path.join(dir, 'node_modules')));
  const findInstalled = (dir: string): Executable | undefined =>
    existsSync(`${dir}.complete`) ? locate(dir) : undefined;
  // A cache that only another user can write to still serves what it holds.
  const shared = findInstalled(path.join(context.toolsDir, inner));
  if (shared) return {...shared, version, companion};

  const toolsDir = chooseToolsDir(context.toolsDir, path.dirname(inner), context.hostEnv);
  const install: Install = {
    label: `${tool.name} ${version}`,
    spec: `${npm.package}@${version}`,
    dir: path.join(toolsDir, inner),
    cacheKey: `dynobox-tool-${CACHE_FORMAT}-${platformTag()}-${tool.name}-${version}`,
    locate,
  };
  let executable = findInstalled(install.dir);
  if (!executable) {
    if (toolsDir !== context.toolsDir) {
      context.info(`${context.toolsDir} is not writable, so ${install.label} goes in ${toolsDir}.`);
    }
    await mkdir(path.dirname(install.dir), {recursive: true});
    executable = (await restore(install, context)) ?? (await download(install, context));
    await writeFile(`${install.dir}.complete`, '');
  }
  return {...executable, version, companion};
}

/** Whether `installTool` would find the pinned version and all that it needs on this machine. */
export function isInstalled(
  tool: Tool,
  context: Pick<NpmContext, 'toolsDir' | 'hostEnv'>,
): boolean {
  const {npm} = tool;
  if (!npm) return false;
  const needed = [
    npm.runtime && !isOwnNodeAtLeast(npm.runtime) ? npm.runtime : [],
    npm.companion ?? [],
  ];
  const inner = path.join(tool.name, npm.version, platformTag());
  const isIn = (toolsDir: string): boolean => existsSync(`${path.join(toolsDir, inner)}.complete`);
  return (
    (isIn(context.toolsDir) ||
      isIn(chooseToolsDir(context.toolsDir, path.dirname(inner), context.hostEnv))) &&
    needed.flat().every((other) => isInstalled(other, context))
  );
}

export async function toolOnPath(
  tool: Pick<Tool, 'binary' | 'npm'>,
  context: NpmContext,
): Promise<InstalledTool> {
  const command = findOnPath(tool.binary, context.hostEnv.PATH);
  if (!command) {
    const remedy = tool.npm
      ? 'Install it, or let Dynobox install it.'
      : 'Install it in an earlier step.';
    throw new Error(`${tool.binary} was not found on PATH. ${remedy}`);
  }
  const executable = {command, args: []};
  // Not every program knows `--version`. One that cannot start at all fails its first job instead.
  return {...executable, version: await checkVersion(executable, context).catch(() => undefined)};
}

async function restore(install: Install, context: InstallContext): Promise<Executable | undefined> {
  const startedAt = Date.now();
  try {
    if (!(await context.remoteCache?.restore(install.cacheKey, install.dir))) return undefined;
    const executable = await checkProgram(install, install.dir, context);
    context.info(`Restored ${install.label} from the cache in ${elapsed(startedAt)}.`);
    return executable;
  } catch (error) {
    context.warn(`Could not use the cached ${install.label}: ${messageOf(error)}`);
    return undefined;
  }
}

async function download(install: Install, context: InstallContext): Promise<Executable> {
  const startedAt = Date.now();
  context.info(`Installing ${install.label}…`);
  const staging = await mkdtemp(`${install.dir}-staging-`);
  try {
    // A temporary directory is private, but a tool cache may serve several users.
    await chmod(staging, 0o755);
    await npmInstall(install.spec, staging, context);
    await checkProgram(install, staging, context);
    await rename(staging, install.dir).catch(async () => {
      // Another run on this machine may have just won the race, and be using its copy.
      if (await checkProgram(install, install.dir, context).catch(() => undefined)) return;
      await rm(install.dir, {recursive: true, force: true});
      await rename(staging, install.dir);
    });
  } finally {
    await rm(staging, {recursive: true, force: true});
  }
  context.info(`Installed ${install.label} in ${elapsed(startedAt)}.`);
  // Not left to a post step: runs often fail by design, and an agent could alter the install.
  await context.remoteCache
    ?.save(install.cacheKey, install.dir)
    .catch((error: unknown) =>
      context.warn(`Could not cache ${install.label}: ${messageOf(error)}`),
    );
  return requireProgram(install, install.dir);
}

async function checkProgram(
  install: Install,
  dir: string,
  context: NpmContext,
): Promise<Executable> {
  const executable = requireProgram(install, dir);
  await checkVersion(executable, context);
  return executable;
}

function requireProgram(install: Install, dir: string): Executable {
  const executable = install.locate(dir);
  if (!executable) throw new Error(`${install.spec} has no program for ${platformTag()}.`);
  return executable;
}

function isOwnNodeAtLeast(runtime: Tool): boolean {
  return parseInt(process.versions.node) >= parseInt(runtime.npm?.version ?? '');
}

function withRuntime(
  runtime: Executable | undefined,
  script: Executable | undefined,
): Executable | undefined {
  return runtime && script?.command === process.execPath
    ? {command: runtime.command, args: script.args}
    : script;
}

function elapsed(startedAt: number): string {
  return formatDuration(Date.now() - startedAt);
}
