import {existsSync} from 'node:fs';
import {chmod, copyFile, mkdir, mkdtemp, readdir, rename, rm} from 'node:fs/promises';
import path from 'node:path';
import {messageOf} from '../core/problem.js';
import type {InstallContext} from '../harness/install/install-tool.js';
import {platformTag} from '../harness/install/platform.js';
import {chooseToolsDir} from '../harness/install/tools-dir.js';
import {readText} from '../lib/files/inspect.js';
import {clipStart, oneLine} from '../lib/text.js';
import {findOnPath} from '../process/find-on-path.js';

export type SandboxPrograms = {bwrap: string; nsenter: string};

export type BubblewrapContext = Omit<InstallContext, 'versions'>;

type Run = (command: string, args: string[]) => Promise<void>;

const STEP_TIMEOUT_MS = 180_000;
const PROGRAM = 'bin/bwrap';

/** The system's bubblewrap, or else the cached one, or else one that is installed now. Throws with why there is none. */
export async function findBubblewrap(context: BubblewrapContext): Promise<string> {
  const {hostEnv} = context;
  const system = findOnPath('bwrap', hostEnv.PATH);
  if (system) return system;
  if (!context.install) throw new Error('`install` is off');

  // A distribution's build is linked against that release's libraries.
  const release = (await readText('/etc/os-release')).match(/(?<=^(VERSION_)?ID="?)[\w.-]+/gm);
  const tag = [...(release ?? []).sort().reverse(), platformTag()].join('-');
  const shared = path.join(context.toolsDir, 'bubblewrap', tag, PROGRAM);
  if (existsSync(shared)) return shared;
  const parent = path.join(chooseToolsDir(context.toolsDir, 'bubblewrap', hostEnv), 'bubblewrap');
  const dir = path.join(parent, tag);
  const program = path.join(dir, PROGRAM);
  if (existsSync(program)) return program;

  await mkdir(parent, {recursive: true});
  const cacheKey = `dynobox-bubblewrap-1-${tag}`;
  const warnOf = (action: string) => (error: unknown) =>
    context.warn(`Could not ${action} bubblewrap: ${messageOf(error)}`);
  await context.remoteCache?.restore(cacheKey, dir).catch(warnOf('use the cached'));
  if (existsSync(program)) return program;
  context.info('Installing bubblewrap…');
  await install(dir, context);
  await context.remoteCache?.save(cacheKey, dir).catch(warnOf('cache'));
  return program;
}

async function install(dir: string, context: BubblewrapContext): Promise<void> {
  const {hostEnv: env, processes, signal} = context;
  const sources = Object.entries({'apt-get': fetchWithApt, micromamba: fetchWithMicromamba});
  const faults: string[] = [];
  for (const [manager, fetch] of sources.filter(([name]) => findOnPath(name, env.PATH))) {
    const cwd = await mkdtemp(`${dir}-staging-`);
    const run: Run = async (command, args) => {
      const request = {command, args, cwd, env, signal, timeoutMs: STEP_TIMEOUT_MS};
      const {code, stderr} = await processes.run(request);
      if (code !== 0) throw new Error(clipStart(oneLine(stderr), 300) || 'it did not finish');
    };
    try {
      const prefix = await fetch(cwd, run);
      await run(path.join(prefix, PROGRAM), ['--version']);
      await chmod(prefix, 0o755);
      await rename(prefix, dir).catch((error: unknown) => {
        // Another run on this machine may have just installed it.
        if (!existsSync(path.join(dir, PROGRAM))) throw error;
      });
      return;
    } catch (error) {
      faults.push(`${manager} could not fetch it (${messageOf(error)})`);
    } finally {
      await rm(cwd, {recursive: true, force: true});
    }
  }
  throw new Error(faults.join(', and ') || 'there is no apt-get or micromamba to fetch it with');
}

/** Unpacks the package from the machine's own sources, which needs no root. Returns the prefix. */
async function fetchWithApt(dir: string, run: Run): Promise<string> {
  const download = ['download', 'bubblewrap'];
  await run('apt-get', download).catch(async () => {
    // The system's lists are missing or out of date, and only root can renew them.
    await mkdir(path.join(dir, 'lists/partial'), {recursive: true});
    const own = ['-o', `Dir::State::Lists=${dir}/lists`, '-o', `Dir::Cache=${dir}`];
    // One broken source fails the update, though the others have been read.
    await run('apt-get', [...own, 'update']).catch(() => undefined);
    await run('apt-get', [...own, ...download]);
  });
  const archive = (await readdir(dir)).find((name) => name.endsWith('.deb')) ?? 'bubblewrap.deb';
  await run('dpkg-deb', ['-x', archive, 'unpacked']);
  await mkdir(path.join(dir, 'prefix/bin'), {recursive: true});
  await copyFile(path.join(dir, 'unpacked/usr', PROGRAM), path.join(dir, 'prefix', PROGRAM));
  return path.join(dir, 'prefix');
}

/** conda-forge's build finds its libraries relative to itself, so the prefix can be moved. */
async function fetchWithMicromamba(dir: string, run: Run): Promise<string> {
  const prefix = path.join(dir, 'prefix');
  await run('micromamba', [
    ...['create', '--yes', '--quiet', '--root-prefix', path.join(dir, 'root'), '--prefix', prefix],
    ...['--override-channels', '--channel', 'conda-forge', 'bubblewrap'],
  ]);
  return prefix;
}
