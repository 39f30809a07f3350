import type {Environment} from '../core/processes.js';

/** `pid` is a process or a thread. */
export type TraceEvent = {pid: number; at: number} & (
  | {kind: 'forking'}
  | {kind: 'fork'; child: number; thread: boolean}
  | {kind: 'exec'; path: string; argv: string[]; env: () => Environment}
  | {kind: 'chdir'; dir: string}
  | {kind: 'open'; file: string}
  | {kind: 'exit'; code: number | undefined}
  /** It tried to trace another process, which a traced process cannot. */
  | {kind: 'debug'}
);

/** The kernel's limit for one argument, so none is cut. */
const MAX_ARGUMENT_BYTES = 131_072;
/** strace reports a death only for the signals that it is asked to show. */
const FATAL_SIGNALS = 'SIGKILL,SIGTERM,SIGINT,SIGHUP,SIGQUIT,SIGPIPE,SIGABRT,SIGSEGV,SIGBUS';
// A new thread is stopped at every system call until it makes a traced one. glibc makes the first
// of these at once, and Rust and Go make the second.
const FOR_SPEED = 'set_robust_list,sigaltstack';
// `?` excuses a call that this processor lacks.
const PROCESS_CALLS = 'execve,execveat,clone,?clone3,?fork,?vfork,chdir,fchdir,ptrace';
const OPEN_CALLS = '?open,openat,?openat2';

/** The flags whose output `StraceLog` reads. */
export function straceFlags(log: string, withOpens: boolean): string[] {
  const calls = [PROCESS_CALLS, FOR_SPEED, ...(withOpens ? [OPEN_CALLS] : [])];
  return [
    // The CLI stays our own child, so that we need not wait for the daemons that it leaves.
    '-D',
    ...['-f', '--seccomp-bpf', '-q', '-ttt', '-s', String(MAX_ARGUMENT_BYTES)],
    // Without our own pid for each child, ancestry is lost inside a sandbox.
    '--decode-pids=pidns',
    '--decode-fds=path',
    ...['-e', 'abbrev=!execve,execveat', '-e', `signal=${FATAL_SIGNALS}`],
    ...['-e', `trace=${calls.join()}`, '-o', log, '--'],
  ];
}

const LINE = /^(\d+) +(\d+\.\d+) /;
const UNFINISHED = / <(?:unfinished|pid changed to (\d+)) \.\.\.>$/;
const RESUMED = /^<\.\.\. \w+ resumed>/;
const FORK = /^(clone3?|v?fork)\(/;
const ESCAPES: Record<string, string> = {n: '\n', t: '\t', r: '\r', v: '\v', f: '\f'};

/** Turns the lines of strace's log into events. */
export class StraceLog {
  /** The first half of each call that another process's line interrupted. */
  private readonly unfinished = new Map<number, {at: number; text: string}>();

  constructor(private readonly onEvent: (event: TraceEvent) => void) {}

  add(line: string): void {
    const head = LINE.exec(line);
    if (!head) return;
    const pid = Number(head[1]);
    let at = Number(head[2]) * 1000;
    let text = line.slice(head[0].length);

    const resumed = RESUMED.exec(text);
    if (resumed) {
      const start = this.unfinished.get(pid);
      this.unfinished.delete(pid);
      if (!start) return;
      [at, text] = [start.at, start.text + text.slice(resumed[0].length)];
    }
    const cut = text.endsWith('...>') ? UNFINISHED.exec(text.slice(-40)) : null;
    if (!cut) return this.read(pid, at, text);
    // A thread that starts a program takes over its process's id.
    this.unfinished.set(Number(cut[1] ?? pid), {at, text: text.slice(0, -cut[0].length)});
    if (FORK.test(text)) this.onEvent({kind: 'forking', pid, at});
  }

  private read(pid: number, at: number, text: string): void {
    if (text.startsWith('exec')) return this.readExec(pid, at, text);
    if (text.startsWith('open')) {
      const file = / = \d+<(.*)>$/.exec(text)?.[1];
      if (file === undefined || /O_(WRONLY|DIRECTORY|PATH)\b/.test(text)) return;
      return this.onEvent({kind: 'open', pid, at, file: decode(file)});
    }
    if (FORK.test(text)) {
      const [, own, ours] = / = (\d+)(?: \/\* (\d+) .*)?$/.exec(text) ?? [];
      // LeakSanitizer inspects its own process from such a thread.
      if (text.includes('CLONE_UNTRACED')) return this.onEvent({kind: 'debug', pid, at});
      const thread = text.includes('CLONE_THREAD');
      if (own) this.onEvent({kind: 'fork', pid, at, child: Number(ours ?? own), thread});
      return;
    }
    const end = /^\+\+\+ (?:exited with (\d+)|killed by)/.exec(text);
    if (end) {
      this.unfinished.delete(pid);
      return this.onEvent({kind: 'exit', pid, at, code: end[1] ? Number(end[1]) : undefined});
    }
    const dir = /^(?:chdir\("(.*)"|fchdir\(\d+<(.*)>)\) += 0$/.exec(text);
    if (dir) return this.onEvent({kind: 'chdir', pid, at, dir: decode(dir[1] ?? dir[2] ?? '')});
    if (/^ptrace\(.* = -1 EPERM/.test(text)) this.onEvent({kind: 'debug', pid, at});
  }

  private readExec(pid: number, at: number, text: string): void {
    // A shell runs a script that has no `#!` line by itself, after this error.
    if (!/ = (0|-1 ENOEXEC .*)$/.test(text.slice(-60))) return;
    const named = readStrings(text, text.indexOf('"'));
    const argv = readStrings(text, named.end + 1);
    const [relative = ''] = named.strings;
    const base = /^execveat\(\d+<(.*?)>, "/.exec(text)?.[1];
    const isFromBase = base !== undefined && !relative.startsWith('/');
    const path = isFromBase ? [decode(base), relative].filter(Boolean).join('/') : relative;
    const env = (): Environment =>
      Object.fromEntries(
        readStrings(text, argv.end + '], ['.length).strings.map((entry) => {
          const equals = entry.indexOf('=');
          return [entry.slice(0, equals), entry.slice(equals + 1)];
        }),
      );
    this.onEvent({kind: 'exec', pid, at, path, argv: argv.strings, env});
  }
}

/** Reads `"a", "b"` from `start`. `end` is where something else begins. */
function readStrings(text: string, start: number): {strings: string[]; end: number} {
  const strings: string[] = [];
  let index = start;
  while (text[index] === '"') {
    let close = index + 1;
    while (close < text.length && text[close] !== '"') close += text[close] === '\\' ? 2 : 1;
    strings.push(decode(text.slice(index + 1, close)));
    index = close + 1;
    if (text.startsWith('...', index)) index += 3;
    if (text.startsWith(', ', index)) index += 2;
  }
  return {strings, end: index};
}

/** Undoes C escapes. The result is always a copy, so that it does not keep its line, and the environment in it, alive. */
function decode(escaped: string): string {
  const bytes = escaped.replace(/\\([0-7]{1,3}|.)/g, (_, code: string) =>
    /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
  );
  return Buffer.from(bytes, 'latin1').toString();
}
