import {createServer} from 'node:http';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {describeCall} from '../../../src/core/tool-call.js';
import {describeToolUse} from '../../../src/harness/claude-code/calls.js';
import {harness} from '../../../src/harness/claude-code/index.js';
import {converse} from '../../support/agents/converse.js';
import {
  claudeCall,
  claudeSubagent,
  claudeWorkflow,
  skillFile,
} from '../../support/agents/native-steps.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';

let model;
beforeAll(async () => void (model = await startScriptedModel()));
afterAll(() => model.close());

const run = (steps, options = {}) =>
  converse(harness, {model, prompts: [model.script(steps)], ...options});

test('each tool gets its kind, and unattended mode allows them all', async () => {
  const notebook = {
    cells: [{id: 'c', cell_type: 'code', source: '', metadata: {}}],
    metadata: {},
    nbformat: 4,
    nbformat_minor: 5,
  };
  const [file, book] = ['{{workDir}}/a.txt', '{{workDir}}/n.ipynb'];
  const steps = [
    claudeCall('Write', {file_path: file, content: 'a'}),
    claudeCall('Edit', {file_path: file, old_string: 'a', new_string: 'b'}),
    claudeCall('Read', {file_path: book}),
    claudeCall('NotebookEdit', {notebook_path: book, cell_id: 'c', new_source: '1'}),
    claudeCall('Grep', {pattern: 'b', path: file}),
    claudeCall('Skill', {skill: 'tidy'}),
    claudeCall('Monitor', {description: 'm', timeout_ms: 5000, command: 'touch watched'}),
    {calls: [{shell: 'echo one'}, {shell: 'echo two'}]},
    claudeCall('NoSuchTool', {}),
  ];
  const {error, calls, workDir} = await run(steps, {
    permissionMode: 'unattended',
    entry: {flags: {allowedTools: 'Grep'}},
    files: {'n.ipynb': JSON.stringify(notebook), '.claude/skills/tidy/SKILL.md': skillFile('tidy')},
  });
  expect(error).toBeUndefined();
  const subject = (call) => (call.paths?.[0] ?? describeCall(call)).replace(`${workDir}/`, '');
  expect(calls.map((call) => `${call.kind} ${subject(call)} ${call.outcome}`)).toEqual([
    'write_file a.txt ok',
    'edit_file a.txt ok',
    'read_file n.ipynb ok',
    'edit_file n.ipynb ok',
    'search_files a.txt ok',
    'skill tidy ok',
    'shell touch watched ok',
    'shell echo one ok',
    'shell echo two ok',
    'unknown NoSuchTool {} failed',
  ]);
});

test("sub-agents' calls count once, also those of a workflow, which the stream leaves out", async () => {
  const steps = [
    claudeSubagent(model.script([{shell: 'echo agent'}, {say: 'Inner.'}])),
    claudeWorkflow(model.script([{shell: 'exit 2'}, {say: 'Inner.'}])),
  ];
  const {error, turns, calls, transcript} = await run(steps, {permissionMode: 'unattended'});
  expect(error).toBeUndefined();
  expect(turns).toEqual([{finalMessage: 'OK'}]);
  expect(calls.filter((call) => !call.bySubagent).map((call) => call.kind)).toEqual([
    'task',
    'task',
  ]);
  const inner = calls.filter((call) => call.bySubagent);
  expect(inner.map((call) => `${call.command} ${call.outcome}`).sort()).toEqual([
    'echo agent ok',
    'exit 2 failed',
  ]);
  expect(transcript()).toContain('exit 2');
});

test('a workflow that runs with hooks turned off throws', async () => {
  const {error} = await run([claudeWorkflow(model.script([{shell: 'ls'}]))], {
    entry: {flags: {settings: '{"disableAllHooks": true}'}},
  });
  expect(error?.message).toMatch(/workflow with hooks turned off/);
});

test('WebFetch goes to the proxy without first asking about the domain', async () => {
  const seen = [];
  const proxy = createServer().on('connect', (request, socket) => {
    seen.push(request.url);
    socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n');
  });
  const proxyUrl = await listenOnLoopback(proxy);
  const {calls} = await run(
    [claudeCall('WebFetch', {url: 'https://docs.example.com/', prompt: 'p'})],
    {
      env: {HTTPS_PROXY: proxyUrl, NO_PROXY: '127.0.0.1'},
    },
  ).finally(() => proxy.close());
  expect(calls).toMatchObject([{kind: 'web_fetch'}]);
  expect(new Set(seen)).toEqual(new Set(['docs.example.com:443']));
});

test('an MCP name is split at the declared server, however that is spelt', () => {
  const {mcp} = describeToolUse('mcp__my_app__v2__find', {}, ['my.app', 'my.app__v2']);
  expect(mcp).toEqual({server: 'my.app__v2', tool: 'find'});
});
