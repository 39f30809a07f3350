import {mkdir} from 'node:fs/promises';
import path from 'node:path';
import type {McpServer} from '../../core/scenario/mcp-server.js';
import {listCredentialFiles} from '../../lib/files/credential-files.js';
import {routeClients} from '../../proxy/client-variables.js';
import {SandboxNetwork} from '../../sandbox/network.js';
import type {ProgramPaths} from '../../sandbox/paths/programs.js';
import {Sandbox, socketsDirOf} from '../../sandbox/sandbox.js';
import type {ReadyHarness} from '../installed-tools.js';
import type {RunningJob} from '../job/running-job.js';
import {JobStop} from '../job/stop.js';
import {listOwnScratchDirs, PROXY_DIR, type Workspace} from '../workspace/workspace.js';
import type {AgentSandbox} from './agent-sandbox.js';
import {Connections, type ConnectionRules} from './connections.js';
import {copyCommonPaths, showScenarioPaths} from './visible-paths.js';

/** A judge's `workDir` is outside its workspace. */
type Confined = {workspace: Workspace; ready: ReadyHarness; workDir?: string};

/** The slowest part of a sandbox to start. It ends with the workspace. */
export async function openNetwork(
  {run, stop}: RunningJob,
  workspace: Workspace,
): Promise<SandboxNetwork> {
  const dir = socketsDirOf(workspace.scratchDir);
  await mkdir(dir, {recursive: true});
  const network = await SandboxNetwork.open({
    programs: await run.installedTools.requireSandbox(),
    dir,
    processes: workspace.processes,
    hostEnv: run.host.env,
    onFault: (message) => stop(new JobStop('errored', 'harness', message)),
  });
  workspace.beforeClose.push(() => network.close());
  return network;
}

/** For the agent under test, which may also use what its scenario names. */
export async function openAgentSandbox(
  job: RunningJob,
  network: SandboxNetwork,
  mcpServers: Record<string, McpServer>,
): Promise<AgentSandbox> {
  const {scenario, suite} = job.case;
  const paths = await copyCommonPaths(job.run);
  showScenarioPaths(paths, job, mcpServers);
  const serverUrls = Object.values(mcpServers).flatMap((server) =>
    server.type !== 'stdio' && URL.canParse(server.url) ? server.url : [],
  );
  const hasSetup = [...scenario.setup, ...(suite.before ?? [])].some(({kind}) => kind === 'shell');
  return open(job, job, network, paths, {
    isClosed: scenario.network === 'mocked-only',
    declaredUrls: [...(scenario.declaredUrls ?? []), ...serverUrls],
    listSetupProcesses: hasSetup
      ? () => [...job.workspace.processes.list(), ...job.listHookProcesses()]
      : undefined,
  });
}

/** For a judge or a simulated user. */
export async function openHelperSandbox(job: RunningJob, helper: Confined): Promise<AgentSandbox> {
  const network = await openNetwork(job, helper.workspace);
  return open(job, helper, network, await copyCommonPaths(job.run), {
    isClosed: false,
    declaredUrls: [],
  });
}

async function open(
  {run}: RunningJob,
  {workspace, ready, workDir = workspace.workDir}: Confined,
  network: SandboxNetwork,
  paths: ProgramPaths,
  rules: ConnectionRules,
): Promise<AgentSandbox> {
  const companion = ready.executable?.companion;
  if (companion) paths.showProgram(companion.command);
  const sandbox = await Sandbox.open({
    programs: await run.installedTools.requireSandbox(),
    dirs: {...workspace, workDir},
    paths,
    secretFiles: listCredentialFiles(run.host.env),
    ownDirs: listOwnScratchDirs(workspace),
    network,
  });
  const connections = new Connections(network, rules);
  workspace.beforeClose.push(() => connections.close());
  const filter = await connections.startFilter(run.host.env);
  await connections.allowOwn(run.gateway.url);
  return {
    connections,
    filter,
    confine: (processes) => sandbox.confine(processes),
    hides: (file) => sandbox.hides(file),
    async route(env, capture) {
      const proxy = new URL(capture?.url ?? filter);
      await connections.forwardSharedPorts(proxy, capture?.watchedPorts ?? []);
      // The capture proxy keeps its certificate in the user's home.
      const certificate = capture?.env.NODE_EXTRA_CA_CERTS;
      if (certificate) paths.mounts.show(certificate);
      const dir = path.join(workspace.scratchDir, PROXY_DIR);
      return capture?.env ?? routeClients(proxy.origin, dir, env);
    },
    publishServers() {
      connections.stopLooking();
      return network.publishAgentServers();
    },
  };
}
