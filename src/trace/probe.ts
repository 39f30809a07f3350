import {messageOf} from '../core/problem.js';
import {clip, oneLine} from '../lib/text.js';
import {findOnPath} from '../process/find-on-path.js';
import {ProcessScope} from '../process/scope.js';
import {straceFlags} from './strace-log.js';

const PROBE_TIMEOUT_MS = 20_000;
const IS_TRACED =
  'while read -r key value; do [ "$key" = TracerPid: ] && [ "$value" != 0 ] && exit 0; done < /proc/self/status; exit 1';

/** The path of a strace that works here, or why there is none. `reason` follows "because". */
export type TracerProbe = {strace: string} | {reason: string};

/** Traces one small program with the real flags, since a container can forbid tracing and an old strace lacks some. */
export async function probeTracer(searchPath: string | undefined): Promise<TracerProbe> {
  if (process.platform !== 'linux') return {reason: 'only Linux has strace'};
  const strace = findOnPath('strace', searchPath);
  if (!strace)
    return {reason: 'strace is not installed (on Debian or Ubuntu: `apt-get install strace`)'};
  const processes = new ProcessScope();
  const {code, stderr} = await processes
    .run({
      command: strace,
      args: [...straceFlags('/dev/null', true), '/bin/sh', '-c', IS_TRACED],
      cwd: '/',
      env: {PATH: searchPath ?? ''},
      timeoutMs: PROBE_TIMEOUT_MS,
    })
    .catch((error: unknown) => ({code: undefined, stderr: messageOf(error)}));
  await processes.close();
  if (code === 0) return {strace};
  const said = clip(oneLine(stderr.trim().split('\n').at(-1) ?? ''), 200);
  return {reason: `strace does not work here${said && ` (${said})`}`};
}
