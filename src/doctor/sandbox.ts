import {messageOf} from '../core/problem.js';
import {InstalledTools} from '../run/installed-tools.js';
import {findOnPath} from '../process/find-on-path.js';
import type {CheckContext, Diagnosis} from './check.js';

/** A sandbox that cannot start is a failure only if a run would ask for one. */
export async function checkSandbox({options, host, agents}: CheckContext): Promise<Diagnosis[]> {
  const subject = 'Sandbox';
  const tools = new InstalledTools({...options, install: false}, host, () => undefined);
  try {
    const {bwrap} = await tools.requireSandbox();
    return [{subject, status: 'passed', message: `${bwrap} works.`}];
  } catch (error) {
    if (process.platform === 'linux' && options.install && !findOnPath('bwrap', host.env.PATH)) {
      const message = 'bubblewrap is not on PATH. The first run with a sandbox fetches it.';
      return [{subject, status: 'warning', message}];
    }
    return agents.some(({isSandboxed}) => isSandboxed)
      ? [{subject, status: 'failed', message: messageOf(error)}]
      : [{subject, status: 'warning', message: `No test asks for it. ${messageOf(error)}`}];
  } finally {
    await tools.close();
  }
}
