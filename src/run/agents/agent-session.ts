import path from 'node:path';
import type {Conversation, Launch, Turn} from '../../core/harness.js';
import {totalTokens, type Usage} from '../../core/observation.js';
import type {Environment, Processes} from '../../core/processes.js';
import type {Key, Upstream} from '../../core/provider.js';
import type {Track} from '../../gateway/cassette/cassette.js';
import type {Session} from '../../gateway/gateway.js';
import {installPlugins} from '../../harness/plugins/install.js';
import {ActivityRecorder} from '../../harness/recorder.js';
import type {RunningJob} from '../job/running-job.js';
import {grantedVariables, withoutModelKeys} from '../workspace/environment.js';
import {upstreamNameFor, type ModelAccess} from '../model-access.js';
import {JobStop} from '../job/stop.js';
import type {ReadyHarness} from '../installed-tools.js';
import type {AgentSandbox} from '../sandbox/agent-sandbox.js';
import {Arrival} from './arrival.js';
import type {Workspace} from '../workspace/workspace.js';

type AgentSessionRequest = Pick<
  Launch,
  'role' | 'permissionMode' | 'mcpServers' | 'skills' | 'multiTurn' | 'timeoutMs' | 'signal'
> & {
  ready: ReadyHarness;
  /** Its part of the cassette. */
  track: string;
  workspace: Workspace;
  /** Default: the workspace's. */
  workDir?: string;
  /** Default: the workspace's. */
  processes?: Processes;
  sandbox?: AgentSandbox;
  env: Environment;
  onProduced?(characters: number): void;
  /** Awaited before the model is asked for a reply. After `false`, end the agent. */
  mayContinue?: () => Promise<boolean>;
  /** Awaited before any request for a reply is passed on. */
  beforeRequest?: () => Promise<void>;
};

/** One agent CLI in one job, as the agent under test, a judge or the simulated user. */
export class AgentSession {
  readonly recorder: ActivityRecorder;
  /** It has answered, and has not been asked anything since. */
  idle = false;
  /** Only the agent under test has one. */
  readonly arrival: Arrival | undefined;
  private readonly gatewaySession: Session | undefined;
  private readonly launch: Launch;
  private conversation: Conversation | undefined;
  private spent = 0;
  private closed = false;

  constructor(
    private readonly job: Pick<RunningJob, 'case' | 'run' | 'access' | 'stop' | 'spend' | 'record'>,
    private readonly request: AgentSessionRequest,
  ) {
    const {run} = job;
    const {
      ready,
      workspace,
      workDir = workspace.workDir,
      processes = workspace.processes,
    } = request;
    const {harness, entry} = ready;
    const {homeDir, scratchDir} = workspace;
    const provider = harness.provider(entry);
    const upstreamName = upstreamNameFor(harness, entry);
    const upstream = upstreamName && run.options.upstreams[upstreamName];
    // A replay speaks the provider's own dialect, so that a cassette plays wherever it was recorded.
    const live = job.access.kind === 'replay' ? undefined : upstream;
    this.gatewaySession =
      upstreamName &&
      run.gateway.open({
        provider: upstreamName,
        source: chooseSource(job.access, request.track),
        paths: {
          workDir,
          homeDir,
          jobDir: workspace.root,
          repositoryRoot: run.host.repositoryRoot,
        },
        redactor: run.host.redactor,
        onFault: ({cause, message}) => job.stop(new JobStop('errored', cause, message)),
        onRequest: (asked) => this.arrival?.onRequest(asked),
        mayContinue: request.mayContinue,
        beforeRequest: request.beforeRequest,
        onUsage: (total) => this.spend(total),
      });
    this.recorder = new ActivityRecorder(
      path.join(scratchDir, 'transcript.jsonl'),
      run.host.redactor,
      (characters) => request.onProduced?.(characters),
    );
    const {required = [], optional = []} = harness.variables?.(entry) ?? {};
    const env = {...request.env, ...grantedVariables([...required, ...optional], run)};
    this.launch = {
      ...request,
      executable: ready.executable,
      entry,
      scenario: job.case.scenario,
      workDir,
      homeDir,
      scratchDir,
      processes: request.sandbox?.confine(processes) ?? processes,
      isSandboxed: request.sandbox !== undefined,
      env: provider ? withoutModelKeys(env, Object.values(run.options.upstreams)) : env,
      gateway: provider &&
        this.gatewaySession && {
          provider,
          url: run.gateway.url,
          token: this.gatewaySession.token,
          kind: chooseKeyKind(upstream),
          cloud: live?.cloud,
          cliVariables: upstream?.cloud && !live ? undefined : upstream?.cliVariables,
        },
      upstreamHost: live && new URL(live.baseUrl).host,
      whyCutShort: () => this.gatewaySession?.whyCutShort(),
      recorder: this.recorder,
    };
    if (request.role !== 'agent') return;
    const isAdapter = job.case.suite.harnesses?.[entry.id] !== undefined;
    this.arrival = new Arrival(this.launch, this.recorder, {
      harness,
      isAdapter,
      repositoryRoot: run.host.repositoryRoot,
    });
  }

  /** The gateway's count, which includes sub-agents, with the CLI's own cost. A replay bills nothing. */
  get usage(): Usage | undefined {
    if (this.job.access.kind === 'replay') return undefined;
    const {reportedUsage} = this.recorder;
    return this.gatewaySession
      ? {...this.gatewaySession.usage(), costUsd: reportedUsage?.costUsd}
      : reportedUsage;
  }

  get isWaitingForModel(): boolean {
    return this.gatewaySession?.isBusy ?? false;
  }

  /** Why the model is keeping it waiting, if it is. */
  get outage(): string | undefined {
    return this.gatewaySession?.outage();
  }

  /** Call when the CLI has ended by itself. Only then can the gateway tell that the CLI gave up on a failed request. */
  finish(): void {
    this.gatewaySession?.finish(this.recorder.toolCalls);
  }

  /** After an abort this throws the abort's reason, not the CLI's own error about being stopped. */
  async send(prompt: string): Promise<Turn> {
    const {signal} = this.launch;
    this.idle = false;
    try {
      signal.throwIfAborted();
      this.conversation ??= await this.open();
      await this.arrival?.beforeTurn(prompt);
      this.recorder.message('user', prompt);
      const turn = await this.conversation.send(prompt);
      // A CLI may give its answer only in its result, or in pieces.
      this.recorder.aside(turn.finalMessage ?? '');
      signal.throwIfAborted();
      if (this.recorder.writeFault)
        throw new Error(`The transcript is incomplete: ${this.recorder.writeFault}`);
      if (this.gatewaySession?.requests === 0)
        throw new Error(`${this.launch.entry.id} ended without asking its model anything.`);
      await this.arrival?.afterTurn();
      this.idle = true;
      return turn;
    } catch (error) {
      // The provider's own words say more than the CLI's account of them.
      if (this.job.access.kind !== 'replay') this.finish();
      signal.throwIfAborted();
      throw error;
    }
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.conversation?.close?.().catch(() => undefined);
    this.gatewaySession?.close();
    this.recorder.close();
    if (this.job.access.kind === 'record' && this.gatewaySession)
      this.job.record.tracks[this.request.track] = this.gatewaySession.recorded(
        this.recorder.toolCalls,
      );
    this.spend(this.usage);
  }

  private async open(): Promise<Conversation> {
    const {launch, job} = this;
    const {harness} = this.request.ready;
    if (launch.role === 'agent' && harness.plugins) {
      launch.plugins = await installPlugins(launch, harness.plugins, job.run.host.repositoryRoot);
    }
    return harness.open(launch);
  }

  private spend(total: Usage | undefined): void {
    const tokens = totalTokens(total) - this.spent;
    this.spent += tokens;
    if (tokens > 0) this.job.spend(tokens);
  }
}

/** The job's token stands in for a signature or a short-lived token as it does for an API key. */
function chooseKeyKind(upstream: Upstream | undefined): Key['kind'] {
  const kind = upstream?.cloud ? undefined : upstream?.credential.kind;
  return kind === 'bearer' || kind === 'oauth' ? kind : 'api-key';
}

function chooseSource(
  access: ModelAccess,
  track: string,
): {kind: 'live' | 'record'} | {kind: 'replay'; track: Track} {
  if (access.kind !== 'replay') return access;
  const found = access.cassette.tracks[track];
  if (found) return {kind: 'replay', track: found};
  throw new JobStop(
    'errored',
    'cassette',
    `The cassette has no "${track}" track. Add one, or record it again.`,
  );
}
