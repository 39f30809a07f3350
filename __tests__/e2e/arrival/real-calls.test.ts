import {probeServer} from '../../support/agents/probe-server.js';
import {runCli} from '../../support/run-cli.js';
import {installNamed} from '../../support/run-suite.js';
import {tempDir} from '../../support/temp-dir.js';

const json = JSON.stringify;
const {command, args} = probeServer();
const SERVER = {command, args};
const FILES = {
  'fixtures/.mcp.json': json({mcpServers: {my_docs: SERVER}}),
  'fixtures/.gemini/settings.json': json({mcpServers: {my_docs: SERVER}}),
  'fixtures/.pi/mcp.json': json({mcpServers: {my_docs: SERVER}}),
  'fixtures/opencode.json': json({mcp: {my_docs: {type: 'local', command: [command, ...args]}}}),
  'fixtures/.codex/config.toml': `[mcp_servers.my_docs]\ncommand = ${json(command)}\nargs = ${json(args)}\ndefault_tools_approval_mode = "approve"`,
  'kit/.claude-plugin/plugin.json': json({
    name: 'kit',
    mcpServers: {stock: {command, args: [...args, '']}},
  }),
};

test("checks the calls to declared servers, the project's and a plugin's", async () => {
  const scenario = (name: string, servers: string[], ids: string[], fields = {}) => ({
    name,
    prompt: 'Go.',
    harnesses: ids.map((id) => ({
      id,
      permissionMode: 'unattended',
      ...(id === 'codex' && {flags: {trust: true}}),
    })),
    assertions: servers.flatMap((server) => [
      {type: 'mcp.called', server, tool: 'get-env', input: {names: [server]}},
      {type: 'mcp.notCalled', server, tool: 'get-env', input: {names: ['other']}},
      {type: 'mcp.notCalled', server, tool: 'get-env'},
    ]),
    ...fields,
  });
  const cassette = (servers: string[]) =>
    json({
      version: 1,
      tracks: {
        agent: [
          ...servers.map((server) => ({mcp: {server, tool: 'get-env', input: {names: [server]}}})),
          {say: 'Done.'},
        ],
      },
    });
  const [some, all] = [
    ['probe', 'my_docs'],
    ['probe', 'my_docs', 'stock'],
  ];
  const cwd = tempDir({
    ...FILES,
    'a.dyno.yaml': json({
      mcpServers: {probe: probeServer()},
      scenarios: [
        scenario('all', all, ['claude-code', 'codex'], {plugins: ['kit']}),
        scenario('some', some, ['gemini', 'opencode', 'pi']),
      ],
    }),
    '__cassettes__/a.dyno.yaml/all.yaml': cassette(all),
    '__cassettes__/a.dyno.yaml/some.yaml': cassette(some),
  });
  await installNamed(['gemini', 'opencode', 'pi']);
  const {jobs, problems} = (await runCli(['run', '--mode', 'replay'], {cwd})).report();
  expect(problems).toEqual([]);
  expect(jobs).toHaveLength(5);
  for (const {harness, reason, assertions, scenario} of jobs) {
    expect([harness.id, reason, assertions.map(({status}) => status)]).toEqual([
      harness.id,
      undefined,
      (scenario.name === 'all' ? all : some).flatMap(() => ['passed', 'passed', 'failed']),
    ]);
  }
});
