import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';

const FIND = {
  'claude-code': {name: 'mcp__tracker__find', input: {id: 7}},
  codex: {name: 'find', namespace: 'mcp__tracker', input: {id: 7}},
};
const ENTRIES = [
  ['claude-code', 'unattended'],
  ['codex', 'default'],
  ['codex', 'unattended'],
];

let model;
let run;

beforeAll(async () => {
  model = await startScriptedModel();
  const scenario = ([id, permissionMode]) => `{
    name: 'all kinds, ${permissionMode}',
    harnesses: [{id: '${id}', permissionMode: '${permissionMode}'}],
    prompt: '${model.script([
      {shell: 'git status; node --version; grep x y'},
      {calls: [FIND[id]]},
      {shell: 'curl -s https://api.test/state'},
      {say: 'Done.'},
    ])}',
    ...mocked,
  }`;
  const dyno = `
    import {command, defineDyno, mcp, verify} from '@dynobox/sdk';
    const says = (stdout) => ({exitCode: 0, stdout});
    const mocked = {
      setup: ['git init -q'],
      network: 'mocked-only',
      cliMocks: {
        git: {responses: [says('agent '), says('verify')]},
        node: {handler: ({argv}) => says(argv[0] + ' ')},
        grep: {response: says('grep')},
      },
      httpMocks: {'api.test': {handler: ({path}) => ({status: 200, json: {path}})}},
      mcpMocks: {tracker: {tools: {find: {
        inputSchema: {type: 'object'},
        response: {content: [{type: 'text', text: 'ticket seven'}]},
      }}}},
      assertions: [
        command.called('git', {args: ['status']}),
        command.notCalled('git', {args: ['rev-parse']}),
        mcp.called('tracker', 'find', {input: {id: 7}}),
        verify.command('git log', {stdout: {equals: 'verify'}}),
      ],
    };
    export default defineDyno({scenarios: [${ENTRIES.map(scenario)}]});`;
  const faults = `
    import {command, defineDyno} from '@dynobox/sdk';
    const assertions = [command.notCalled('gh', {args: ['merge']})];
    const response = {exitCode: 0};
    export default defineDyno({
      harnesses: [{id: 'codex', permissionMode: 'dangerous'}],
      scenarios: [
        {
          name: 'runs out',
          prompt: '${model.script([{shell: 'gh one; gh two'}, {say: 'Done.'}])}',
          cliMocks: {gh: {responses: [response]}},
          assertions,
        },
        {name: 'mocks itself', prompt: 'Never sent.', cliMocks: {codex: {response}}, assertions},
      ],
    });`;
  run = await runSuite({model, files: {'mocks.dyno.mjs': dyno, 'faults.dyno.mjs': faults}});
});

afterAll(() => model.close());

test.each(ENTRIES)('every kind of mock answers %s in %s mode', (id, mode) => {
  const job = run.job(`all kinds, ${mode}`, id);
  expect(job).toMatchObject({status: 'passed'});
  const {cliCalls, toolCalls, requests} = run.detail(job);
  expect(cliCalls.map(({executable, argv}) => [executable, ...argv].join(' '))).toEqual([
    'git status',
    'node --version',
    'grep x y',
  ]);
  expect(toolCalls[0].output).toContain('agent --version grep');
  expect(toolCalls[1].output).toContain('ticket seven');
  // Codex's read-only sandbox has no network at all.
  if (mode === 'default') return expect(requests).toEqual([]);
  expect(requests).toMatchObject([{url: 'https://api.test/state', answeredBy: 'mock'}]);
  expect(toolCalls[2].output).toBe('{"path":"/state"}');
});

test.each([
  ['runs out', 'gh has 1 response but was called 2 times'],
  ['mocks itself', "the agent's own program"],
])('a job whose mock %s is errored, and nothing in it passes', (name, reason) => {
  const job = run.job(name);
  expect(job).toMatchObject({status: 'errored', reason: expect.stringContaining(reason)});
  expect(job.assertions.map(({status}) => status)).not.toContain('passed');
});
