import {execFileSync} from 'node:child_process';
import {closeSync, openSync, readdirSync, readFileSync, readlinkSync, readSync} from 'node:fs';
import {setTimeout as delay} from 'node:timers/promises';

/** How to recognise processes that we started, wherever they have moved to. */
export type Lineage = {
  /** Live children of ours. Each leads its own process group. */
  roots: Iterable<number>;
  /** Text that only their environment holds. A daemon in a new session still carries it. */
  marker: string;
  /** A directory that only they work in, for a daemon that also cleared its environment. */
  dir?: string;
};

type ProcessRow = {pid: number; parent: number; group: number; marked: boolean};

const POLL_MS = 25;
const SCRATCH = Buffer.alloc(2048);

/** SIGTERM, then SIGKILL for whatever is left after `graceMs`. */
export async function endTree(lineage: Lineage, graceMs: number): Promise<void> {
  let living = findTree(lineage);
  send(living, 'SIGTERM');
  const killAt = Date.now() + graceMs;
  // A process in uninterruptible sleep ignores even SIGKILL, so the wait has an end.
  while (living.length > 0 && Date.now() < killAt + 1000) {
    await delay(POLL_MS);
    // Orphans lose their parent link, so those already found stay roots.
    living = findTree({...lineage, roots: living});
    if (Date.now() >= killAt) send(living, 'SIGKILL');
  }
}

export function killTreeNow(lineage: Lineage): void {
  send(findTree(lineage), 'SIGKILL');
}

function findTree(lineage: Lineage): number[] {
  const rows = process.platform === 'linux' ? readProcRows(lineage) : readPsRows(lineage);
  const ours = new Set([...lineage.roots, ...rows.filter((r) => r.marked).map((r) => r.pid)]);
  for (let known = -1; known !== ours.size;) {
    known = ours.size;
    for (const row of rows) if (ours.has(row.parent) || ours.has(row.group)) ours.add(row.pid);
  }
  return rows.map((row) => row.pid).filter((pid) => ours.has(pid) && pid !== process.pid);
}

function send(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has just ended, or runs as another user.
    }
  }
}

function readProcRows({marker, dir}: Lineage): ProcessRow[] {
  const since = readStat('self')?.startedAt ?? 0;
  return readdirSync('/proc').flatMap((name) => {
    const stat = /^\d+$/.test(name) ? readStat(name) : undefined;
    if (!stat || stat.zombie || stat.startedAt < since) return [];
    const environment = attempt(() => readFileSync(`/proc/${name}/environ`, 'latin1'));
    // A terminal means a person is looking around in the directory.
    const cwd = dir && !stat.terminal ? attempt(() => readlinkSync(`/proc/${name}/cwd`)) : '';
    const marked = Boolean(environment?.includes(marker)) || `${cwd}/`.startsWith(`${dir}/`);
    return [{pid: Number(name), parent: stat.parent, group: stat.group, marked}];
  });
}

type Stat = {zombie: boolean; parent: number; group: number; terminal: boolean; startedAt: number};

function readStat(pid: string): Stat | undefined {
  const text = attempt(() => readShortFile(`/proc/${pid}/stat`));
  // The command name comes in brackets and may itself hold spaces and brackets.
  const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
  if (!fields) return undefined;
  return {
    zombie: fields[0] === 'Z',
    parent: Number(fields[1]),
    group: Number(fields[2]),
    terminal: fields[4] !== '0',
    startedAt: Number(fields[19]),
  };
}

/** `/proc` gives no sizes, so `readFileSync` would make a large new buffer for every process. */
function readShortFile(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    return SCRATCH.toString('latin1', 0, readSync(descriptor, SCRATCH));
  } finally {
    closeSync(descriptor);
  }
}

/** macOS has no `/proc`; there `ps -E` appends each environment to its command. */
function readPsRows({marker}: Lineage): ProcessRow[] {
  const table = attempt(() =>
    execFileSync('/bin/ps', ['-AEww', '-o', 'pid=,ppid=,pgid=,state=,command='], {
      encoding: 'utf8',
      maxBuffer: 256 * 1024 * 1024,
    }),
  );
  return (table ?? '').split('\n').flatMap((line) => {
    const [, pid, parent, group, state] = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S)/.exec(line) ?? [];
    if (!pid || state === 'Z') return [];
    const marked = line.includes(marker);
    return [{pid: Number(pid), parent: Number(parent), group: Number(group), marked}];
  });
}

/** Processes come and go while the table is read. */
function attempt(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
