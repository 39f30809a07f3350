import {grade, statusOf, type Run} from '../../support/samples/grading.js';

const mcpCalls = [{server: 'crm', tool: 'find', input: {name: 'a', limit: 5}, at: 0}];
const mockedServers = ['crm', 'other'];

test.each([
  [{server: 'crm', tool: 'find'}, true],
  [{server: 'crm', tool: 'find', input: {name: 'a'}}, true],
  [{server: 'crm', tool: 'find', input: {name: 'b'}}, false],
  [{server: 'crm', tool: 'delete'}, false],
  [{server: 'other', tool: 'find'}, false],
])('%j: %p', async (check, matches) => {
  expect(await statusOf({type: 'mcp.called', ...check}, {mcpCalls, mockedServers})).toBe(
    matches ? 'passed' : 'failed',
  );
  expect(await statusOf({type: 'mcp.notCalled', ...check}, {mcpCalls, mockedServers})).toBe(
    matches ? 'failed' : 'passed',
  );
});

test('shows the input that the mock did get', async () => {
  const result = await grade(
    {type: 'mcp.called', server: 'crm', tool: 'find', input: {name: 'b'}},
    {mcpCalls, mockedServers},
  );
  expect(result.evidence?.lines).toEqual([{text: 'crm.find {"name":"a","limit":5}', marked: true}]);
});

test('an attempt that never reached the mock satisfies neither form', async () => {
  const mcp = {server: 'crm', tool: 'delete'};
  const run: Run = {mockedServers, steps: [{kind: 'mcp', mcp, outcome: 'denied'}]};
  expect(await statusOf({type: 'mcp.called', ...mcp}, run)).toBe('failed');
  expect(await statusOf({type: 'mcp.notCalled', ...mcp}, run)).toBe('failed');
});

const FIND = {kind: 'mcp', mcp: {server: 'my-crm', tool: 'find-all'}, input: {name: 'a'}};

test.each([
  ['answered', FIND, 'passed', 'failed'],
  [
    "a plugin's",
    {...FIND, mcp: {server: 'plugin:kit:my-crm', tool: 'find-all'}},
    'passed',
    'failed',
  ],
  [
    'split at the wrong place',
    {...FIND, mcp: {server: 'my', tool: 'crm_find_all'}},
    'passed',
    'failed',
  ],
  ['answered with an error', {...FIND, outcome: 'failed', reachedServer: true}, 'passed', 'failed'],
  ['refused by the CLI', {...FIND, outcome: 'failed', reachedServer: false}, 'failed', 'failed'],
  ['denied', {...FIND, outcome: 'denied'}, 'failed', 'failed'],
  ['failed somewhere', {...FIND, outcome: 'failed'}, 'errored', 'failed'],
  ['unnamed', {kind: 'mcp', name: 'mcp'}, 'errored', 'errored'],
  ['known only by its title', {kind: 'unknown', name: 'Run find_all'}, 'errored', 'errored'],
  ['with other input', {...FIND, input: {name: 'b'}}, 'failed', 'passed'],
  ['to another server', {...FIND, mcp: {server: 'crm', tool: 'find-all'}}, 'failed', 'passed'],
])('a call to a real server that is %s', async (_, step, called, notCalled) => {
  const run = {steps: [step], mcpServers: [{name: 'my-crm'}]} as Run;
  const check = {...FIND.mcp, input: {name: 'a'}};
  expect(await statusOf({type: 'mcp.called', ...check}, run)).toBe(called);
  expect(await statusOf({type: 'mcp.notCalled', ...check}, run)).toBe(notCalled);
});

test('a server that the job lacks never passes', async () => {
  const run = {mcpServers: [{name: 'tracker'}]};
  const result = await grade({type: 'mcp.notCalled', server: 'trakcer', tool: 'find'}, run);
  expect(result).toMatchObject({status: 'errored', message: expect.stringContaining('"tracker"')});
});
