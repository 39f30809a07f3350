import {readFileSync} from 'node:fs';
import {claudeCall, codexCall, skillFile} from '../../support/agents/native-steps.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {runCli} from '../../support/run-cli.js';
import {tempDir} from '../../support/temp-dir.js';
import {describeRows} from './run.js';

const json = (value: object) => JSON.stringify(value, null, 1);
const BOTH = ['claude-code', 'codex'];
const MANIFEST = 'tea/.claude-plugin/plugin.json';
const TEA = {
  [MANIFEST]: json({name: 'tea-shop', version: '1.2.0'}),
  'tea/skills/brew/SKILL.md': skillFile('brew'),
};
const IN_ROOT = {command: 'node', args: ['${CLAUDE_PLUGIN_ROOT}/server.cjs']};
const DEAD = {'tea/.mcp.json': json({stock: {command: 'false'}})};
const HOOK = 'touch "$CLAUDE_PLUGIN_ROOT/written" && ls -R "$CLAUDE_PLUGIN_ROOT" > "$HOME/listing"';
const scenario = {plugins: ['tea']};
const verify = (command: string) => ({type: 'verify.command', command, exitCode: 0});

describeRows((id) => {
  const call = (input: object, tool = 'get-env') =>
    id === 'codex'
      ? codexCall(`mcp__stock__${tool.replace('-', '_')}`, input)
      : claudeCall(`mcp__plugin_tea-shop_stock__${tool}`, input);
  const server = id === 'codex' ? {command: 'node', args: ['server.cjs'], cwd: '.'} : IN_ROOT;
  return [
    {
      name: 'skills, hooks and a server load from a copy that has no tests',
      on: BOTH,
      files: {
        ...TEA,
        'tea/server.cjs': `require('dependency');${readFileSync(probeServer().args[0], 'utf8')}`,
        'tea/package.json': '{}',
        'tea/node_modules/dependency/index.js': '',
        'tea/.mcp.json': json({mcpServers: {stock: server}}),
        'tea/hooks/hooks.json': json({
          hooks: {SessionStart: [{hooks: [{type: 'command', command: HOOK}]}]},
        }),
        'tea/evals/answers': '',
        'tea/skills/brew/evals/answers': '',
        'tea/tests/answers.dyno.yaml': '',
        'tea/tests/__cassettes__/answers': '',
      },
      scenario,
      prompt: id === 'codex' ? '$tea-shop:brew' : '/tea-shop:brew',
      steps: [call({names: ['HOME']}), {say: 'Done.'}],
      holds: [
        {type: 'skill.referenced', skill: 'tea-shop:brew'},
        verify('grep written ~/listing && ! grep answers ~/listing'),
        verify('test -n "$(find ~ -name written)"'),
      ],
      check: (_job, sent) => expect(sent).toMatch(/HOME=\S+dynobox-job/),
    },
    {
      name: "a server's error is a call, and a tool that it lacks is none",
      on: BOTH,
      files: {
        ...TEA,
        'tea/server.cjs': readFileSync(probeServer().args[0], 'utf8').replace(
          '{content',
          '{isError: true, content',
        ),
        'tea/.mcp.json': json({stock: server}),
      },
      scenario,
      steps: [call({}), call({}, 'lost'), {say: 'Done.'}],
      holds: [{type: 'mcp.called', server: 'stock', tool: 'get-env'}],
      breaks: [{type: 'mcp.called', server: 'stock', tool: 'lost'}],
    },
    {
      name: 'commands and agents',
      on: BOTH,
      files: {
        ...TEA,
        'tea/commands/order.md': 'Order one tin.',
        'tea/agents/taster.md': skillFile('taster'),
      },
      scenario,
      prompt: id === 'codex' ? 'Go.' : '/tea-shop:order',
      warns: id === 'codex' ? /does not load commands\/ or agents\// : undefined,
      check(_job, sent) {
        for (const text of ['Order one tin.', 'tea-shop:taster'])
          expect(sent.includes(text)).toBe(id !== 'codex');
      },
    },
    {
      name: 'a mock replaces the server, under its tool names',
      on: BOTH,
      files: {...TEA, ...DEAD},
      harness: {permissionMode: 'default'},
      scenario: {
        ...scenario,
        mcpMocks: {
          stock: {
            tools: {
              'get-env': {
                inputSchema: {type: 'object'},
                response: {content: [{type: 'text', text: 'three tins'}]},
              },
            },
          },
        },
      },
      steps: [call({}), {say: 'Done.'}],
      holds: [{type: 'mcp.called', server: 'stock', tool: 'get-env'}],
      check: (_job, sent) => expect(sent).toContain('three tins'),
    },
    {
      name: 'a dead server',
      on: BOTH,
      files: {...TEA, ...DEAD},
      scenario,
      errs: /did not start.*stock|stock.*did not start/s,
    },
    {
      name: 'a manifest that only the CLI refuses',
      on: BOTH,
      files: {[MANIFEST]: json({name: 'tea-shop', [id === 'codex' ? 'keywords' : 'skills']: 3})},
      scenario,
      errs: /A plugin did not load/,
    },
    {
      name: 'hooks that only the CLI refuses',
      on: BOTH,
      files: {...TEA, 'tea/hooks/hooks.json': json({Stop: []})},
      scenario,
      errs: /A plugin did not load/,
    },
    {
      name: 'a server that needs the root variable',
      on: ['codex'],
      files: {...TEA, 'tea/.mcp.json': json({stock: IN_ROOT})},
      scenario,
      holds: [{type: 'tool.notCalled', tool: 'mcp'}],
      errs: /"stock" is not started: Codex does not fill in/,
    },
    {
      name: 'a plugin of only commands',
      on: ['codex'],
      files: {[MANIFEST]: TEA[MANIFEST], 'tea/commands/order.md': ''},
      scenario,
      errs: /has nothing else/,
    },
    {
      name: 'Codex asks no other host for its catalogue',
      on: ['codex'],
      files: TEA,
      scenario: {
        ...scenario,
        network: 'mocked-only',
        endpoints: {catalogue: {method: 'GET', url: 'https://api.github.com/repos/openai/plugins'}},
      },
      steps: [{delayMs: 500}, {say: 'Done.'}],
      holds: [{type: 'http.notCalled', endpoint: 'catalogue'}],
    },
    {
      name: 'a harness without plugins',
      on: ['pi'],
      files: TEA,
      scenario,
      errs: /cannot load plugins/,
    },
  ];
});

test('validate puts each mistake in a plugin on its line', async () => {
  const dyno = (plugin: string) => `plugins: [${plugin}]\nscenarios: [{name: a, prompt: Go}]`;
  const cwd = tempDir({
    'a.dyno.yaml': dyno('tea'),
    'b.dyno.yaml': dyno('market, absent'),
    'market/.claude-plugin/marketplace.json': '{}',
    [MANIFEST]: json({name: 'tea shop', skills: './lost'}),
    'tea/.codex-plugin/plugin.json': '{\n"name": "tea",\n}',
    'tea/hooks/hooks.json': json({hooks: {Stop: [{type: 'command', command: 'true'}]}}),
    'tea/.mcp.json': json({mcpServers: {stock: {}}}),
    'tea/skills/brew/SKILL.md': '---\nname: brew',
  });
  const {code, stderr} = await runCli(['validate'], {cwd});
  expect(code).toBe(1);
  for (const mistake of [
    /plugin\.json:2: error: The plugin needs a "name"/,
    /plugin\.json:3: error: "skills" names \.\/lost/,
    /codex-plugin\/plugin\.json:3: error: This is not a valid JSON/,
    /hooks\.json:3: error: The hooks of "Stop"/,
    /\.mcp\.json:3: error: The MCP server "stock"/,
    /brew\/SKILL\.md:\d: error: The front matter is never closed/,
    /b\.dyno\.yaml:1.*"market" is a marketplace/,
    /b\.dyno\.yaml:1.*"absent" does not exist/,
  ]) {
    expect(stderr).toMatch(mistake);
  }
});
