import {spawnSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, realpathSync, rmSync} from 'node:fs';
import {rm} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {CLI_MOCKS_DIR, JOB_DIR_PREFIX} from '../../core/job.js';
import {findCheckout, isInside} from '../../lib/paths.js';
import {isWritable} from '../../lib/files/inspect.js';
import {ProcessScope} from '../../process/scope.js';
import {GitEdits} from './git/edits.js';

/**
 * On macOS, a socket's path can have at most 104 bytes. Chromium's sockets take 46 of them under
 * `TMPDIR`, and the job's own directories take 23.
 */
const MAX_TEMP_ROOT_BYTES = 32;

export const PROXY_DIR = 'proxy';
export const EXECUTOR_DIR = 'executor';

const open = new Set<Workspace>();

/** A job's directories and processes. Everything in it ends with `close`. */
export class Workspace {
  readonly root: string;
  readonly workDir: string;
  readonly homeDir: string;
  readonly tempDir: string;
  /** Our own files, which an agent listing its directory must not see. */
  readonly scratchDir: string;
  readonly processes: ProcessScope;
  readonly gitEdits = new GitEdits();
  /** The paths under the home that stand for the user's toolchains, and so differ between machines. */
  readonly providedFiles = new Set<string>();
  /** Called before its processes are ended. */
  readonly beforeClose: (() => void)[] = [];

  constructor(
    readonly repositoryRoot: string,
    private readonly keep = false,
  ) {
    this.root = mkdtempSync(path.join(tempRoot(repositoryRoot), JOB_DIR_PREFIX));
    this.workDir = this.make('work');
    this.homeDir = this.make('home');
    this.tempDir = this.make('tmp');
    this.scratchDir = this.make('scratch');
    this.processes = new ProcessScope(this.root);
    if (open.size === 0) process.on('exit', Workspace.abandonAll);
    open.add(this);
  }

  get variables(): {HOME: string; TMPDIR: string} {
    return {HOME: this.homeDir, TMPDIR: this.tempDir};
  }

  endProcesses(): Promise<void> {
    for (const call of this.beforeClose.splice(0)) call();
    return this.processes.close();
  }

  async close(): Promise<void> {
    await this.endProcesses();
    if (!this.keep) await rm(this.root, {recursive: true, force: true}).catch(() => this.remove());
    open.delete(this);
    if (open.size === 0) process.off('exit', Workspace.abandonAll);
  }

  /** For when there is no time left to end jobs in good order. */
  static abandonAll(this: void): void {
    ProcessScope.killAll();
    for (const workspace of open) if (!workspace.keep) workspace.remove();
  }

  private make(name: string): string {
    const dir = path.join(this.root, name);
    mkdirSync(dir);
    return dir;
  }

  private remove(): void {
    // Some tools, such as Go, leave directories that even their owner cannot empty.
    spawnSync('chmod', ['-R', 'u+rwx', this.root]);
    try {
      rmSync(this.root, {recursive: true, force: true, maxRetries: 2});
    } catch {
      // What another user (sudo, a container) wrote is not ours to remove, and changes no verdict.
    }
  }
}

/** The directories in `scratchDir` that are not the harness's. */
export function listOwnScratchDirs({scratchDir}: Workspace): string[] {
  return [CLI_MOCKS_DIR, PROXY_DIR, EXECUTOR_DIR].map((name) => path.join(scratchDir, name));
}

/** Agents read instructions from parent directories and git looks there, so a job must not sit inside a repository. */
function tempRoot(repositoryRoot: string): string {
  const temp = realpathSync(tmpdir());
  const isUnfit =
    isInside(repositoryRoot, temp) ||
    findCheckout(temp) !== undefined ||
    // Java's build tools split their options at a space.
    /\s/.test(temp) ||
    Buffer.byteLength(temp) > MAX_TEMP_ROOT_BYTES;
  return isUnfit && isWritable('/tmp') ? realpathSync('/tmp') : temp;
}
