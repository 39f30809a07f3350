import path from 'node:path';
import type {Environment, Processes} from '../../core/processes.js';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {routeClients} from '../../proxy/client-variables.js';
import {Sandbox} from '../../sandbox/sandbox.js';
import type {ReadyHarness} from '../installed-tools.js';
import type {RunningJob} from '../job/running-job.js';
import {JobStop} from '../job/stop.js';
import {listOwnScratchDirs, PROXY_DIR, type Workspace} from '../workspace/workspace.js';
import {Connections, type ConnectionRules} from './connections.js';
import {copyCommonPaths, showScenarioPaths} from './visible-paths.js';

/** The sandbox around one CLI: the agent under test, a judge or a simulated user. */
export class AgentSandbox {
  private constructor(
    private readonly sandbox: Sandbox,
    private readonly workspace: Workspace,
    readonly connections: Connections,
    /** The only way to the outside. A capture proxy goes in front of it. */
    readonly filter: URL,
    private readonly show: (file: string) => void,
  ) {}

  /** For the agent under test, which may also use what its scenario names. */
  static openForAgent(
    job: RunningJob,
    mcpServers: Record<string, McpServer>,
  ): Promise<AgentSandbox> {
    const {scenario, suite} = job.case;
    const serverUrls = Object.values(mcpServers).flatMap((server) =>
      server.type !== 'stdio' && URL.canParse(server.url) ? server.url : [],
    );
    const hasSetup = [...scenario.setup, ...(suite.before ?? [])].some(
      ({kind}) => kind === 'shell',
    );
    const rules = {
      isClosed: scenario.network === 'mocked-only',
      declaredUrls: [...(scenario.declaredUrls ?? []), ...serverUrls],
      listSetupProcesses: hasSetup
        ? () => [...job.workspace.processes.list(), ...job.listHookProcesses()]
        : undefined,
    };
    return AgentSandbox.open(job, job, rules, mcpServers);
  }

  /** For a judge or a simulated user. `workDir` may be outside its workspace. */
  static openForHelper(job: RunningJob, helper: Confined): Promise<AgentSandbox> {
    return AgentSandbox.open(job, helper, {isClosed: false, declaredUrls: []});
  }

  private static async open(
    job: RunningJob,
    {workspace, ready, workDir = workspace.workDir}: Confined,
    rules: ConnectionRules,
    mcpServers?: Record<string, McpServer>,
  ): Promise<AgentSandbox> {
    const {run} = job;
    const programs = await run.installedTools.requireSandbox();
    const paths = await copyCommonPaths(run);
    const {companion} = ready.executable ?? {};
    if (companion) paths.showProgram(companion.command);
    if (mcpServers) showScenarioPaths(paths, job, mcpServers);
    const sandbox = await Sandbox.open({
      programs,
      dirs: {...workspace, workDir},
      paths,
      secretFiles: [],
      ownDirs: listOwnScratchDirs(workspace),
      processes: workspace.processes,
      hostEnv: run.host.env,
      onFault: (message) => job.stop(new JobStop('errored', 'harness', message)),
    });
    const connections = new Connections(sandbox.network, rules);
    workspace.beforeClose.push(() => {
      connections.close();
      sandbox.network.close();
    });
    const filter = await connections.startFilter(run.host.env);
    await connections.allowOwn(run.gateway.url);
    return new AgentSandbox(sandbox, workspace, connections, filter, (file) =>
      paths.mounts.show(file),
    );
  }

  confine(processes: Processes): Processes {
    return this.sandbox.confine(processes);
  }

  hides(file: string): boolean {
    return this.sandbox.hides(file);
  }

  /**
   * Opens the way out, and returns the variables that send clients along it. That is the filter,
   * unless `capture` is in front of it. `watchedPorts` are the loopback ports that checks name.
   */
  async route(
    env: Environment,
    capture?: {url: string; env: Environment; watchedPorts: number[]},
  ): Promise<Environment> {
    const proxy = new URL(capture?.url ?? this.filter);
    await this.connections.forwardSharedPorts(proxy, capture?.watchedPorts ?? []);
    if (!capture)
      return routeClients(proxy.origin, path.join(this.workspace.scratchDir, PROXY_DIR), env);
    this.show(capture.env.NODE_EXTRA_CA_CERTS ?? '');
    return capture.env;
  }

  /** Lets verify commands, which run outside, reach the servers that the agent has left running. */
  async publishServers(): Promise<void> {
    this.connections.stopLooking();
    await this.sandbox.network.publishAgentServers();
  }
}

type Confined = {workspace: Workspace; ready: ReadyHarness; workDir?: string};
