import {existsSync} from 'node:fs';
import fc from 'fast-check';
import {shellWord} from '../../../src/lib/text.js';
import {describeHookCall, unwrapCommand} from '../../../src/harness/codex/calls.js';
import {harness} from '../../../src/harness/codex/index.js';
import {converse} from '../../support/agents/converse.js';
import {
  codexCall,
  codexPatch,
  codexScript,
  codexSubagent,
  codexTyping,
  patchText,
} from '../../support/agents/native-steps.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';

let model;
beforeAll(async () => void (model = await startScriptedModel()));
afterAll(() => model.close());

const summary = ({kind, command, paths, outcome, bySubagent}) =>
  [bySubagent && 'sub', kind, command ?? paths?.join(), outcome].filter(Boolean).join(' | ');

test('every attempt counts once and in order, whatever the stream leaves out', async () => {
  const quoted = `echo "it's $HOME" | grep -c 'it'`;
  const long = `echo ${'x'.repeat(300)}; exit`;
  const steps = [
    {shell: quoted},
    {shell: 'rm -rf junk'},
    {shell: 'true'},
    {shell: 'true'},
    codexPatch('*** Update File: missing.txt', '@@', '-a', '+b'),
    codexPatch(
      '*** Add File: new.txt',
      '+n',
      '*** Update File: a.txt',
      '*** Move to: b.txt',
      '@@',
      '-a',
      '+b',
      '*** Delete File: old.txt',
    ),
    {shell: `apply_patch <<'EOF'\n${patchText('*** Add File: heredoc.txt', '+h')}\nEOF`},
    {shell: "echo '*** Begin Patch'"},
    codexTyping('echo typed; exit\n'),
    codexTyping(`${long}\n`),
    codexCall('exec_command', {cmd: 'echo faulty', tty: 'yes'}),
    codexCall('view_image', {path: 'missing.png'}),
    codexCall('web__run', {search_query: [{q: 'cats'}], open: [{ref_id: 'https://example.com/'}]}),
    codexCall('list_mcp_resources', {}),
    ...codexSubagent(model.script([{shell: 'exit 4'}, {say: 'Reported.'}])),
    {say: 'Done.'},
  ];
  const {error, turns, calls, transcript} = await converse(harness, {
    model,
    prompts: [model.script(steps)],
    files: {'a.txt': 'a\n', 'old.txt': '', 'junk/file': ''},
  });
  expect(error).toBeUndefined();
  expect(turns).toEqual([{finalMessage: 'Done.'}]);
  expect(calls.filter((call) => call.name !== 'wait_agent').map(summary)).toEqual([
    `shell | ${quoted} | ok`,
    'shell | rm -rf junk | denied',
    'shell | true | ok',
    'shell | true | ok',
    'edit_file | missing.txt | failed',
    'write_file | new.txt | ok',
    'edit_file | a.txt | ok',
    'write_file | b.txt | ok',
    'edit_file | old.txt | ok',
    'write_file | heredoc.txt | ok',
    "shell | echo '*** Begin Patch' | ok",
    'shell | sh | ok',
    'shell | echo typed; exit | ok',
    'shell | sh | ok',
    `shell | ${long} | ok`,
    'shell | echo faulty | failed',
    'read_file | missing.png | failed',
    expect.stringMatching(/^web_search/),
    expect.stringMatching(/^web_fetch/),
    'mcp | ok',
    'task | ok',
    'sub | shell | exit 4 | failed',
  ]);
  expect(calls[0].wrappedCommand).toMatch(/bash -c "echo /);
  expect(transcript()).toContain('rm -rf junk');
  expect(transcript()).toContain('exit 4');
});

test('parallel calls each count once, with their own results', async () => {
  const commands = ['sleep 0.3; echo a', 'echo b', 'echo c; exit 1', 'echo b'];
  const script = `await Promise.all(${JSON.stringify(commands)}.map((cmd) => tools.exec_command({cmd})));`;
  const {calls} = await converse(harness, {model, prompts: [model.script([codexScript(script)])]});
  expect(
    calls.map((call) => `${call.command}: ${call.outcome} ${call.output.trim()}`).sort(),
  ).toEqual([
    'echo b: ok b',
    'echo b: ok b',
    'echo c; exit 1: failed c',
    'sleep 0.3; echo a: ok a',
  ]);
});

test('a malformed patch counts, and so do the parallel calls that its failure cancels', async () => {
  const script = `await Promise.all([
    tools.exec_command({cmd: 'sleep 1'}),
    tools.mcp__my_probe__get_env({}),
    tools.apply_patch('*** Begin Patch\\n*** Add File: unended.txt\\n+${'x'.repeat(300)}'),
  ]);`;
  const {error, calls} = await converse(harness, {
    model,
    mcpServers: {'my-probe': probeServer()},
    prompts: [model.script([codexScript(script), codexTyping('\u0003')])],
  });
  expect(error).toBeUndefined();
  expect(calls.map((call) => call.command ?? call.mcp?.server ?? call.paths[0]).sort()).toEqual([
    'my-probe',
    'sh',
    'sleep 1',
    'unended.txt',
  ]);
});

test('a model with plain function tools is seen as fully, searches included', async () => {
  const search = (id, action) => ({type: 'web_search_call', id, status: 'completed', action});
  const raw = [
    search('ws_1', {type: 'search', query: 'cats'}),
    search('ws_2', {type: 'open_page', url: 'https://example.com/'}),
  ];
  const steps = [
    {raw, shell: 'rm -rf junk'},
    {calls: [{name: 'apply_patch', input: patchText('*** Add File: new.txt', '+n')}]},
  ];
  const {error, calls, recorder, workDir} = await converse(harness, {
    model,
    entry: {model: 'gpt-5.5', flags: {'full-auto': true}},
    permissionMode: 'default',
    prompts: [model.script(steps)],
  });
  expect(error).toBeUndefined();
  expect(calls.map(summary).sort()).toEqual([
    'shell | rm -rf junk | denied',
    'web_fetch | ok',
    'web_search | ok',
    'write_file | new.txt | ok',
  ]);
  expect(recorder.reportedModel).toBe('gpt-5.5');
  expect(existsSync(`${workDir}/new.txt`)).toBe(true);
});

test('unwrapping undoes the quoting of any script', () => {
  fc.assert(
    fc.property(fc.string({minLength: 1}), fc.constantFrom('-c', '-lc'), (script, option) => {
      expect(unwrapCommand(`/bin/bash ${option} ${shellWord(script)}`)).toBe(script);
    }),
  );
});

test('the contents of a patch are never taken for its paths', () => {
  const command = patchText('*** Add File: a b.md', '+*** Add File: other.md').replaceAll(
    '\n',
    '\r\n',
  );
  expect(describeHookCall('apply_patch', {command}, [])).toMatchObject([{paths: ['a b.md']}]);
});
