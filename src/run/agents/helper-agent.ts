import {isSandboxed} from '../../core/options.js';
import type {HarnessEntry} from '../../core/scenario/scenario.js';
import {prepareEnvironment} from '../workspace/job-environment.js';
import type {RunningJob} from '../job/running-job.js';
import {AgentSession} from './agent-session.js';
import {Workspace} from '../workspace/workspace.js';

type HelperAgent = {
  /** Throws if it answers nothing. */
  ask(prompt: string): Promise<string>;
  close(): Promise<void>;
};

type HelperAgentRequest = {
  role: 'judge' | 'user';
  track: string;
  entry: HarnessEntry;
  /** Default: an empty directory. */
  workDir?: string;
  timeoutMs: number;
};

/** A judge or a simulated user: isolated like a job, with no skills, servers or mocks. */
export async function startHelperAgent(
  request: HelperAgentRequest,
  job: RunningJob,
): Promise<HelperAgent> {
  const {run} = job;
  const {suite} = job.case;
  const ready = await run.installedTools.ready(request.entry, suite, 'default');
  const workspace = new Workspace(run.host.repositoryRoot);
  let session: AgentSession;
  try {
    const env = await prepareEnvironment(job, workspace);
    const sandbox = isSandboxed(job.case, run.options)
      ? await import('../sandbox/open-sandbox.js').then(({openHelperSandbox}) =>
          openHelperSandbox(job, {...request, ready, workspace}),
        )
      : undefined;
    session = new AgentSession(job, {
      ...request,
      ready,
      workspace,
      sandbox,
      env: {...env, ...(await sandbox?.route(env))},
      permissionMode: 'default',
      mcpServers: {},
      skills: [],
      multiTurn: request.role === 'user',
      signal: AbortSignal.any([job.signal, deadline(request, () => session.outage)]),
    });
  } catch (error) {
    await workspace.close();
    throw error;
  }
  return {
    async ask(prompt) {
      const {finalMessage, gaveUp = ''} = await session.send(prompt);
      if (!finalMessage?.trim())
        throw new Error(`The ${request.role} gave no answer. ${gaveUp}`.trim());
      return finalMessage;
    },
    async close() {
      await session.close();
      if (session.usage) job.record.supportUsage.push(session.usage);
      await workspace.close();
    },
  };
}

function deadline(
  {role, timeoutMs}: HelperAgentRequest,
  outage: () => string | undefined,
): AbortSignal {
  const controller = new AbortController();
  setTimeout(
    () => controller.abort(new Error(`The ${role} ran out of time. ${outage() ?? ''}`.trim())),
    timeoutMs,
  ).unref();
  return controller.signal;
}
