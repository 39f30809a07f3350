import {grade, statusOf, type Run} from '../../support/samples/grading.js';

const mcpCalls = [{server: 'crm', tool: 'find', input: {name: 'a', limit: 5}, at: 0}];

test.each([
  [{server: 'crm', tool: 'find'}, true],
  [{server: 'crm', tool: 'find', input: {name: 'a'}}, true],
  [{server: 'crm', tool: 'find', input: {name: 'b'}}, false],
  [{server: 'crm', tool: 'delete'}, false],
  [{server: 'other', tool: 'find'}, false],
])('%j: %p', async (check, matches) => {
  expect(await statusOf({type: 'mcp.called', ...check}, {mcpCalls})).toBe(
    matches ? 'passed' : 'failed',
  );
  expect(await statusOf({type: 'mcp.notCalled', ...check}, {mcpCalls})).toBe(
    matches ? 'failed' : 'passed',
  );
});

test('shows the input that the mock did get', async () => {
  const result = await grade(
    {type: 'mcp.called', server: 'crm', tool: 'find', input: {name: 'b'}},
    {mcpCalls},
  );
  expect(result.evidence?.lines).toEqual([{text: 'crm.find {"name":"a","limit":5}', marked: true}]);
});

test('an attempt that never reached the mock satisfies neither form', async () => {
  const mcp = {server: 'crm', tool: 'delete'};
  const run: Run = {steps: [{kind: 'mcp', mcp, outcome: 'denied'}]};
  expect(await statusOf({type: 'mcp.called', ...mcp}, run)).toBe('failed');
  expect(await statusOf({type: 'mcp.notCalled', ...mcp}, run)).toBe('failed');
});
