import {readFileSync} from 'node:fs';
import {Redactor} from '../../../src/core/redact.js';
import {parseCassette} from '../../../src/gateway/cassette/parse.js';
import {Player} from '../../../src/gateway/cassette/player.js';
import {PATHS, rig, says} from '../../support/agents/gateway-rig.js';
import {until} from '../../support/until.js';

const tool = (name, ...fields) => ({
  name,
  input_schema: {properties: Object.fromEntries(fields.map((field) => [field, {}]))},
});
const TOOLS = [
  tool('Bash', 'command'),
  tool('Read', 'file_path'),
  tool('Write', 'file_path', 'content'),
  tool('Edit', 'file_path', 'old_string', 'new_string'),
  tool('Skill', 'skill'),
  tool('Agent', 'prompt'),
  tool('mcp__tracker__get-issue'),
];
const user = (content) => ({role: 'user', content});
const result = (content) => user([{type: 'tool_result', content}]);
const from = (id) => ({headers: {'x-claude-code-agent-id': id}});
const turn = (...messages) => ({stream: false, system: '- tidy: Tidies', tools: TOOLS, messages});

const parse = (yaml) => parseCassette(Buffer.from(yaml), 'c.yaml');
const replay = (steps, options?) => {
  const yaml = `version: 1\ntracks:\n  agent:\n${steps.map((step) => `    - ${step}\n`).join('')}`;
  return rig({source: {kind: 'replay', track: parse(yaml).tracks.agent}, ...options});
};
const gist = ({text}) =>
  JSON.parse(text).content.map(
    (block) => block.text ?? block.thinking ?? [block.name, block.input],
  );

test('a version 1 cassette plays as it always has', async () => {
  const cassette = parse(readFileSync(new URL('frozen/version-1.yaml', import.meta.url)));
  expect(cassette).toMatchObject({recorded: false, prompt: 'Tidy up.', startingState: 'abc123'});
  expect(Object.keys(cassette.tracks)).toHaveLength(6);
  const {ask, session, faults, seen} = await rig({
    source: {kind: 'replay', track: cassette.tracks.agent},
  });

  const command = 'ls /jobs/1/work /jobs/1/home /jobs/1 /repo -jobs-1-work {{workDir}}';
  expect(gist(await ask(turn()))).toEqual(['Look first.', 'Looking.', ['Bash', {command}]]);
  expect(gist(await ask(turn()))).toEqual([
    ['Read', {file_path: '/jobs/1/work/a.txt'}],
    ['Write', {file_path: '/jobs/1/work/b.txt', content: 'one'}],
    ['Edit', {file_path: '/jobs/1/work/b.txt', old_string: 'one', new_string: 'two'}],
    ['mcp__tracker__get-issue', {id: 7}],
    ['Skill', {skill: 'tidy'}],
  ]);
  expect(gist(await ask(turn()))).toEqual([['Agent', {prompt: 'Count.'}]]);
  expect(gist(await ask(turn(user('Count.')), from('a')))).toEqual(['Three.']);
  expect(gist(await ask(turn(result('with session ID 4711, agentId: a1b2c3'))))).toEqual([
    ['Agent', {prompt: 'Wait.'}],
    ['Poll', {session: 4711, agent: 'a1b2c3'}],
  ]);
  const unanswered = ask(turn(user('Wait.')), from('b'));
  expect(gist(await ask({stream: false}))).toEqual(['A summary.']);
  expect((await ask({}, {path: '/v1/alpha/search'})).text).toBe('{"output":"Found."}');
  const last = await ask(turn());
  expect(gist(last)).toEqual([['web_search', {query: 'q'}], 'No.']);
  expect(JSON.parse(last.text).stop_reason).toBe('refusal');
  session.finish();
  session.close();
  await expect(unanswered).rejects.toThrow();
  expect([faults, seen]).toEqual([[], []]);
});

describe('a version 2 cassette', () => {
  const called = {role: 'assistant', content: [{type: 'tool_use'}]};
  const started = turn(called, result('web pid 1200\napi pid 1300'));

  async function begin() {
    const {tracks} = parse(readFileSync(new URL('frozen/version-2.yaml', import.meta.url)));
    const player = await rig({source: {kind: 'replay', track: tracks.agent}});
    const first = await player.ask({...turn(user('99ff00aa11 Add the notes')), safeguards: [{}]});
    return {...player, first};
  }

  test('plays as it always has', async () => {
    const {first, ask, session, faults} = await begin();
    expect(gist(first)).toEqual([['Bash', {command: 'git show 99ff00a && ./start'}]]);
    const {content, safeguard_results: results} = JSON.parse(first.text);
    expect(Object.keys(results[0].status.tool_uses)).toEqual([content[0].id]);
    expect(gist(await ask(started))).toEqual([['Bash', {command: 'kill 1300'}]]);
    expect(gist(await ask(turn(called, result('Exit code 1'))))).toEqual(['Done.']);
    session.finish();
    expect(faults).toEqual([]);
  });

  test('does not play a call whose value was not printed', async () => {
    const {ask, faults} = await begin();
    expect((await ask(turn(called, result('Nothing to start.')))).status).toBe(400);
    expect(faults[0].message).toMatch(/^c\.yaml:18: .* at step 2: `kill 4711` uses `4711`/);
  });
});

test("auto mode allows a script's actions, but no recorded call that lacks a verdict", async () => {
  const {ask} = await replay(['shell: ls', 'calls: [{name: Bash, input: {command: ls}}]']);
  const request = {...turn(), safeguards: [{}]};
  expect((await ask(request)).text).toContain('not_flagged');
  expect((await ask(request)).text).not.toContain('safeguard_results');
});

test.each([
  [['shell: ls'], [turn(), turn()], 'c.yaml:4: The CLI asked for another reply'],
  [['say: Hi', 'shell: ls'], [turn()], 'c.yaml:5: The CLI ended with 1 step still to play'],
  [['shell: ls'], [{tools: [tool('Read')]}], 'c.yaml:4: The CLI does not offer a tool for "shell"'],
  [['skill: tid'], [turn()], 'c.yaml:4: The CLI does not list a skill "tid"'],
  [['mcp: {server: tracker, tool: get}'], [turn()], 'the tool "get" of an MCP server "tracker"'],
  [['shell: ls', 'say: Hi'], [turn(), {}], 'Add a step with "side: helper"'],
])('%j is a fault and never a stock reply', async (steps, requests, message) => {
  const {ask, session, faults} = await replay(steps);
  for (const request of requests) await ask(request);
  session.finish();
  expect(faults).toEqual([{cause: 'cassette', message: expect.stringContaining(message)}]);
});

test('a role or a sub-agent with no steps is a fault', async () => {
  const {ask, faults, client} = await replay(['say: Hi']);
  await ask(turn(), from('a'));
  expect(faults[0].message).toContain('a sub-agent that has no steps');
  const judge = client({kind: 'replay', track: []});
  await judge.ask();
  expect(judge.faults[0].message).toContain('no steps for this role');
});

test('sub-agents get their own steps, in order, whichever asks first', async () => {
  const {ask, session} = await replay([
    'calls: [{delegate: {to: a, prompt: Count}}, {delegate: {to: b, prompt: Count twice}}]',
    '{by: a, say: One}',
    '{by: b, say: Two}',
  ]);
  await ask(turn());
  let early;
  const second = ask(turn(user('Count twice')), from('x')).then((answer) => (early = answer));
  await until(() => session.requests === 2);
  await ask({}, {path: '/v1/messages/count_tokens'});
  expect(early).toBeUndefined();
  expect(gist(await ask(turn(user('Count')), from('y')))).toEqual(['One']);
  expect(gist(await second)).toEqual(['Two']);
});

test('a request that was given up does not wait for earlier steps', async () => {
  const {tracks} = parse('version: 1\ntracks: {agent: [{by: a, say: One}, {say: Two}]}');
  const request = {tools: [], history: []};
  const signal = AbortSignal.abort(new Error('Hung up'));
  await expect(
    new Player(tracks.agent, PATHS, new Redactor()).play({request, signal}),
  ).rejects.toThrow('Hung up');
});

test('a recording keeps what replay needs, with nothing of this run in it', async () => {
  const start = {name: 'Agent', input: {prompt: `Search ${PATHS.workDir}/src`}};
  const {ask, session, seen} = await rig({
    source: {kind: 'record'},
    answers: [
      says('anthropic', {text: 'A title'}),
      says('anthropic', {text: undefined, calls: [start]}),
      () => {},
      says('anthropic', {text: 'A summary'}),
      says('anthropic', {text: 'Stopping', calls: [{name: 'TaskStop', input: {id: 'a1b2c3'}}]}),
    ],
  });
  await ask({system: 'You are a title generator'});
  await ask(turn());
  void ask(turn(user(start.input.prompt)), from('a1b2c3')).catch(() => {});
  await until(() => seen.length === 3);
  await ask(turn(user('Your task is to create a detailed summary of the conversation')));
  await ask(turn({role: 'assistant', content: [{type: 'tool_use'}]}, result('agentId: a1b2c3')));
  const input = {prompt: 'Search {{workDir}}/src'};
  const printed = [{value: 'a1b2c3', line: 'agentId: {{value}}', required: true}];
  expect(session.recorded()).toEqual([
    {calls: [{name: 'Agent', input, starts: 'subagent-1', ended: 'ok', printed}]},
    {say: 'Stopping', calls: [{name: 'TaskStop', input: {id: 'a1b2c3'}}]},
    {by: 'subagent-1', unanswered: true},
  ]);
});
