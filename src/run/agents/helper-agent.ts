import type {HarnessEntry} from '../../core/scenario/scenario.js';
import {stepEnvironment} from '../workspace/environment.js';
import type {JobScope} from '../job/job-context.js';
import {Participant} from './agent-session.js';
import {Workspace} from '../workspace/workspace.js';

type SupportingRole = {
  /** Throws if it answers nothing. */
  ask(prompt: string): Promise<string>;
  close(): Promise<void>;
};

type RoleRequest = {
  role: 'judge' | 'user';
  track: string;
  entry: HarnessEntry;
  /** Default: an empty directory. */
  workDir?: string;
  timeoutMs: number;
};

/** A judge or a simulated user: isolated like a job, with no skills, servers or mocks. */
export async function castRole(request: RoleRequest, scope: JobScope): Promise<SupportingRole> {
  const {job, context, access} = scope;
  const {suite} = job.case;
  const ready = await context.toolbox.ready(request.entry, suite, 'default');
  const workspace = new Workspace(context.host.repositoryRoot);
  let participant: Participant;
  try {
    participant = new Participant(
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
        signal: AbortSignal.any([scope.signal, deadline(request, () => participant.outage)]),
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
      const {finalMessage} = await participant.send(prompt);
      if (!finalMessage?.trim()) throw new Error(`The ${request.role} gave no answer.`);
      return finalMessage;
    },
    async close() {
      await participant.close();
      if (participant.usage) scope.supportUsage.push(participant.usage);
      Object.assign(scope.tracks, participant.recorded);
      await workspace.close();
    },
  };
}

function deadline({role, timeoutMs}: RoleRequest, outage: () => string | undefined): AbortSignal {
  const controller = new AbortController();
  setTimeout(
    () => controller.abort(new Error(`The ${role} ran out of time. ${outage() ?? ''}`.trim())),
    timeoutMs,
  ).unref();
  return controller.signal;
}
