import {harness} from '../../../src/harness/codex/index.js';
import {ProcessScope} from '../../../src/process/scope.js';
import {baseEnv, SYSTEM_PATH} from '../../support/base-env.js';
import {converse} from '../../support/agents/converse.js';
import {codexCall} from '../../support/agents/native-steps.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {tempDir} from '../../support/temp-dir.js';
import {testTool} from '../../support/tools.js';

let model;
beforeEach(async () => void (model = await startScriptedModel()));
afterEach(() => model.close());

const run = (steps, options = {}) =>
  converse(harness, {model, prompts: [model.script(steps)], ...options});

test('a run in which the hook is silent throws', async () => {
  const {error} = await run([{shell: 'rm -rf junk'}], {entry: {flags: {disable: 'hooks'}}});
  expect(error?.message).toMatch(/hook did not see/);
});

test('the check for a git repository can be kept', async () => {
  const {error} = await run([], {
    permissionMode: 'default',
    entry: {flags: {'skip-git-repo-check': false}},
  });
  expect(error?.message).toMatch(/skip-git-repo-check/);
});

test("a setup's own config and the work directory's instructions are kept", async () => {
  const files = {
    'AGENTS.md': 'FROM-FILE',
    '../home/.codex/config.toml': 'developer_instructions = "FROM-SETUP"',
  };
  const {error} = await run([], {files});
  expect(error).toBeUndefined();
  expect(JSON.stringify(model.requests)).toContain('FROM-FILE');
  expect(JSON.stringify(model.requests)).toContain('FROM-SETUP');
});

test("a trusted project's MCP servers get our variables, whatever they list", async () => {
  const server = `command = "node"\nargs = ${JSON.stringify(probeServer().args)}`;
  const config = `[mcp_servers.a]\n${server}\n[mcp_servers.b]\n${server}\nenv_vars = ["OTHER"]`;
  const steps = ['a', 'b'].map((name) => codexCall(`mcp__${name}__get_env`, {names: ['OURS']}));
  const {calls} = await run(steps, {
    entry: {flags: {trust: true}},
    env: {OURS: 'given'},
    files: {'.codex/config.toml': config},
  });
  expect(calls.map((call) => call.output)).toEqual(['OURS=given', 'OURS=given']);
});

test('unattended mode can commit to a repository that setup made', async () => {
  const files = {
    '.git/HEAD': 'ref: refs/heads/main\n',
    '.git/objects/.k': '',
    '.git/refs/heads/.k': '',
  };
  const commit = 'git -c user.name=t -c user.email=t@example.com commit --allow-empty -m x';
  const {calls} = await run([{shell: commit}], {permissionMode: 'unattended', files});
  expect(calls).toMatchObject([{outcome: 'ok', output: expect.stringContaining('root-commit')}]);
});

test('on macOS, default mode refuses a CLI mock before the agent starts', async () => {
  const executable = await testTool(harness.tool);
  const scenario = {assertions: [], mocks: {cli: {gh: {}}}};
  const {platform} = process;
  Object.defineProperty(process, 'platform', {value: 'darwin'});
  const {error} = await run([], {executable, scenario, permissionMode: 'default'}).finally(() =>
    Object.defineProperty(process, 'platform', {value: platform}),
  );
  expect(error?.message).toMatch(/blocks the mock of gh.*`unattended`/);
  expect(model.requests).toEqual([]);
});

test('default mode denies the network', async () => {
  const {calls} = await run([{shell: `curl -sS ${model.url}`}], {permissionMode: 'default'});
  expect(calls).toMatchObject([{outcome: 'denied'}]);
});

async function preflight(permissionMode, env = {}) {
  const [scratchDir, processes] = [tempDir(), new ProcessScope()];
  const executable = await testTool(harness.tool);
  await harness
    .preflight({
      executable,
      permissionMode,
      // As in a run, TMPDIR is apart. With its home inside it, Codex does not make the link to
      // itself that an older bubblewrap needs.
      env: {...baseEnv(scratchDir), TMPDIR: tempDir(), ...env},
      scratchDir,
      processes,
    })
    .finally(() => processes.close());
}

test('the probe accepts a working sandbox', async () => {
  await expect(preflight('default')).resolves.toBeUndefined();
});

(process.platform === 'linux' ? describe : describe.skip)('where the sandbox cannot start', () => {
  // Codex prefers the system's bubblewrap. This one fails as it does under Ubuntu's AppArmor policy.
  const bwrap = `#!/bin/sh
[ "$1" = --help ] && echo '--argv0 --perms --as-pid-1 --ro-bind-fd' && exit
echo 'bwrap: loopback: Failed RTM_NEWADDR: Operation not permitted' >&2; exit 1`;
  const broken = () => ({PATH: `${tempDir({bwrap})}:${SYSTEM_PATH}`});
  const FIX = /RTM_NEWADDR[^]*sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0/;

  test('the probe names the fix, unless no sandbox is needed', async () => {
    await expect(preflight('unattended', broken())).rejects.toThrow(FIX);
    await preflight('dangerous', broken());
  });

  test('a command makes the turn throw, though Codex exits with 0', async () => {
    const {error} = await run([{shell: 'ls'}], {permissionMode: 'default', env: broken()});
    expect(error?.message).toMatch(FIX);
  });
});
