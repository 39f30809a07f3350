import path from 'node:path';
import {singleChecks} from '../../core/scenario/assertion.js';
import type {Launch} from '../../core/harness.js';
import type {Observation} from '../../core/observation.js';
import type {Environment, Processes} from '../../core/processes.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import type {CliMocks} from '../../mocks/cli/cli-mocks.js';
import {createHttpMocks} from '../../mocks/http.js';
import type {McpMocks} from '../../mocks/mcp.js';
import type {CaptureProxy} from '../../proxy/proxy.js';

type MocksAndProxyRequest = {
  scenario: Scenario;
  workDir: string;
  homeDir: string;
  scratchDir: string;
  /** The job's base environment. */
  env: Environment;
  /** The environment that we were started with. */
  hostEnv: Environment;
  gatewayUrl?: string;
  /** The name or path of the agent's own program. */
  harnessBinary?: string;
  processes: Processes;
  /** A mock broke, so the job cannot be judged. */
  onFault: (message: string) => void;
};

type MockObservation = Pick<
  Observation,
  'requests' | 'uncapturedHosts' | 'mockedExecutables' | 'cliCalls' | 'mcpCalls'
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

/** Starts only what the scenario needs. Throws, leaving nothing running, if any of it cannot start. */
export async function startMocksAndProxy(request: MocksAndProxyRequest): Promise<MocksAndProxy> {
  let cli: CliMocks | undefined;
  let mcp: McpMocks | undefined;
  let proxy: CaptureProxy | undefined;
  let closing: Promise<unknown> | undefined;
  const close = async (): Promise<void> => {
    cli?.close();
    await (closing ??= Promise.all([proxy?.close(), mcp?.close()]));
  };
  try {
    cli = await cliMocksFor(request);
    mcp = await mcpMocksFor(request);
    proxy = await proxyFor(request, mcp?.url);
  } catch (error) {
    await close();
    throw error;
  }

  const verifyEnv = {...request.env, ...cli?.env};
  return {
    agentEnv: {...verifyEnv, ...proxy?.env},
    verifyEnv,
    mcpServers: mcp?.servers ?? {},
    observe: async () => ({
      ...((await proxy?.observe()) ?? {requests: [], uncapturedHosts: []}),
      mockedExecutables: Object.keys(request.scenario.mocks?.cli ?? {}),
      cliCalls: cli?.observe() ?? [],
      mcpCalls: mcp?.observe() ?? [],
    }),
    close,
  };
}

async function cliMocksFor(request: MocksAndProxyRequest): Promise<CliMocks | undefined> {
  const mocks = request.scenario.mocks?.cli ?? {};
  if (Object.keys(mocks).length === 0) return undefined;
  const harness = path.basename(request.harnessBinary ?? '');
  if (Object.hasOwn(mocks, harness)) {
    throw new Error(
      `The scenario mocks ${harness}, which is the agent's own program. Remove that mock, or run the scenario on another harness.`,
    );
  }
  const {startCliMocks} = await import('../../mocks/cli/cli-mocks.js');
  return startCliMocks({...request, mocks, dir: path.join(request.scratchDir, 'cli-mocks')});
}

async function mcpMocksFor({
  scenario,
  onFault,
}: MocksAndProxyRequest): Promise<McpMocks | undefined> {
  const mocks = scenario.mocks?.mcp ?? {};
  if (Object.keys(mocks).length === 0) return undefined;
  const {startMcpMocks} = await import('../../mocks/mcp.js');
  return startMcpMocks(mocks, onFault);
}

async function proxyFor(
  {scenario, workDir, scratchDir, env, hostEnv, gatewayUrl, onFault}: MocksAndProxyRequest,
  mcpUrl: string | undefined,
): Promise<CaptureProxy | undefined> {
  const {hosts, mockFor} = createHttpMocks(scenario.mocks ?? {}, workDir, onFault);
  const checkedHosts = singleChecks(scenario.assertions).flatMap((check) =>
    'endpoint' in check ? new URL(check.endpoint.url).hostname : [],
  );
  const watchedHosts = [...new Set([...hosts, ...checkedHosts])];
  const mockedOnly = scenario.network === 'mocked-only';
  if (watchedHosts.length === 0 && !mockedOnly) return undefined;
  const {startProxy} = await import('../../proxy/proxy.js');
  return startProxy({
    watchedHosts,
    ownUrls: [gatewayUrl, mcpUrl].filter((url) => url !== undefined),
    mockedOnly,
    mockFor,
    dir: path.join(scratchDir, 'proxy'),
    env,
    hostEnv,
  });
}
