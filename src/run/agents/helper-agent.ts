import type {HarnessEntry} from '../../core/scenario/scenario.js';
import {stepEnvironment} from '../workspace/environment.js';
import type {JobContext} from '../job/job-context.js';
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
  scope: JobContext,
): Promise<HelperAgent> {
  const {job, context, access} = scope;
  const {suite} = job.case;
  const ready = await context.installedTools.ready(request.entry, suite, 'default');
  const workspace = new Workspace(context.host.repositoryRoot);
  let session: AgentSession;
  try {
    session = new AgentSession(
      {
        ...request,
        testCase: job.case,
        ready,
        access,
        workspace,
        env: stepEnvironment(suite, context, workspace.variables),
        permissionMode: 'default',
        mcpServers: {},
        skills: [],
        multiTurn: request.role === 'user',
        signal: AbortSignal.any([scope.signal, deadline(request, () => session.outage)]),
        onFault: (stop) => scope.stop(stop),
        onSpend: (tokens) => scope.spend(tokens),
      },
      context,
    );
  } catch (error) {
    await workspace.close();
    throw error;
  }
  return {
    async ask(prompt) {
      const {finalMessage} = await session.send(prompt);
      if (!finalMessage?.trim()) throw new Error(`The ${request.role} gave no answer.`);
      return finalMessage;
    },
    async close() {
      await session.close();
      if (session.usage) scope.supportUsage.push(session.usage);
      Object.assign(scope.tracks, session.recorded);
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
