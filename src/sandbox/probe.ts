import {mkdtemp, rm} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {messageOf} from '../core/problem.js';
import type {Processes} from '../core/processes.js';
import {readText} from '../lib/files/inspect.js';
import {clip, oneLine} from '../lib/text.js';
import {findOnPath} from '../process/find-on-path.js';
import {ProcessScope} from '../process/scope.js';
import {confine} from './confine.js';
import {Mounts} from './mounts.js';
import {SandboxNetwork} from './network.js';
import {showSystem} from './paths/system.js';
import {findBubblewrap, type BubblewrapContext, type SandboxPrograms} from './programs.js';

const PROBE_TIMEOUT_MS = 20_000;

/** `problem` and `nextStep` are whole sentences. */
export type SandboxProbe =
  {ok: true; programs: SandboxPrograms} | {ok: false; problem: string; nextStep: string};

/** Kernel settings that forbid a sandbox: the value that does, and one that allows it. */
const KERNEL_SETTINGS = [
  ['kernel.apparmor_restrict_unprivileged_userns', '1', '0'],
  ['kernel.unprivileged_userns_clone', '0', '1'],
  ['user.max_user_namespaces', '0', '15000'],
] as const;

const CONTAINER_STEP =
  'In a container, start it with `--security-opt seccomp=unconfined --security-opt apparmor=unconfined --security-opt systempaths=unconfined`. Elsewhere, allow unprivileged user namespaces.';

/** Finds or installs bubblewrap, and starts one small sandbox in the way that a job does. Never rejects. */
export async function probeSandbox(
  context: Omit<BubblewrapContext, 'processes'>,
): Promise<SandboxProbe> {
  if (process.platform !== 'linux') {
    const nextStep = 'Run dynobox in a Linux container or virtual machine, or turn `sandbox` off.';
    return {ok: false, problem: 'The sandbox works only on Linux.', nextStep};
  }
  const nsenter = findOnPath('nsenter', `${context.hostEnv.PATH ?? ''}:/usr/bin:/bin`);
  if (!nsenter) {
    const problem = 'The sandbox needs nsenter, which is not installed.';
    return {ok: false, problem, nextStep: 'Install the package `util-linux`.'};
  }
  const processes = new ProcessScope();
  let bwrap: string | undefined;
  try {
    bwrap = await findBubblewrap({...context, processes});
    await startOnce({bwrap, nsenter}, processes, context.hostEnv);
    return {ok: true, programs: {bwrap, nsenter}};
  } catch (error) {
    const why = clip(oneLine(messageOf(error)), 700).replace(/\.$/, '');
    if (bwrap) {
      const problem = `The sandbox cannot start on this machine (${why}).`;
      return {ok: false, problem, nextStep: await chooseNextStep(readKernelSetting)};
    }
    return {
      ok: false,
      problem: `The sandbox needs bubblewrap. It is not on PATH, and ${why}.`,
      nextStep: 'Install the package `bubblewrap`, as with `sudo apt-get install bubblewrap`.',
    };
  } finally {
    await processes.close();
  }
}

/** What to do about a sandbox that does not start, given the kernel's settings. */
export async function chooseNextStep(read: (setting: string) => Promise<string>): Promise<string> {
  for (const [name, forbids, allows] of KERNEL_SETTINGS) {
    if ((await read(name)) !== forbids) continue;
    return `Run \`sudo sysctl -w ${name}=${allows}\` first. In a workflow, make that a step before this one.`;
  }
  return CONTAINER_STEP;
}

function readKernelSetting(name: string): Promise<string> {
  return readText(`/proc/sys/${name.replace('.', '/')}`);
}

async function startOnce(
  programs: SandboxPrograms,
  processes: Processes,
  hostEnv: BubblewrapContext['hostEnv'],
): Promise<void> {
  // A socket's path must be short.
  const dir = await mkdtemp(path.join(tmpdir().length > 60 ? '/tmp' : tmpdir(), 'dynobox-probe-'));
  let network: SandboxNetwork | undefined;
  try {
    network = await SandboxNetwork.open({programs, dir, processes, hostEnv, onFault() {}});
    const mounts = new Mounts();
    showSystem(mounts);
    const request = {command: '/bin/sh', args: ['-c', ':'], cwd: '/', env: {}};
    const {code, stderr} = await processes.run({
      ...confine(request, {programs, network, mountArguments: mounts.toArguments('/dev/null')}),
      timeoutMs: PROBE_TIMEOUT_MS,
    });
    if (code !== 0) throw new Error(stderr.trim() || 'it did not answer');
  } finally {
    network?.close();
    await rm(dir, {recursive: true, force: true});
  }
}
