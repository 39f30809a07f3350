import path from 'node:path';
import {
  ancestorsOf,
  inlineScript,
  SHELL_NAME,
  SHELL_SCRIPT,
  type AgentShellText,
  type ProgramRun,
  type TraceNeeds,
} from '../core/programs.js';
import {ProcessGroup} from './process-group.js';
import type {TraceEvent} from './strace-log.js';

/** A script that keeps restarting itself would otherwise make a chain without end. */
const MAX_DEPTH = 40;
/** How many events may wait for the line that names their process's parent. */
const MAX_WAITING = 5000;
const NOT_FOUND = 127;
/** Claude Code runs its own binary under these names, with options of its own before the agent's. */
const BUILT_IN_TOOLS = new Map([
  ['ugrep', {name: 'grep', lastOwnOption: '--exclude-dir=.sl'}],
  ['bfs', {name: 'find', lastOwnOption: 'findutils-default'}],
  ['rg', {name: 'rg', lastOwnOption: undefined}],
]);
/** A script may start itself again through one of these, which looks like a `#!` line at work. */
const NOT_INTERPRETERS = /^(sudo|doas|env|nice|nohup|timeout|flock|setsid|xvfb-run)$/;

export type TreeSettings = {
  needs: TraceNeeds;
  agentShellText: AgentShellText | undefined;
  /** Holds the stand-ins of CLI mocks. */
  mocksDir: string;
  /** The programs that run before the CLI, and start it. */
  launchers?: string[];
  /** Hears of every program, the CLI's own too. `file` is absolute. */
  onExec(file: string): void;
  onDebugger(): void;
};

type Exec = Extract<TraceEvent, {kind: 'exec'}>;

/** The threads of a process share one of these. */
type Process = {
  pid: number;
  cwd: string;
  /** Absent for the CLI itself. */
  group?: ProcessGroup;
  /** The program that it runs, or that it was forked from. */
  program?: ProgramRun;
  /** What it has run itself, which ends when it does. */
  started: ProgramRun[];
  leads?: ProcessGroup;
  lastExec?: Pick<Exec, 'path' | 'argv'>;
  parent?: Process;
  lastChildNotFound?: boolean;
};

/** Follows the processes of one run of a CLI, and sorts the programs that they start into groups. */
export class ProcessTree {
  readonly groups: ProcessGroup[] = [];
  /** The log has shown the CLI's own end. */
  ended = false;
  private cli: Process | undefined;
  private readonly living = new Map<number, Process>();
  /** A child can act before its parent's call returns, so events wait here until its parent is known. */
  private readonly waiting: TraceEvent[] = [];
  private readonly forks = new Map<number, {pid: number; thread: boolean}>();
  private lastForking = 0;
  private hasCliStarted = false;

  constructor(
    private readonly settings: TreeSettings,
    private readonly cwd: string,
  ) {}

  add(event: TraceEvent): void {
    if (!this.cli)
      this.living.set(event.pid, (this.cli = {pid: event.pid, cwd: this.cwd, started: []}));
    if (event.kind === 'fork') this.forks.set(event.child, event);
    // A parent that is killed in mid-call never names its child.
    const isCliEnd = event.kind === 'exit' && event.pid === this.cli.pid;
    this.waiting.push(event);
    this.flush(isCliEnd || this.waiting.length > MAX_WAITING);
  }

  /** With `guess`, a process of unknown parentage is taken for a child of the last one that began to fork. */
  flush(guess: boolean): void {
    for (let event; (event = this.waiting[0]); this.waiting.shift()) {
      const fork = this.forks.get(event.pid);
      const origin = fork ?? (guess ? {pid: this.lastForking, thread: false} : undefined);
      const process = this.living.get(event.pid) ?? (origin && this.fork(event.pid, origin));
      if (!process) return;
      this.apply(event, process);
    }
  }

  private fork(pid: number, origin: {pid: number; thread: boolean}): Process {
    const parent = this.living.get(origin.pid) ?? this.cli;
    const {cwd = this.cwd, group, program} = parent ?? {};
    const child =
      origin.thread && parent ? parent : {pid, cwd, group, program, started: [], parent};
    this.forks.delete(pid);
    this.living.set(pid, child);
    return child;
  }

  private apply(event: TraceEvent, process: Process): void {
    switch (event.kind) {
      case 'forking':
        return void (this.lastForking = event.pid);
      case 'fork':
        if (this.forks.get(event.child) === event) this.fork(event.child, event);
        return;
      case 'chdir':
        return void (process.cwd = path.resolve(process.cwd, event.dir));
      case 'exec':
        return this.exec(event, process);
      case 'open':
        if (!this.settings.needs.files.some((ending) => event.file.endsWith(ending))) return;
        this.noteSourcing(event.file, event.at, process);
        return process.group?.addOpen({file: event.file, by: process.program});
      case 'debug':
        return this.settings.onDebugger();
      case 'exit':
        this.living.delete(event.pid);
        if (event.pid === process.pid) this.exit(process, event.code, event.at);
    }
  }

  private exec(exec: Exec, process: Process): void {
    const {lastExec, cwd} = process;
    const file = path.resolve(cwd, exec.path);
    process.lastExec = {path: exec.path, argv: exec.argv};
    this.settings.onExec(file);
    if (!this.hasCliStarted && !this.settings.launchers?.includes(file)) {
      this.hasCliStarted = true;
      this.cli = process;
    }
    if (process === this.cli) return;
    const isOurs = (named: string): boolean => named.startsWith(`${this.settings.mocksDir}/`);
    if (lastExec && (isOurs(lastExec.path) || isInterpreterOf(lastExec, exec))) return;

    const program: ProgramRun = {...nameAndArguments(exec), cwd, at: exec.at};
    const group = this.newGroup(program, exec, process.group);
    if (group) {
      this.groups.push(group);
      return void Object.assign(process, {group, leads: group, program: undefined, started: []});
    }
    const parent = process.program;
    // A version manager's wrapper and the real program behind it are one call.
    if (
      process.started.some(({name, args}) => name === program.name && sameWords(args, program.args))
    )
      return;
    program.parent = parent && ancestorsOf(parent).length >= MAX_DEPTH ? parent.parent : parent;
    if (isOurs(file) && path.basename(path.dirname(file)) === 'bin') program.mocked = true;
    process.program = program;
    if (process.started.length < MAX_DEPTH) process.started.push(program);
    process.group?.add(program, this.settings.needs.keyOf(program));
  }

  /** A shell script that opens another one runs it, with `source`. */
  private noteSourcing(file: string, at: number, {program: parent, cwd, group}: Process): void {
    const name = path.basename(file);
    if (
      !parent ||
      !SHELL_SCRIPT.test(name) ||
      !(SHELL_NAME.test(parent.name) || SHELL_SCRIPT.test(parent.name))
    )
      return;
    if ([parent.name, ...parent.args].some((word) => path.basename(word) === name)) return;
    const program = {name, args: [], cwd, at, parent};
    group?.add(program, this.settings.needs.keyOf(program));
  }

  /** Each child of the CLI starts a group. So does a shell for the agent, however deep in a sandbox's helpers it is. */
  private newGroup(
    program: ProgramRun,
    {env, at}: Exec,
    current: ProcessGroup | undefined,
  ): ProcessGroup | undefined {
    if (current?.isAgentShell) return undefined;
    const {agentShellText} = this.settings;
    const script = inlineScript(program);
    const text = script === undefined ? undefined : agentShellText?.({script, env});
    if (text !== undefined) return new ProcessGroup(at, {script: text, isAgentShell: true});
    // Without the harness's word, any outermost shell may be the agent's. Its text decides later.
    const mayBeAgents = script !== undefined && current?.script === undefined;
    return mayBeAgents || !current ? new ProcessGroup(at, {script, outer: current}) : undefined;
  }

  private exit(process: Process, code: number | undefined, at: number): void {
    const {group, leads, parent} = process;
    if (process === this.cli) this.ended = true;
    for (const program of process.started) program.exitCode = code;
    if (leads) Object.assign(leads, {exitCode: code, endedAt: at});
    // A shell ends with its last child's code, which says nothing of its own.
    if (group && code === NOT_FOUND && !process.program && !process.lastChildNotFound)
      group.missedProgram = true;
    if (parent) parent.lastChildNotFound = code === NOT_FOUND;
    process.parent = undefined;
  }
}

function nameAndArguments({path: file, argv}: Exec): Pick<ProgramRun, 'name' | 'args'> {
  const [calledAs = '', ...args] = argv;
  const tool = path.basename(file) === calledAs ? undefined : BUILT_IN_TOOLS.get(calledAs);
  if (tool)
    return {
      name: tool.name,
      args: args.slice(args.findIndex((arg) => arg === tool.lastOwnOption) + 1),
    };
  return {name: path.basename(/^\/(proc|dev\/fd)\//.test(file) ? calledAs : file), args};
}

/** `#!/usr/bin/env node` starts `node <script> <arguments>` in the script's own process. */
function isInterpreterOf(script: Pick<Exec, 'path' | 'argv'>, {argv}: Exec): boolean {
  const expected = [script.path, ...script.argv.slice(1)];
  if (NOT_INTERPRETERS.test(path.basename(argv[0] ?? ''))) return false;
  return argv.length > expected.length && sameWords(argv.slice(-expected.length), expected);
}

function sameWords(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((word, index) => word === b[index]);
}
