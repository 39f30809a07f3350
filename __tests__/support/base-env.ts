import {tmpdir} from 'node:os';
import path from 'node:path';

/** Our own Node and the system's programs, and nothing that the developer has installed. */
export const SYSTEM_PATH = [
  ...new Set([path.dirname(process.execPath), '/usr/bin', '/bin', '/usr/sbin', '/sbin']),
].join(path.delimiter);

/** A cleared environment around a throwaway home. */
export function baseEnv(home: string) {
  return {
    PATH: SYSTEM_PATH,
    HOME: home,
    TMPDIR: tmpdir(),
    LANG: 'C.UTF-8',
    SHELL: '/bin/bash',
    IS_SANDBOX: '1',
  };
}
