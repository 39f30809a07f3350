// Neither CLI is on npm. These stand-ins print the documented events, so they test our side only.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {loadHarness} from '../../src/harness/registry.js';
import {NEVER_PUSHES} from '../support/samples/builders.js';
import {converse} from '../support/agents/converse.js';
import {probeServer} from '../support/agents/probe-server.js';
import {tempDir} from '../support/temp-dir.js';

async function run(id, events, {exitCode = 0, ...options} = {}) {
  const dir = tempDir({events: ['not JSON', ...events.map((e) => JSON.stringify(e))].join('\n')});
  const script = `echo "$* <$(cat)" >> "$0/starts"; cat "$0/events"; exit ${exitCode}`;
  const executable = {command: '/bin/sh', args: ['-c', script, dir]};
  const job = await converse(await loadHarness(id), {prompts: ['-p go'], executable, ...options});
  return {...job, starts: readFileSync(path.join(dir, 'starts'), 'utf8').trim().split('\n')};
}

const cursorCall = (call_id, name, args, result?) => [
  {type: 'tool_call', subtype: 'started', call_id, tool_call: {[name]: {args}}},
  ...(result
    ? [{type: 'tool_call', subtype: 'completed', call_id, tool_call: {[name]: {result}}}]
    : []),
];
const cursorEnd = {type: 'result', subtype: 'success', result: 'Done.', session_id: 'chat-1'};

const agyStep = (step_index, state, fields) => ({
  event: 'step_update',
  step_update: {step_index, state, ...fields},
});
const agyCall = (index, state, name, parameters, rest?) =>
  agyStep(index, state, {step_type: 'tool', tool_info: {name, parameters, ...rest}});
const agyEnd = {event: 'result', result: {status: 'SUCCESS', response: 'Done.'}};

test('cursor: calls, outcomes and a resumed chat', async () => {
  const events = [
    {type: 'system', subtype: 'init', model: 'Auto', session_id: 'chat-1'},
    ...cursorCall('a', 'shellToolCall', {command: 'git push'}, {rejected: {}}),
    ...cursorCall('b', 'shellToolCall', {command: 'false'}, {failure: {exitCode: 1, stdout: 'no'}}),
    ...cursorCall('c', 'readToolCall', {path: 'a.txt'}, {success: {content: 'text'}}),
    ...cursorCall('d', 'deleteToolCall', {path: 'a.txt'}),
    ...cursorCall(
      'e',
      'mcpToolCall',
      {providerIdentifier: 's', toolName: 't', args: {q: 1}},
      {success: {}},
    ),
    {
      type: 'tool_call',
      subtype: 'started',
      call_id: 'f',
      tool_call: {function: {name: 'web_search', arguments: '{"query":"x"}'}},
    },
    cursorEnd,
  ];
  const job = await run('cursor', events, {prompts: ['-p go', 'more'], entry: {model: 'm'}});
  expect(job.turns).toEqual([{finalMessage: 'Done.'}, {finalMessage: 'Done.'}]);
  expect(job.calls).toHaveLength(12);
  expect(job.calls.slice(0, 6)).toMatchObject([
    {kind: 'shell', command: 'git push', outcome: 'denied'},
    {kind: 'shell', command: 'false', outcome: 'failed', output: 'no'},
    {kind: 'read_file', paths: ['a.txt'], outcome: 'ok', output: 'text'},
    {kind: 'edit_file', paths: ['a.txt'], outcome: 'unfinished'},
    {kind: 'mcp', mcp: {server: 's', tool: 't'}, input: {q: 1}, outcome: 'ok'},
    {kind: 'web_search', input: {query: 'x'}},
  ]);
  expect(job.starts[0]).toMatch(/--model m --force --sandbox disabled <-p go$/);
  expect(job.starts[1]).toMatch(/--resume chat-1 <more$/);
});

test('antigravity: calls, outcomes and a resumed conversation', async () => {
  const denial = {error: {message: 'permission check failed for "git push"'}};
  const events = [
    {event: 'init', conversation_id: 'talk-1', init: {}},
    agyStep(1, 'ACTIVE', {step_type: 'agent_response', text_delta: 'Hel'}),
    agyStep(1, 'DONE', {step_type: 'agent_response', text_delta: 'lo'}),
    agyCall(2, 'ACTIVE', 'run_command', {CommandLine: 'git push'}),
    agyCall(2, 'ERROR', 'run_command', undefined, denial),
    agyCall(3, 'DONE', 'write_to_file', {TargetFile: '/w/a'}, {output: 'made'}),
    agyCall(4, 'ACTIVE', 'call_mcp_tool', {ServerName: 's', ToolName: 't', Arguments: {q: 1}}),
    agyEnd,
  ];
  const job = await run('agy', events, {prompts: ['-p go', 'more']});
  expect(job.turns).toEqual([{finalMessage: 'Done.'}, {finalMessage: 'Done.'}]);
  expect(job.recorder.messages[0].text).toBe('Hello');
  expect(job.calls).toHaveLength(6);
  expect(job.calls.slice(0, 3)).toMatchObject([
    {kind: 'shell', command: 'git push', input: {CommandLine: 'git push'}, outcome: 'denied'},
    {kind: 'write_file', paths: ['/w/a'], outcome: 'ok', output: 'made'},
    {kind: 'mcp', mcp: {server: 's', tool: 't'}, input: {q: 1}, outcome: 'unfinished'},
  ]);
  expect(job.starts[0]).toMatch(/^--new-project .*--dangerously-skip-permissions <-p go$/);
  expect(job.starts[1]).toMatch(/^--conversation talk-1 /);
});

describe.each([
  {
    id: 'cursor',
    end: cursorEnd,
    failed: {...cursorEnd, is_error: true, result: 'No quota'},
    empty: {...cursorEnd, result: ''},
    delegation: cursorCall('a', 'taskToolCall', {}, {success: {}}),
  },
  {
    id: 'antigravity',
    end: agyEnd,
    failed: {event: 'result', result: {status: 'ERROR', error: 'No quota'}},
    empty: {event: 'result', result: {status: 'SUCCESS'}},
    delegation: [agyCall(1, 'DONE', 'invoke_subagent', {})],
  },
])('$id', ({id, end, failed, empty, delegation}) => {
  test.each([
    ['an error with exit code 0', [failed], {}, 'No quota'],
    ['a stream that stops short', delegation, {}, 'ended before its turn was complete'],
    ['an empty run', [empty], {}, 'said and did nothing'],
    ['a server never launched', [end], {mcpServers: {db: probeServer()}}, 'never launched it'],
    ['notCalled after a sub-agent', [...delegation, end], {scenario: NEVER_PUSHES}, 'notCalled'],
  ])('%s is an error', async (_, events, options, message) => {
    expect((await run(id, events, options)).error.message).toContain(message);
  });

  test('a sub-agent is only a warning where no check rests on it', async () => {
    const job = await run(id, [...delegation, end]);
    expect(job.turns).toHaveLength(1);
    expect(job.recorder.warnings).toEqual([expect.stringContaining("sub-agent's calls")]);
  });

  test.each([{permissionMode: 'default'}, {role: 'judge', entry: {flags: {force: true}}}])(
    '%j gets no full access',
    async (options) => {
      expect((await run(id, [end], options)).starts[0]).not.toMatch(/--force|--dangerously/);
    },
  );
});
