import {execFileSync} from 'node:child_process';
import {closeSync, openSync, readdirSync, readFileSync, readlinkSync, readSync} from 'node:fs';
import {setTimeout as delay} from 'node:timers/promises';
import {tryRead} from '../lib/try-read.js';
import {readLimitMarker} from './limit-marker.js';

export const MARKER_VARIABLE = 'DYNOBOX_PROCESS';

/** How to recognise processes that we started, even after their parent or group has changed. */
export type TreeSelector = {
  /** Live children of ours. Each leads its own process group. */
  roots: Iterable<number>;
  /** Groups whose leader has exited. macOS hides a system program's environment, but not its group. */
  groups: Iterable<number>;
  /** How their marker starts. A daemon in a new session still carries it. */
  marker: string;
  /** A directory that only they work in, for a daemon that also cleared its environment. */
  dir?: string;
};

type ProcessRow = {pid: number; parent: number; group: number; marked: boolean};

const POLL_MS = 25;
const READ_BUFFER = Buffer.alloc(2048);

/** SIGTERM, then SIGKILL for whatever is left after `graceMs`. */
export async function endTree(selector: TreeSelector, graceMs: number): Promise<void> {
  let living = findTree(selector);
  send(living, 'SIGTERM');
  const killAt = Date.now() + graceMs;
  // A process in uninterruptible sleep ignores even SIGKILL, so the wait is limited.
  while (living.length > 0 && Date.now() < killAt + 1000) {
    await delay(POLL_MS);
    // Orphans lose their parent link, so those already found stay roots.
    living = findTree({...selector, roots: living});
    if (Date.now() >= killAt) send(living, 'SIGKILL');
  }
}

export function killTreeNow(selector: TreeSelector): void {
  send(findTree(selector), 'SIGKILL');
}

export function isGroupAlive(group: number): boolean {
  try {
    return process.kill(-group, 0);
  } catch {
    return false;
  }
}

export function findTree(selector: TreeSelector): number[] {
  const rows = process.platform === 'linux' ? readProcRows(selector) : readPsRows(selector);
  // A process that has a group's own number is a new one, since the group's leader has exited.
  const groups = [...selector.groups].filter((group) => !rows.some(({pid}) => pid === group));
  const marked = rows.filter((row) => row.marked).map((row) => row.pid);
  const ours = new Set([...selector.roots, ...groups, ...marked]);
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

function readProcRows({marker, dir}: TreeSelector): ProcessRow[] {
  const since = readStat('self')?.startedAt ?? 0;
  return readdirSync('/proc').flatMap((name) => {
    const stat = /^\d+$/.test(name) ? readStat(name) : undefined;
    if (!stat || stat.zombie || stat.startedAt < since) return [];
    const environment = tryRead(() => readFileSync(`/proc/${name}/environ`, 'latin1'));
    // A process with a terminal is a person's shell in the directory, so it is not ours.
    const cwd = dir && !stat.terminal ? tryRead(() => readlinkSync(`/proc/${name}/cwd`)) : '';
    const marked =
      Boolean(environment?.includes(`${MARKER_VARIABLE}=${marker}`)) ||
      `${cwd}/`.startsWith(`${dir}/`) ||
      Boolean(readLimitMarker(name)?.startsWith(marker));
    return [{pid: Number(name), parent: stat.parent, group: stat.group, marked}];
  });
}

type Stat = {zombie: boolean; parent: number; group: number; terminal: boolean; startedAt: number};

function readStat(pid: string): Stat | undefined {
  const text = tryRead(() => readShortFile(`/proc/${pid}/stat`));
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
    return READ_BUFFER.toString('latin1', 0, readSync(descriptor, READ_BUFFER));
  } finally {
    closeSync(descriptor);
  }
}

/** macOS has no `/proc`; there `ps -E` appends each environment to its command. */
function readPsRows({marker}: TreeSelector): ProcessRow[] {
  const table = tryRead(() =>
    execFileSync('/bin/ps', ['-AEww', '-o', 'pid=,ppid=,pgid=,state=,command='], {
      encoding: 'utf8',
      maxBuffer: 256 * 1024 * 1024,
    }),
  );
  return (table ?? '').split('\n').flatMap((line) => {
    const [, pid, parent, group, state] = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S)/.exec(line) ?? [];
    if (!pid || state === 'Z') return [];
    const marked = line.includes(`${MARKER_VARIABLE}=${marker}`);
    return [{pid: Number(pid), parent: Number(parent), group: Number(group), marked}];
  });
}

/** Ignores errors, because a process may end while the table is being read. */
