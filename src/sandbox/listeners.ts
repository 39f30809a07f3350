import {readdirSync, readFileSync, readlinkSync} from 'node:fs';
import {endianness} from 'node:os';
import {tryRead} from '../lib/try-read.js';

/** `address` is the loopback address that reaches it. `socket` is as a process's open files name it. */
export type Listener = {address: string; port: number; socket: string};

const LISTENING = /^ *\d+: (\w+):(\w+) \S+ 0A(?: +\S+){5} +(\d+)/gm;

/** The TCP servers that loopback reaches in the network of the process `pid`. */
export function listListeners(pid = 'self'): Listener[] {
  return ['tcp', 'tcp6'].flatMap((table) => {
    const rows = tryRead(() => readFileSync(`/proc/${pid}/net/${table}`, 'latin1')) ?? '';
    return [...rows.matchAll(LISTENING)].flatMap(([, hex = '', port = '', inode]) => {
      const address = loopbackAddressFor(hex);
      return address ? {address, port: parseInt(port, 16), socket: `socket:[${inode}]`} : [];
    });
  });
}

/** What these processes have open. */
export function listOpenFiles(pids: number[]): Set<string> {
  return new Set(
    pids.flatMap((pid) =>
      (tryRead(() => readdirSync(`/proc/${pid}/fd`)) ?? []).flatMap(
        (fd) => tryRead(() => readlinkSync(`/proc/${pid}/fd/${fd}`)) ?? [],
      ),
    ),
  );
}

function loopbackAddressFor(hex: string): string | undefined {
  const bytes = Buffer.from(hex, 'hex');
  if (endianness() === 'LE') bytes.swap32();
  const plain = bytes.toString('hex').replace(/^0{20}ffff/, '');
  if (/^0{31}1$/.test(plain)) return '::1';
  // A server on every IPv6 address takes IPv4 too, and loopback may have no IPv6 address.
  if (/^0+$/.test(plain)) return '127.0.0.1';
  return /^7f.{6}$/.test(plain) ? bytes.subarray(-4).join('.') : undefined;
}
