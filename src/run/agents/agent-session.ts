import path from 'node:path';
import type {Conversation, Launch, Turn} from '../../core/harness.js';
import type {Case} from '../../core/job.js';
import {totalTokens, type Usage} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import type {Track} from '../../gateway/cassette/cassette.js';
import type {Session} from '../../gateway/gateway.js';
import {ActivityRecorder} from '../../harness/recorder.js';
import type {RunContext} from '../context.js';
import {grantedVariables, withoutModelKeys} from '../workspace/environment.js';
import type {ModelAccess} from '../model-access.js';
import {JobStop} from '../job/stop.js';
import type {ReadyHarness} from '../installed-tools.js';
import type {Workspace} from '../workspace/workspace.js';

type AgentSessionRequest = Pick<
  Launch,
  'role' | 'permissionMode' | 'mcpServers' | 'skills' | 'multiTurn' | 'timeoutMs' | 'signal'
> & {
  testCase: Case;
  ready: ReadyHarness;
  access: ModelAccess;
  /** Its part of the cassette. */
  track: string;
  workspace: Workspace;
  /** Default: the workspace's. */
  workDir?: string;
  env: Environment;
  onFault(stop: JobStop): void;
  onSpend(tokens: number): void;
  onProduced?(characters: number): void;
};

/** One agent CLI in one job, as the agent under test, a judge or the simulated user. */
export class AgentSession {
  readonly recorder: ActivityRecorder;
  /** It has answered, and has not been asked anything since. */
  idle = false;
  private readonly session: Session | undefined;
  private readonly launch: Launch;
  private conversation: Conversation | undefined;
  private spent = 0;
  private closed = false;

  constructor(
    private readonly request: AgentSessionRequest,
    context: RunContext,
  ) {
    const {testCase, ready, workspace, workDir = workspace.workDir} = request;
    const {harness, entry} = ready;
    const {homeDir, scratchDir, processes} = workspace;
    const provider = harness.provider(entry);
    this.session =
      provider &&
      context.gateway.open({
        provider,
        source: sourceOf(request),
        paths: {
          workDir,
          homeDir,
          jobDir: workspace.root,
          repositoryRoot: context.host.repositoryRoot,
        },
        onFault: ({cause, message}) => request.onFault(new JobStop('errored', cause, message)),
        onUsage: (total) => this.spend(total),
      });
    this.recorder = new ActivityRecorder(
      path.join(scratchDir, 'transcript.jsonl'),
      context.host.redactor,
      (characters) => request.onProduced?.(characters),
    );
    const {required = [], optional = []} = harness.variables?.(entry) ?? {};
    const env = {...request.env, ...grantedVariables([...required, ...optional], context)};
    const kind = (provider && context.options.upstreams[provider]?.credential.kind) ?? 'api-key';
    this.launch = {
      ...request,
      executable: ready.executable,
      entry,
      scenario: testCase.scenario,
      workDir,
      homeDir,
      scratchDir,
      processes,
      env: provider ? withoutModelKeys(env) : env,
      gateway: provider &&
        this.session && {provider, url: context.gateway.url, token: this.session.token, kind},
      recorder: this.recorder,
    };
  }

  /** The gateway's count, which includes sub-agents, with the CLI's own cost. A replay bills nothing. */
  get usage(): Usage | undefined {
    if (this.request.access.kind === 'replay') return undefined;
    const {reportedUsage} = this.recorder;
    return this.session
      ? {...this.session.usage(), costUsd: reportedUsage?.costUsd}
      : reportedUsage;
  }

  get recorded(): Record<string, Track> {
    const recording = this.request.access.kind === 'record' && this.session;
    return recording ? {[this.request.track]: recording.recorded()} : {};
  }

  /** Why the model is keeping it waiting, if it is. */
  get outage(): string | undefined {
    return this.session?.outage();
  }

  /** Call when it has ended by itself: only then do some of the gateway's troubles prove to be faults. */
  finish(): void {
    this.session?.finish();
  }

  /** An abort wins over whatever the CLI made of being stopped. */
  async send(prompt: string): Promise<Turn> {
    const {signal} = this.launch;
    this.idle = false;
    try {
      signal.throwIfAborted();
      this.conversation ??= await this.request.ready.harness.open(this.launch);
      this.recorder.message('user', prompt);
      const turn = await this.conversation.send(prompt);
      signal.throwIfAborted();
      if (this.recorder.writeFault)
        throw new Error(`The transcript is incomplete: ${this.recorder.writeFault}`);
      if (this.session?.requests === 0)
        throw new Error(`${this.launch.entry.id} ended without asking its model anything.`);
      this.idle = true;
      return turn;
    } catch (error) {
      // The provider's own words say more than the CLI's account of them.
      if (this.request.access.kind !== 'replay') this.finish();
      signal.throwIfAborted();
      throw error;
    }
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.conversation?.close?.().catch(() => undefined);
    this.session?.close();
    this.recorder.close();
    this.spend(this.usage);
  }

  private spend(total: Usage | undefined): void {
    const tokens = totalTokens(total) - this.spent;
    this.spent += tokens;
    if (tokens > 0) this.request.onSpend(tokens);
  }
}

function sourceOf({
  access,
  track,
}: AgentSessionRequest): {kind: 'live' | 'record'} | {kind: 'replay'; track: Track} {
  if (access.kind !== 'replay') return access;
  const found = access.cassette.tracks[track];
  if (found) return {kind: 'replay', track: found};
  throw new JobStop(
    'errored',
    'cassette',
    `The cassette has no "${track}" track. Add one, or record it again.`,
  );
}
