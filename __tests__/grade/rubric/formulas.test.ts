import type {ToolCall} from '../../../src/core/tool-call.js';
import {categorise} from '../../../src/grade/rubric/categories.js';
import {categoryScore, curve} from '../../../src/grade/rubric/formulas.js';
import {listInteractions} from '../../../src/grade/rubric/interactions.js';
import {during, toolCalls} from '../../support/samples/grading.js';

test('the curve goes through its known points', () => {
  const raws = [0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.92, 0.999, 1];
  expect(raws.map(curve)).toEqual([0, 10, 29, 50, 68, 80, 88, 93, 94, 96, 100]);
});

test.each<[Partial<ToolCall>, string]>([
  [{name: 'ToolSearch', kind: 'unknown'}, 'agent'],
  [{name: 'Agent', kind: 'task'}, 'agent'],
  [{name: 'Read', kind: 'read_file', input: {file_path: '/w/Claude.md'}}, 'agent'],
  [{name: 'file_change', kind: 'edit_file', paths: ['AGENTS.md']}, 'agent'],
  [{name: 'run_shell_command'}, 'environment'],
  [{name: 'fs_stat', kind: 'unknown'}, 'environment'],
  [{input: {command: `${'x'.repeat(100)} https://example.com`}}, 'environment'],
  [
    {name: 'mcp_tool_call', kind: 'mcp', mcp: {server: 'filesystem', tool: 'read'}},
    'environment,service',
  ],
  [{name: 'search', kind: 'mcp', mcp: {server: 'docs', tool: 'find'}}, 'service'],
  [{name: 'WebFetch', kind: 'web_fetch'}, 'service'],
  [{name: 'Mystery', kind: 'unknown'}, 'service'],
])('%j is %s', (call, categories) => {
  expect(categorise(toolCalls([call])[0]!).join()).toBe(categories);
});

test('joins consecutive assistant messages, and leaves out the task', () => {
  const messages = [
    {role: 'user', text: 'task', at: 0},
    {role: 'assistant', text: 'é', at: 1},
    {role: 'assistant', text: 'b', at: 2},
    {role: 'user', text: 'go on', at: during(2)},
  ] as const;
  const calls = toolCalls([{output: 'cut', outputBytes: 500}]);
  expect(listInteractions({messages: [...messages], toolCalls: calls}, 'task')).toMatchObject([
    {id: 1, bytes: 3, durationMs: 59_999},
    {id: 2, bytes: 502, durationMs: 1000},
    {id: 3, role: 'user'},
  ]);
});

test('rates speed by duration, and an unrated call that never returned as a likely failure', () => {
  const calls = toolCalls([
    ...[500, 501, 5000, 10_000, 10_001].map((endedAt) => ({startedAt: 0, endedAt})),
    {outcome: 'unfinished', endedAt: undefined},
  ]);
  const {audits} = categoryScore(
    'environment',
    listInteractions({messages: [], toolCalls: calls}, ''),
    undefined,
  );
  expect(audits.map(({speed}) => speed)).toEqual([1, 0.9, 0.8, 0.6, 0.4, 1]);
  expect(audits.at(-1)?.success).toBe(0.3);
});
