import type {SpawnRequest} from '../core/processes.js';
import type {SandboxNetwork} from './network.js';
import type {SandboxPrograms} from './programs.js';

type Confinement = {programs: SandboxPrograms; network: SandboxNetwork; mountArguments: string[]};

// There is no `--die-with-parent`, because a server that the agent leaves must last until the job ends it.
const ISOLATION = [
  ...['--unshare-user', '--unshare-pid', '--unshare-ipc', '--unshare-uts', '--unshare-cgroup-try'],
  ...['--new-session', '--cap-drop', 'ALL'],
];

/** The same request, run in a sandbox. */
export function confine<Request extends SpawnRequest>(
  request: Request,
  {programs, network, mountArguments}: Confinement,
): Request {
  const {command, args} = network.launcher;
  return {
    ...request,
    command,
    args: [
      ...[...args, programs.bwrap, ...ISOLATION, ...mountArguments],
      ...['--chdir', request.cwd, '--', request.command, ...request.args],
    ],
    // The launchers are not confined, so a relative `LD_LIBRARY_PATH` must not lead them to the agent's files.
    cwd: '/',
    launchers: [command, programs.bwrap],
  };
}
