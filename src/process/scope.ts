import {randomInt} from 'node:crypto';
import type {Readable} from 'node:stream';
import {execa} from 'execa';
import type {
  Child,
  CommandRequest,
  CommandResult,
  Exit,
  Processes,
  SpawnRequest,
} from '../core/processes.js';
import {withLimitMarker} from './limit-marker.js';
import {Tail} from './tail.js';
import {
  endTree,
  findTree,
  isGroupAlive,
  killTreeNow,
  MARKER_VARIABLE,
  type TreeSelector,
} from './tree.js';

/** Codex takes 2 s to end its own children after SIGTERM. */
const GRACE_MS = 2500;
const DEFAULT_KEEP_BYTES = 16 * 1024;
/** How long a pipe that a leftover process holds open must be silent to count as read. */
const QUIET_MS = 50;
const MAX_DRAIN_MS = 1000;
const GROUP_CHECK_MS = 1000;

const openScopes = new Set<ProcessScope>();

/** Owns every process started through it, until `close`. */
export class ProcessScope implements Processes {
  /** With a command's number after it, this still fits in a limit's 63 bits. */
  private readonly id = String(randomInt(1e11, 1e12));
  private readonly running = new Set<number>();
  /** The process groups of commands that have exited and left something running. */
  private readonly groups = new Set<number>();
  private readonly pipes: Readable[] = [];
  private started = 0;
  private closed = false;

  /** `dir` is a directory made for this scope alone. */
  constructor(private readonly dir?: string) {}

  spawn(request: SpawnRequest): Child {
    return this.start(request, new Tail(DEFAULT_KEEP_BYTES));
  }

  async run(request: CommandRequest): Promise<CommandResult> {
    const startedAt = Date.now();
    const keepBytes = request.keepBytes ?? DEFAULT_KEEP_BYTES;
    const [stdout, stderr] = [new Tail(keepBytes), new Tail(keepBytes)];
    const child = this.start(request, stderr);
    child.stdout.on('data', (chunk: Buffer) => stdout.add(chunk));
    child.stdin.end();
    let timedOut = false;
    const timeOut = (): void => {
      timedOut = true;
      void child.stop();
    };
    const timer = request.timeoutMs ? setTimeout(timeOut, request.timeoutMs) : undefined;
    const exit = await child.exited.finally(() => clearTimeout(timer));
    return {
      ...exit,
      stdout: stdout.text(),
      stderr: stderr.text(),
      clipped: stdout.clipped || stderr.clipped,
      timedOut,
      durationMs: Date.now() - startedAt,
    };
  }

  /** The ids of its living processes. */
  list(): number[] {
    return this.started > 0 ? findTree(this.selector()) : [];
  }

  async close(): Promise<void> {
    this.closed = true;
    if (this.started > 0) await endTree(this.selector(), GRACE_MS);
    for (const pipe of this.pipes) pipe.destroy();
    openScopes.delete(this);
    if (openScopes.size === 0) process.off('exit', ProcessScope.killAll);
  }

  /** The last resort, when we are about to exit with work still running. */
  static killAll(this: void): void {
    for (const scope of openScopes) killTreeNow(scope.selector());
  }

  private selector(): TreeSelector {
    return {roots: this.running, groups: this.groups, marker: this.id, dir: this.dir};
  }

  /** An empty group's number may be given to someone else's process, so it is soon forgotten. */
  private keepGroup(group: number): void {
    if (!openScopes.has(this) || !isGroupAlive(group)) return void this.groups.delete(group);
    this.groups.add(group);
    setTimeout(() => this.keepGroup(group), GROUP_CHECK_MS).unref();
  }

  private start(request: SpawnRequest, stderr: Tail): Child {
    const {command, cwd, env, signal} = request;
    signal?.throwIfAborted();
    if (this.closed) throw new Error(`Cannot start ${command}: its job has ended.`);
    if (openScopes.size === 0) process.on('exit', ProcessScope.killAll);
    openScopes.add(this);

    const marker = this.id + String(++this.started).padStart(6, '0');
    const program = withLimitMarker(request, marker);
    const subprocess = execa(program.command, program.args, {
      cwd,
      env: {...env, [MARKER_VARIABLE]: marker},
      extendEnv: false,
      detached: true,
      buffer: false,
      reject: false,
    });
    const {pid, stdin, stdout} = subprocess;
    if (pid !== undefined) this.running.add(pid);
    this.pipes.push(stdout, subprocess.stderr);
    subprocess.stderr.on('data', (chunk: Buffer) => stderr.add(chunk));
    // A child may exit without reading its input.
    stdin.on('error', () => undefined);

    let stopping: Promise<void> | undefined;
    const stop = (): Promise<void> => {
      const roots = [...this.running].filter((each) => each === pid);
      const groups = [...this.groups].filter((each) => each === pid);
      return (stopping ??= endTree({roots, groups, marker}, GRACE_MS));
    };
    const onAbort = (): void => void stop();
    signal?.addEventListener('abort', onAbort, {once: true});

    const waitForExit = async (): Promise<Exit> => {
      if (pid === undefined) {
        const failure = await subprocess;
        throw new Error(`Could not start ${command}: ${failure.code ?? failure.originalMessage}`);
      }
      // The subprocess's own promise waits for its pipes, which a server left running keeps open.
      const exit = await new Promise<Exit>((resolve) =>
        subprocess.once('exit', (code, name) =>
          resolve({code: code ?? undefined, signal: name ?? undefined}),
        ),
      );
      this.running.delete(pid);
      this.keepGroup(pid);
      await Promise.all([drained(stdout), drained(subprocess.stderr), stopping]);
      return exit;
    };
    const exited = waitForExit().finally(() => signal?.removeEventListener('abort', onAbort));
    // Callers may be busy talking to the child when it fails to start.
    exited.catch(() => undefined);
    return {stdin, stdout, exited, stop, stderrTail: () => stderr.text()};
  }
}

/** Settles when an exited child's pipe has ended, or holds nothing more that the child wrote. */
function drained(pipe: Readable): Promise<void> {
  if (pipe.readableEnded || pipe.destroyed) return Promise.resolve();
  return new Promise((resolve) => {
    let rounds = 0;
    let gotData = true;
    const onData = (): void => void (gotData = true);
    const finish = (): void => {
      clearInterval(timer);
      pipe.off('data', onData).off('close', finish).off('end', finish);
      resolve();
    };
    // Count rounds, not time, because on a stalled event loop time passes with the pipe unread.
    const timer = setInterval(() => {
      if (!gotData || ++rounds > MAX_DRAIN_MS / QUIET_MS) finish();
      gotData = false;
    }, QUIET_MS);
    pipe.on('data', onData).once('close', finish).once('end', finish);
  });
}
