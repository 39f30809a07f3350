import {existsSync} from 'node:fs';

const MUSL_LOADERS = ['/lib/ld-musl-x86_64.so.1', '/lib/ld-musl-aarch64.so.1'];
const GLIBC_LOADERS = ['/lib64/ld-linux-x86-64.so.2', '/lib/ld-linux-aarch64.so.1'];

export function usesMusl(): boolean {
  if (process.platform !== 'linux' || !MUSL_LOADERS.some(existsSync)) return false;
  // Either libc can be installed beside the other. Node's report knows which one it runs on, but is slow.
  if (!GLIBC_LOADERS.some(existsSync)) return true;
  return !JSON.stringify(process.report.getReport()).includes('glibcVersionRuntime');
}

/** Everything that decides whether a binary from another machine runs here. */
export function platformTag(): string {
  const libc = process.platform === 'linux' ? (usesMusl() ? '-musl' : '-glibc') : '';
  return `${process.platform}-${process.arch}${libc}`;
}
