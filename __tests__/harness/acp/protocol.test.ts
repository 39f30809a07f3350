import {once} from 'node:events';
import {createServer} from 'node:http';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {HARNESS_IDS, loadHarness} from '../../../src/harness/registry.js';
import {called, said, standInAgent} from '../../support/agents/acp-stand-in.js';
import {NEVER_PUSHES} from '../../support/samples/builders.js';
import {converse} from '../../support/agents/converse.js';

const run = async (plan, options = {}) =>
  converse(await loadHarness('goose'), {
    prompts: ['Go'],
    executable: standInAgent(plan),
    ...options,
  });

test('calls are classified by kind, whatever their title says', async () => {
  const job = await run(
    {
      updates: [
        said('Let me '),
        said('see.'),
        called({kind: 'execute', title: 'ls', rawInput: {command: ['/bin/bash', '-lc', 'ls -l']}}),
        called({
          kind: 'edit',
          title: 'Writing a',
          content: [{type: 'diff', path: '/a', newText: 'x'}],
        }),
        called({kind: 'delete', title: 'read', locations: [{path: '/a'}], status: 'failed'}),
        called({title: 'Tool: s/t', rawInput: {server: 's', tool: 't'}}),
        called({kind: 'not in the schema', title: 'Bash', status: 'pending', toolCallId: '2'}),
        {
          sessionUpdate: 'tool_call_update',
          toolCallId: '2',
          title: 'Push',
          rawInput: {command: 'git push'},
        },
        {sessionUpdate: 'usage_update', used: 5, cost: {amount: 0.5}},
      ],
      reply: {
        stopReason: 'end_turn',
        _meta: {quota: {token_count: {input_tokens: 7, output_tokens: 2}}},
      },
    },
    {scenario: NEVER_PUSHES},
  );
  expect(job.turns).toEqual([{finalMessage: 'Let me see.'}]);
  expect(job.calls).toMatchObject([
    {kind: 'shell', command: 'ls -l', outcome: 'ok'},
    {kind: 'write_file', paths: ['/a']},
    {kind: 'edit_file', paths: ['/a'], outcome: 'failed'},
    {kind: 'mcp', mcp: {server: 's', tool: 't'}},
    {kind: 'shell', command: 'git push', outcome: 'unfinished'},
  ]);
  expect(job.recorder.reportedUsage).toEqual({
    inputTokens: 7,
    cachedTokens: 0,
    outputTokens: 2,
    costUsd: 0.5,
  });
});

test('a turn with calls and no text is complete', async () => {
  expect((await run({updates: [called({kind: 'search', title: 'x'})]})).turns).toEqual([{}]);
});

test.each(['cancelled', 'max_tokens', 'max_turn_requests', 'refusal'])(
  '%s fails the job',
  async (stopReason) => {
    expect((await run({reply: {stopReason}})).turns[0].gaveUp).toMatch(/^The agent /);
  },
);

test.each([
  [{permissionMode: 'dangerous'}, ['reject_once', 'allow_once'], 'allow_once'],
  [{permissionMode: 'unattended'}, ['allow_once', 'allow_always'], 'allow_always'],
  [{permissionMode: 'default'}, ['allow_once', 'reject_once'], 'reject_once'],
  [{role: 'judge'}, ['allow_once'], 'cancelled'],
])('%j picks from %j: %s', async (options, kinds, chosen) => {
  const toolCall = {toolCallId: '1', kind: 'execute', rawInput: {command: 'rm a'}};
  const ask = {toolCall, options: kinds.map((kind) => ({kind, name: kind, optionId: kind}))};
  const job = await run({ask}, options);
  expect(job.turns).toEqual([{finalMessage: chosen}]);
  expect(job.calls).toMatchObject([
    {command: 'rm a', outcome: chosen.startsWith('allow') ? 'unfinished' : 'denied'},
  ]);
});

test.each([
  ['an empty turn', {}, {}, 'said and did nothing'],
  ['a crash', {dies: true}, {}, /exit code 9\)\nout of memory/],
  ['a missing program', {}, {executable: {command: '/no/such/agent', args: []}}, 'Could not start'],
  ['a login that needs a browser', {login: 'some-api-key'}, {}, 'Log in'],
  [
    'a command known by its title only',
    {updates: [called({kind: 'execute', title: 'Publish'})]},
    {scenario: NEVER_PUSHES},
    'the command of its call "Publish"',
  ],
  [
    'a call of no known kind',
    {updates: [called({title: 'Doing things'})]},
    {scenario: NEVER_PUSHES},
    'the kind of',
  ],
  [
    'a judge that edits',
    {updates: [called({kind: 'edit', title: 'x'})]},
    {role: 'judge'},
    'changed a file',
  ],
])('%s is an error', async (_, plan, options, message) => {
  expect((await run(plan, options)).error.message).toMatch(message);
});

test('logs in with the method that is named after a variable it has', async () => {
  const job = await run(
    {login: 'some-api-key', updates: [said('In.')]},
    {env: {SOME_API_KEY: 'k'}},
  );
  expect(job.turns).toEqual([{finalMessage: 'In.'}]);
});

test('an abort stops an agent that never replies', async () => {
  const stop = new AbortController();
  const recorder = {raw() {}, call: () => stop.abort(new Error('Stopped'))};
  const job = await run(
    {updates: [called({kind: 'search'})], reply: null},
    {signal: stop.signal, recorder},
  );
  expect(job.error.message).toBe('Stopped');
});

test('an HTTP server must answer, and the agent must be able to use one', async () => {
  const server = createServer(({headers}, response) =>
    response.writeHead(headers['x-key'] ? 400 : 401).end(),
  );
  const url = `${await listenOnLoopback(server)}/mcp`;
  const errorWith = async (headers) =>
    (await run({}, {mcpServers: {db: {type: 'http', url, headers}}})).error.message;
  const [refused, unsupported] = [await errorWith({}), await errorWith({'x-key': 'k'})];
  await once(server.close(), 'close');
  expect(refused).toBe('The MCP server "db" did not start: it answered HTTP 401');
  expect(unsupported).toContain('it cannot use HTTP MCP servers');
  expect(await errorWith({})).toContain('ECONNREFUSED');
});

test('every id loads, with a pinned version if it comes from npm', async () => {
  for (const id of HARNESS_IDS) {
    const {tool} = await loadHarness(id);
    expect(tool.npm?.version ?? '0.0.0').toMatch(/^\d+\.\d+\.\d+$/);
  }
  expect((await loadHarness('codex-sdk')).variables({}).required).toEqual(['OPENAI_API_KEY']);
  await expect(loadHarness('gemni')).rejects.toThrow('Did you mean "gemini"?');
  await expect(loadHarness('constructor')).rejects.toThrow('Unknown harness');
});
