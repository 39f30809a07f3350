import {readFileSync} from 'node:fs';
import {skillFile} from '../../support/agents/native-steps.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {ALL, describeRows} from './run.js';

const json = (value: object) => JSON.stringify(value, null, 1);
const WORKING = probeServer();
const UNLISTED = probeServer({listError: 'The index is broken'});
const DEAD = {command: 'false', args: []};
const MANIFEST = 'fixtures/kit/.claude-plugin/plugin.json';
const PLUGIN = {flags: {'plugin-dir': 'kit'}};
const CODEX_SERVER = {'fixtures/.codex/config.toml': '[mcp_servers.docs]\ncommand = "false"\n'};

/** The file in which a project names its server `docs`. */
function projectServer(id: string, {command, args}) {
  const file = {gemini: '.gemini/settings.json', pi: '.pi/mcp.json'}[id] ?? '.mcp.json';
  return {files: {[`fixtures/${file}`]: json({mcpServers: {docs: {command, args}}})}};
}

describeRows((id) => [
  {
    name: "a declared server and the project's both work",
    on: ['claude-code', 'gemini', 'pi'],
    ...projectServer(id, WORKING),
    scenario: {mcpServers: {probe: WORKING}},
  },
  {
    name: "a server's script is the work directory's, else the one beside the dyno",
    on: ['claude-code', 'codex'],
    files: {
      'tools/server.cjs': readFileSync(WORKING.args[0], 'utf8'),
      'fixtures/both.cjs': readFileSync(WORKING.args[0], 'utf8'),
      'both.cjs': 'process.exit(1)',
    },
    scenario: {
      mcpServers: {
        beside: {type: 'stdio', command: 'node', args: ['tools/server.cjs']},
        fixture: {type: 'stdio', command: 'node', args: ['./both.cjs']},
      },
    },
  },
  {
    name: 'a declared server whose tools/list fails',
    on: ALL,
    scenario: {mcpServers: {docs: UNLISTED}},
    errs: /docs/,
  },
  {
    name: "a project's server whose tools/list fails",
    on: ['claude-code', 'gemini'],
    ...projectServer(id, UNLISTED),
    errs: /docs/,
  },
  {name: "a project's dead server", on: ['gemini', 'pi'], ...projectServer(id, DEAD), errs: /docs/},
  {
    name: 'a trailing comma',
    on: ['claude-code', 'gemini', 'pi'],
    files: Object.fromEntries(
      Object.keys(projectServer(id, DEAD).files).map((file) => [file, '{\n"mcpServers": {},\n}']),
    ),
    errs: /\.json:\d: This is not valid JSON/,
  },
  {
    name: 'a url with no type',
    on: ['claude-code'],
    files: {'fixtures/.mcp.json': json({mcpServers: {docs: {url: 'https://docs.test/mcp'}}})},
    errs: /"docs".*type/,
  },
  {
    name: 'a server that the project turns off',
    on: ['claude-code'],
    files: {
      ...projectServer(id, DEAD).files,
      'fixtures/.claude/settings.json': json({disabledMcpjsonServers: ['docs']}),
    },
  },
  {
    name: "an untrusted project's server",
    on: ['codex'],
    files: CODEX_SERVER,
    warns: /"docs" is not started/,
  },
  {
    name: "an untrusted project's server that a check names",
    on: ['codex'],
    files: CODEX_SERVER,
    holds: [{type: 'tool.notCalled', tool: 'mcp'}],
    errs: /"docs" is not started.*trust: true/,
  },
  {
    name: 'a plugin that works',
    on: ['claude-code'],
    files: {
      [MANIFEST]: json({name: 'kit'}),
      'fixtures/kit/skills/tidy/SKILL.md': skillFile('tidy'),
      'fixtures/kit/skills/tea/SKILL.md': skillFile('brew'),
      'fixtures/kit/.mcp.json': json({mcpServers: {docs: WORKING}}),
    },
    harness: PLUGIN,
    check: (_job, sent) => expect(sent).toContain('kit:tidy'),
  },
  {
    name: 'a plugin with a corrupt manifest',
    on: ['claude-code'],
    files: {[MANIFEST]: '{"name": "kit",'},
    harness: PLUGIN,
    errs: /A plugin did not load/,
  },
  {name: 'a plugin that is not there', on: ['claude-code'], harness: PLUGIN, errs: /plugin/},
  {
    name: "a plugin whose server's config is corrupt",
    on: ['claude-code'],
    files: {[MANIFEST]: json({name: 'kit'}), 'fixtures/kit/.mcp.json': '{"mcpServers": {},}'},
    harness: PLUGIN,
    errs: /plugin/,
  },
  {
    name: "a plugin's server whose tools/list fails",
    on: ['claude-code'],
    files: {
      [MANIFEST]: json({name: 'kit'}),
      'fixtures/kit/.mcp.json': json({mcpServers: {docs: UNLISTED}}),
    },
    harness: PLUGIN,
    errs: /docs/,
  },
]);
