import {mkdirSync} from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import path from 'node:path';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {shell} from '../../../src/core/processes.js';
import {ProcessScope} from '../../../src/process/scope.js';
import {startMocksAndProxy} from '../../../src/run/workspace/mocks-and-proxy.js';
import {baseEnv} from '../base-env.js';
import {tempDir, writeFiles} from '../temp-dir.js';

const cleanups = [];
let hostHome;

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

/** A job's mocks and proxy with no agent: `sh` runs commands as the agent would. */
export async function surround(scenario, {files = {}, home = {}, env = {}, ...request} = {}) {
  // Awkward on purpose: these paths end up in shell scripts and in NODE_OPTIONS.
  const root = path.join(tempDir(), `it's a "job"`);
  const [workDir, homeDir, scratchDir] = ['work', 'home', 'scratch'].map((name) => {
    mkdirSync(path.join(root, name), {recursive: true});
    return path.join(root, name);
  });
  writeFiles(workDir, files);
  writeFiles(homeDir, home);
  const processes = new ProcessScope();
  cleanups.push(() => processes.close());
  const faults = [];
  const mocksAndProxy = await startMocksAndProxy({
    case: {scenario: {assertions: [], ...scenario}},
    workspace: {workDir, homeDir, scratchDir, processes},
    env: {...baseEnv(homeDir), npm_config_update_notifier: 'false', ...env},
    stop: ({message}) => faults.push(message),
    ready: {harness: {tool: {binary: request.harnessBinary}}},
    run: {
      gateway: {url: request.gatewayUrl},
      host: {env: {HOME: (hostHome ??= tempDir()), ...request.hostEnv}},
    },
  });
  cleanups.push(() => mocksAndProxy.close());
  const sh = (command, withEnv = mocksAndProxy.agentEnv) =>
    processes.run({...shell(command), cwd: workDir, env: withEnv, keepBytes: 4 << 20});
  return {...mocksAndProxy, sh, faults, workDir, scratchDir, processes};
}

/** A scenario with a check on each URL, so that its host is watched. */
export function watching(...urls) {
  const check = (url) => ({type: 'http.called', endpoint: {key: 'key', method: 'GET', url}});
  return {assertions: urls.map(check)};
}

/** A loopback server, closed after the test. With an `identity` it speaks TLS. */
export async function serve(handler, identity?) {
  const server = identity ? https.createServer(identity, handler) : http.createServer(handler);
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await listenOnLoopback(server);
  cleanups.push(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const {port} = server.address();
  return {server, port, url: `${identity ? 'https' : 'http'}://127.0.0.1:${port}`};
}

/** One line for each request that was recorded. */
export function lines({requests}) {
  return requests.map((r) => `${r.method} ${r.url} ${r.status ?? '-'} ${r.answeredBy}`);
}
