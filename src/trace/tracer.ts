import {randomUUID} from 'node:crypto';
import {constants, openSync, rmSync, statSync} from 'node:fs';
import {Socket} from 'node:net';
import path from 'node:path';
import {setTimeout as delay} from 'node:timers/promises';
import type {Child, Processes, SpawnRequest} from '../core/processes.js';
import type {StepTrace} from '../core/programs.js';
import type {ToolCall} from '../core/tool-call.js';
import {findOnPath} from '../process/find-on-path.js';
import {LineSplitter} from '../process/lines.js';
import {makeNamedPipes} from '../process/named-pipe.js';
import {assignSteps} from './assign-steps.js';
import {ProcessTree, type TreeSettings} from './process-tree.js';
import {straceFlags, StraceLog} from './strace-log.js';

const POLL_MS = 5;
/** How long the log may be silent, after the CLI has ended, before its last line is given up. */
const MAX_SILENT_POLLS = 1000;
const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

export type TracerRequest = Pick<TreeSettings, 'needs' | 'agentShellText' | 'mocksDir'> & {
  /** The path of strace. */
  strace: string;
  processes: Processes;
  scratchDir: string;
  /** The trace has a gap. */
  onFault(message: string): void;
  /** The agent met something that does not work under a tracer. `what` names it. */
  onUntraceable(what: string): void;
};

/**
 * Starts each long-lived child under strace. The log holds every program's environment, so it
 * passes through a pipe and is never written to disk.
 */
export class Tracer implements Processes {
  private readonly trees: ProcessTree[] = [];
  private readonly pipes: Socket[] = [];
  private readonly endings: Promise<void>[] = [];
  private lastChecked = '';
  private closed = false;

  constructor(private readonly request: TracerRequest) {}

  /** False if no CLI was started through it. */
  get hasTraced(): boolean {
    return this.trees.length > 0;
  }

  run: Processes['run'] = (request) => this.request.processes.run(request);

  spawn(request: SpawnRequest): Child {
    const {strace, processes, scratchDir, needs} = this.request;
    // Started plainly, a missing program gives the error that it would give untraced.
    const named = request.command.includes('/')
      ? path.resolve(request.cwd, request.command)
      : request.command;
    if (!findOnPath(named, request.env.PATH)) return processes.spawn(request);

    const tree = new ProcessTree(
      {
        ...this.request,
        launchers: request.launchers ?? [],
        onExec: (file) => this.checkPrivileges(file),
        onDebugger: () => this.request.onUntraceable('a debugger'),
      },
      request.cwd,
    );
    const pipeFile = path.join(scratchDir, `trace-${randomUUID()}`);
    const pipe = this.readLog(pipeFile, tree);
    const args = [
      ...straceFlags(pipeFile, needs.files.length > 0),
      request.command,
      ...request.args,
    ];
    const child = processes.spawn({...request, command: strace, args});

    let stopping = false;
    const checkEnd = (): void => {
      if (tree.ended || stopping || this.closed || request.signal?.aborted) return;
      this.request.onFault(
        'The tracer (strace) ended before the agent did, so some commands went unseen.',
      );
    };
    pipe.once('close', checkEnd);
    const ending = child.exited.then(() => readToEnd(pipe, tree)).then(checkEnd);
    this.endings.push(ending.catch(() => undefined));
    return {
      ...child,
      stop() {
        stopping = true;
        return child.stop();
      },
    };
  }

  /** Call once the CLI has ended. */
  async observe(calls: ToolCall[]): Promise<Map<number, StepTrace>> {
    await Promise.race([
      Promise.all(this.endings),
      delay(2 * POLL_MS * MAX_SILENT_POLLS, 0, {ref: false}),
    ]);
    for (const tree of this.trees) tree.flush(true);
    this.closed = true;
    const groups = this.trees.flatMap((tree) => tree.groups);
    return assignSteps(groups, calls, this.request.scratchDir);
  }

  /** Call after the job's processes have ended. Until then, a server that the agent left needs its log drained. */
  close(): void {
    this.closed = true;
    for (const pipe of this.pipes) pipe.destroy();
  }

  private readLog(file: string, tree: ProcessTree): Socket {
    makeNamedPipes(file);
    const fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const pipe = new Socket({fd, readable: true, writable: false});
    const log = new StraceLog((event) => tree.add(event));
    const lines = new LineSplitter(
      (line) => log.add(line),
      () => this.request.onFault('A command was too long for the tracer to read.'),
    );
    // Once strace has the pipe open, nothing else should be able to read from it.
    pipe.once('data', () => rmSync(file, {force: true}));
    pipe
      .on('data', (chunk: Buffer) => this.closed || lines.add(chunk))
      .on('error', () => undefined);
    this.trees.push(tree);
    this.pipes.push(pipe);
    return pipe;
  }

  /** Under a tracer, a program does not get the rights of the user or group that owns it. */
  private checkPrivileges(file: string): void {
    const user = process.getuid?.();
    if (user === 0 || file === this.lastChecked) return;
    this.lastChecked = file;
    const name = path.basename(file);
    try {
      const {mode, uid, gid} = statSync(file);
      // ssh-agent has a group only to keep debuggers away, and works without it.
      const needsGroup = mode & SET_GROUP && gid !== process.getgid?.() && name !== 'ssh-agent';
      if ((mode & SET_USER && uid !== user) || needsGroup)
        this.request.onUntraceable(`\`${name}\``);
    } catch {
      // It is gone, or exists only inside a sandbox, where no program gains rights anyway.
    }
  }
}

/** strace writes the CLI's end just after we hear of it. Polls are counted, not timed, in case our own loop stalls. */
async function readToEnd(pipe: Socket, tree: ProcessTree): Promise<void> {
  for (let silent = 0; !tree.ended && !pipe.destroyed && silent < MAX_SILENT_POLLS;) {
    const before = pipe.bytesRead;
    await delay(POLL_MS);
    // A tracer that never started will never write.
    silent = pipe.bytesRead > before ? 0 : silent + (before === 0 ? MAX_SILENT_POLLS / 20 : 1);
  }
}
