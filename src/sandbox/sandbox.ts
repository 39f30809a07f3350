import {mkdir, writeFile} from 'node:fs/promises';
import {userInfo} from 'node:os';
import path from 'node:path';
import type {Processes, SpawnRequest} from '../core/processes.js';
import {listEntries} from '../lib/files/list-entries.js';
import {confine} from './confine.js';
import {Mounts} from './mounts.js';
import {type SandboxNetwork, USER_FOR_ROOT} from './network.js';
import type {ProgramPaths} from './paths/programs.js';
import type {SandboxPrograms} from './programs.js';

type JobDirs = Record<'root' | 'workDir' | 'homeDir' | 'tempDir' | 'scratchDir', string>;

type SandboxRequest = {
  programs: SandboxPrograms;
  dirs: JobDirs;
  /** What is shown besides the job's directories. The sandbox adds to it. */
  paths: ProgramPaths;
  /** Files that stay hidden, whatever else is shown. */
  secretFiles: string[];
  /** The directories in `scratchDir` that only we write to. The others are the harness's. */
  ownDirs: string[];
  network: SandboxNetwork;
};

const OWN_DIR = 'sandbox';
/** The agent gets empty ones of its own. */
const SHARED_TEMP_DIRS = ['/tmp', '/var/tmp'];

/** Confines the programs of one agent. They share their files and their network. */
export class Sandbox {
  private constructor(
    private readonly request: SandboxRequest,
    private readonly dir: string,
  ) {}

  static async open(request: SandboxRequest): Promise<Sandbox> {
    const {root, workDir, homeDir, tempDir, scratchDir} = request.dirs;
    const {mounts} = request.paths;
    const dir = path.join(scratchDir, OWN_DIR);
    for (const shared of SHARED_TEMP_DIRS) {
      await mkdir(path.join(dir, shared), {recursive: true});
      mounts.set(shared, 'write', path.join(dir, shared));
    }
    await writeFile(path.join(dir, 'empty'), '');
    await writeFile(path.join(dir, 'passwd'), describeUsers(homeDir));
    mounts.set('/etc/passwd', 'read', path.join(dir, 'passwd'));
    // Each is a mount of its own, so that the agent cannot put a link in its place for us to follow.
    for (const each of [root, workDir, homeDir, tempDir]) mounts.set(each, 'write');
    mounts.set(scratchDir, 'read');
    // The rest stays in view, because Codex's own sandbox mounts over the source of its `/tmp`.
    mounts.set(socketsDirOf(scratchDir), 'hidden');
    return new Sandbox(request, dir);
  }

  /** Starts everything in the sandbox, through `processes`. */
  confine(processes: Processes): Processes {
    return {
      spawn: (request) => processes.spawn(this.confineOne(request)),
      run: async (request) => processes.run(this.confineOne(request)),
    };
  }

  /** Whether the machine has something at this path that the agent does not find there. */
  hides(file: string): boolean {
    const {mounts} = this.request.paths;
    const real = new Mounts().follow(file);
    return real !== undefined && !/^\/(proc|dev|sys)(\/|$)/.test(real) && !mounts.shows(real);
  }

  private confineOne<Request extends SpawnRequest>(request: Request): Request {
    const {programs, network, paths, dirs, ownDirs, secretFiles} = this.request;
    const {mounts} = paths;
    // The first argument is the script, if the command is an interpreter.
    for (const file of [request.command, ...request.args.slice(0, 1)])
      if (path.isAbsolute(file)) paths.showProgram(file);
    for (const entry of listEntries(dirs.scratchDir)) {
      const dir = path.join(dirs.scratchDir, entry.name);
      if (entry.isDirectory() && ![...ownDirs, this.dir].includes(dir)) mounts.set(dir, 'write');
    }
    for (const file of secretFiles) mounts.set(file, 'hidden');
    const mountArguments = mounts.toArguments(path.join(this.dir, 'empty'));
    return confine(request, {programs, network, mountArguments});
  }
}

/** Where a sandbox's network keeps its sockets. */
export function socketsDirOf(scratchDir: string): string {
  return path.join(scratchDir, OWN_DIR, 'sockets');
}

/** Programs such as git and Java look their user up, and the machine may not list the one that root becomes. */
function describeUsers(homeDir: string): string {
  const [uid = 0, gid = 0] = [process.getuid?.(), process.getgid?.()];
  const ids = uid === 0 ? `${USER_FOR_ROOT}:${USER_FOR_ROOT}` : `${uid}:${gid}`;
  const {username, shell} = readAccount();
  return [
    `${uid === 0 ? 'agent' : username}:x:${ids}::${homeDir}:${shell}`,
    'root:x:0:0::/root:/bin/sh',
    'nobody:x:65534:65534::/nonexistent:/bin/sh\n',
  ].join('\n');
}

/** A container may run as a user that it has no account for. */
function readAccount(): {username: string; shell: string | null} {
  try {
    return userInfo();
  } catch {
    return {username: 'agent', shell: '/bin/sh'};
  }
}
