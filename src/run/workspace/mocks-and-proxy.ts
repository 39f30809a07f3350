import path from 'node:path';
import {singleChecks} from '../../core/scenario/assertion.js';
import type {Launch} from '../../core/harness.js';
import {CLI_MOCKS_DIR} from '../../core/job.js';
import type {Observation} from '../../core/observation.js';
import type {Environment} from '../../core/processes.js';
import {destinationOf, hostSpellings, isLoopback} from '../../lib/net/destination.js';
import type {CliMocks} from '../../mocks/cli/cli-mocks.js';
import {createHttpMocks} from '../../mocks/http.js';
import type {McpMocks} from '../../mocks/mcp.js';
import type {CaptureProxy} from '../../proxy/proxy.js';
import type {RunningJob} from '../job/running-job.js';
import {JobStop} from '../job/stop.js';
import {PROXY_DIR} from './workspace.js';

type Job = Pick<RunningJob, 'case' | 'run' | 'ready' | 'workspace' | 'env' | 'stop' | 'sandbox'>;

/** Called when a mock breaks, after which the job cannot be judged. */
type OnFault = (message: string) => void;

type MockObservation = Pick<
  Observation,
  | 'requests'
  | 'uncapturedHosts'
  | 'isProxyOnlyWayOut'
  | 'mockedExecutables'
  | 'cliCalls'
  | 'mockedServers'
  | 'mcpCalls'
  | 'shimmedExecutables'
  | 'shimCalls'
>;

/** The mocks and the proxy around one job's agent. */
export type MocksAndProxy = {
  /** The whole environment of the agent. */
  agentEnv: Environment;
  /** The whole environment of verify commands, which see CLI mocks but not the proxy. */
  verifyEnv: Environment;
  /** The MCP mocks. */
  mcpServers: Launch['mcpServers'];
  /** Call once, when the agent has ended. CLI mocks go on answering until `close`. */
  observe(): Promise<MockObservation>;
  close(): Promise<void>;
};

/** Starts only what the scenario needs, and a shim for each of `shimmed`. Throws, leaving nothing running, if any of it cannot start. */
export async function startMocksAndProxy(job: Job, shimmed: string[] = []): Promise<MocksAndProxy> {
  const onFault = (message: string): void => job.stop(new JobStop('errored', 'mock', message));
  let cli: CliMocks | undefined;
  let mcp: McpMocks | undefined;
  let proxy: CaptureProxy | undefined;
  let proxyEnv: Environment | undefined;
  let closing: Promise<unknown> | undefined;
  const close = async (): Promise<void> => {
    cli?.close();
    await (closing ??= Promise.all([proxy?.close(), mcp?.close()]));
  };
  try {
    cli = await cliMocksFor(job, shimmed, onFault);
    mcp = await mcpMocksFor(job, onFault);
    proxy = await proxyFor(job, onFault, mcp?.url);
    if (mcp) await job.sandbox?.connections.allowOwn(mcp.url);
    const capture = proxy && {...proxy, watchedPorts: listWatchedPorts(job)};
    proxyEnv = (await job.sandbox?.route(job.env, capture)) ?? proxy?.env;
  } catch (error) {
    await close();
    throw error;
  }

  const verifyEnv = {...job.env, ...cli?.env};
  return {
    agentEnv: {...verifyEnv, ...proxyEnv},
    verifyEnv,
    mcpServers: mcp?.servers ?? {},
    observe: async () => ({
      ...((await proxy?.observe()) ?? {requests: [], uncapturedHosts: []}),
      isProxyOnlyWayOut: job.sandbox !== undefined,
      mockedExecutables: Object.keys(job.case.scenario.mocks?.cli ?? {}),
      shimmedExecutables: shimmed,
      ...(cli?.observe() ?? {cliCalls: [], shimCalls: []}),
      mockedServers: Object.keys(job.case.scenario.mocks?.mcp ?? {}),
      mcpCalls: mcp?.observe() ?? [],
    }),
    close,
  };
}

export function cliMocksDir({scratchDir}: Job['workspace']): string {
  return path.join(scratchDir, CLI_MOCKS_DIR);
}

async function cliMocksFor(
  job: Job,
  shimmed: string[],
  onFault: OnFault,
): Promise<CliMocks | undefined> {
  const mocks = job.case.scenario.mocks?.cli ?? {};
  if (Object.keys(mocks).length + shimmed.length === 0) return undefined;
  const harness = path.basename(job.ready.harness.tool?.binary ?? '');
  if (Object.hasOwn(mocks, harness)) {
    throw new Error(
      `The scenario mocks ${harness}, which is the agent's own program. Remove that mock, or run the scenario on another harness.`,
    );
  }
  const {startCliMocks} = await import('../../mocks/cli/cli-mocks.js');
  const {workspace, env} = job;
  return startCliMocks({
    mocks,
    shimmed,
    dir: cliMocksDir(workspace),
    homeDir: workspace.homeDir,
    env,
    onFault,
  });
}

async function mcpMocksFor(
  {case: {scenario}}: Job,
  onFault: OnFault,
): Promise<McpMocks | undefined> {
  const mocks = scenario.mocks?.mcp ?? {};
  if (Object.keys(mocks).length === 0) return undefined;
  const {startMcpMocks} = await import('../../mocks/mcp.js');
  return startMcpMocks(mocks, onFault);
}

async function proxyFor(
  {case: {scenario}, workspace: {workDir, scratchDir}, env, run, sandbox}: Job,
  onFault: OnFault,
  mcpUrl: string | undefined,
): Promise<CaptureProxy | undefined> {
  const {hosts, mockFor} = createHttpMocks(scenario.mocks ?? {}, workDir, onFault);
  const checkedHosts = singleChecks(scenario.assertions).flatMap((check) =>
    'endpoint' in check ? hostSpellings(new URL(check.endpoint.url).hostname) : [],
  );
  const watchedHosts = [...new Set([...hosts, ...checkedHosts])];
  const mockedOnly = scenario.network === 'mocked-only';
  if (watchedHosts.length === 0 && !mockedOnly) return undefined;
  const {startProxy} = await import('../../proxy/proxy.js');
  return startProxy({
    watchedHosts,
    ownUrls: [run.gateway.url, mcpUrl].filter((url) => url !== undefined),
    mockedOnly,
    mockFor,
    dir: path.join(scratchDir, PROXY_DIR),
    filter: sandbox?.filter,
    env,
    hostEnv: run.host.env,
  });
}

/** The loopback ports that checks name. */
function listWatchedPorts({case: {scenario}}: Job): number[] {
  return singleChecks(scenario.assertions)
    .flatMap((check) => ('endpoint' in check ? destinationOf(new URL(check.endpoint.url)) : []))
    .flatMap(({hostname, port}) => (isLoopback(hostname) ? port : []));
}
