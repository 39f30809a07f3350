import {cpSync, existsSync, rmSync, statSync} from 'node:fs';
import path from 'node:path';
import {installTool} from '../../../src/harness/install/install-tool.js';
import {ProcessScope} from '../../../src/process/scope.js';
import {baseEnv} from '../../support/base-env.js';
import {startRegistry} from '../../support/agents/registry.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const tool = {
  name: 'demo',
  binary: 'demo',
  npm: {
    package: 'demo',
    version: '1.0.0',
    locate(nodeModules) {
      const command = path.join(nodeModules, 'demo/demo');
      return existsSync(command) ? {command, args: []} : undefined;
    },
  },
};
const processes = new ProcessScope();
let registry;

beforeAll(async () => {
  registry = await startRegistry([]);
  const publish = (version, script) =>
    registry.publish('demo', version, {demo: `#!/bin/sh\n${script}\n`}, {bin: {demo: 'demo'}});
  publish('0.9.0', 'echo cannot start >&2; exit 1');
  publish('1.0.0', 'echo 1.0.0');
  publish('1.1.0', 'echo 1.1.0');
});
afterAll(() => Promise.all([registry.close(), processes.close()]));

function machine(fields = {}) {
  const warnings = [];
  const hostEnv = {...baseEnv(tempDir()), ...registry.env};
  const warn = (message) => warnings.push(message);
  return {
    toolsDir: tempDir(),
    install: true,
    versions: {},
    hostEnv,
    processes,
    info() {},
    warn,
    warnings,
    ...fields,
  };
}

it('installs once, saves at once, then needs no registry: from the tool cache or the remote one', async () => {
  const saved = new Map();
  const remoteCache = {
    save: async (key, dir) => cpSync(dir, saved.set(key, tempDir()).get(key), {recursive: true}),
    restore: async (key, dir) =>
      saved.has(key) && (cpSync(saved.get(key), dir, {recursive: true}) ?? true),
  };
  const context = machine({remoteCache});
  const installed = await installTool(tool, context);
  expect([...saved.keys()]).toEqual([
    expect.stringMatching(`${process.platform}-${process.arch}.*demo-1\\.0\\.0$`),
  ]);

  expect(statSync(path.join(installed.command, '../../..')).mode & 0o777).toBe(0o755);

  const requests = registry.requests.length;
  expect(await installTool(tool, {...context, remoteCache: undefined})).toEqual(installed);
  rmSync(context.toolsDir, {recursive: true});
  expect(await installTool(tool, context)).toEqual(installed);
  expect(registry.requests).toHaveLength(requests);
});

it('resolves a tag to a version, and only warns of a broken cache', async () => {
  const remoteCache = {
    restore: async (_, dir) =>
      writeFiles(dir, {'node_modules/demo/demo': '#!/bin/sh\nexit 1'}) ?? true,
    save: () => Promise.reject(new Error('cache is down')),
  };
  const context = machine({remoteCache, versions: {demo: 'latest'}});
  const {command, version} = await installTool(tool, context);
  expect(version).toBe('1.1.0');
  expect((await processes.run({command, args: [], cwd: '/', env: {}})).stdout).toBe('1.1.0\n');
  expect(context.warnings).toEqual([
    expect.stringContaining('Could not use the cached demo'),
    expect.stringContaining('cache is down'),
  ]);
});

it('refuses a program that does not run, and keeps nothing of it', async () => {
  const context = machine({versions: {demo: '0.9.0'}});
  await expect(installTool(tool, context)).rejects.toThrow('cannot start');
  await expect(installTool(tool, context)).rejects.toThrow('cannot start');
});

it('uses PATH when told not to install', async () => {
  const bin = tempDir({demo: '#!/bin/sh\necho demo 3.2.1'});
  const installed = await installTool(tool, machine({install: false, hostEnv: {PATH: bin}}));
  expect(installed).toEqual({command: `${bin}/demo`, args: [], version: '3.2.1'});
  await expect(installTool(tool, machine({install: false}))).rejects.toThrow(
    'demo was not found on PATH',
  );
});
