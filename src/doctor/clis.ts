import {messageOf} from '../core/problem.js';
import {isInstalled} from '../harness/install/install-tool.js';
import {pathWithNode} from '../harness/install/npm.js';
import {uniqueBy} from '../lib/group.js';
import {findOnPath} from '../process/find-on-path.js';
import {InstalledTools} from '../run/installed-tools.js';
import type {Agent, CheckContext, Diagnosis} from './check.js';

/** Makes the checks that a run makes before its first job. It installs nothing, to stay quick. */
export async function checkClis({options, host, agents}: CheckContext): Promise<Diagnosis[]> {
  const tools = new InstalledTools(options, host, () => undefined);
  const check = async (agent: Agent): Promise<Diagnosis> => {
    const {harness, entry, suite, permissionMode, isSandboxed} = agent;
    const subject = `CLI of ${entry.id}`;
    const {tool} = harness;
    const isFromNpm = options.install && entry.command === undefined;
    if (
      tool?.npm &&
      isFromNpm &&
      !isInstalled(tool, {toolsDir: host.toolsDir, hostEnv: host.env})
    ) {
      const label = `${tool.npm.package} ${tool.npm.version} is not installed yet`;
      return findOnPath('npm', pathWithNode(host.env))
        ? {subject, status: 'warning', message: `${label}. The first run installs it.`}
        : {subject, status: 'failed', message: `${label}, and npm is not on PATH. Install npm.`};
    }
    const {executable} = await tools.ready(entry, suite, permissionMode, isSandboxed);
    const message = executable?.version ? `Version ${executable.version} is ready.` : 'Ready.';
    return {subject, status: 'passed', message};
  };
  try {
    const distinct = uniqueBy(agents, ({entry, permissionMode, isSandboxed}) =>
      [entry.id, entry.command, permissionMode, isSandboxed].join(),
    );
    return uniqueBy(
      await Promise.all(
        distinct.map((agent) =>
          check(agent).catch((error: unknown): Diagnosis => ({
            subject: `CLI of ${agent.entry.id}`,
            status: 'failed',
            message: messageOf(error),
          })),
        ),
      ),
      ({subject, message}) => subject + message,
    );
  } finally {
    await tools.close();
  }
}
