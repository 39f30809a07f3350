import {cpSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {parse} from 'yaml';
import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {tempDir} from '../support/temp-dir.js';

const CASSETTES = '__cassettes__/a.dyno.yaml';

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

const config = (scenarios, rest = {}) => ({'a.dyno.yaml': JSON.stringify({scenarios, ...rest})});
const on = (...ids) => ids.map((id) => ({id, permissionMode: 'dangerous'}));
const holds = (file, text) => ({type: 'artifact.contains', path: file, text});
const ends = (text) => ({type: 'finalMessage.contains', text});
const outcomes = ({jobs, problems}) => [
  ...problems.filter(({level}) => level === 'error'),
  ...jobs.map(({status, source, reason}) => [status, source, reason].filter(Boolean).join(' ')),
];

describe('a recording', () => {
  let scenarios, recorded;

  const cassetteOf = (name) =>
    readFileSync(path.join(recorded.dir, CASSETTES, `${name}=dangerous.yaml`), 'utf8');

  function replay(files, flags = {}) {
    const dir = tempDir();
    cpSync(path.join(recorded.dir, CASSETTES), path.join(dir, CASSETTES), {recursive: true});
    return runSuite({dir, files, model, flags: {mode: 'replay', ...flags}});
  }

  beforeAll(async () => {
    // The pause keeps the sub-agent at work until its parent has ended a turn.
    const prompt = `Leave a note. ${model.script([{delayMs: 1500}, {shell: 'echo helper > {{workDir}}/note.txt'}, {say: 'Noted.'}])}`;
    const spawn = {name: 'spawn_agent', input: {task_name: 'note', message: prompt}};
    const wait = {name: 'wait_agent', input: {timeout_ms: 120_000}};
    const delegations = {
      'claude-code': [
        {calls: [{name: 'Agent', input: {description: 'Note', prompt}}]},
        {say: 'It is under way.'},
      ],
      codex: [spawn, wait].map((call) => ({calls: [{...call, namespace: 'collaboration'}]})),
    };
    const secondTurn = [
      {thinking: 'They want teal.', shell: 'echo teal > {{workDir}}/colour.txt'},
      {say: 'Painted, with made-up-secret.'},
    ];
    model.when('Role: user', [{say: 'Teal.'}]);
    scenarios = [
      ...Object.entries(delegations).map(([id, steps]) => ({
        name: `paint-${id}`,
        harnesses: on(id),
        prompt: `Paint. ${model.script([...steps, {say: 'Which colour?'}, ...secondTurn])}`,
        user: {persona: 'Likes teal.', maxTurns: 2},
        assertions: [holds('note.txt', 'helper'), holds('colour.txt', 'teal'), ends('Painted')],
      })),
      {
        name: 'routed',
        harnesses: on('gemini'),
        prompt: `Paint. ${model.script(secondTurn)}`,
        assertions: [holds('colour.txt', 'teal'), ends('Painted')],
      },
    ];
    recorded = await runSuite({
      files: config(scenarios, {env: ['PAINT_TOKEN']}),
      env: {PAINT_TOKEN: 'made-up-secret'},
      flags: {mode: 'record'},
      model,
    });
  });

  test('holds every agent and role, and no path or secret of its run', () => {
    expect(outcomes(recorded.report)).toEqual(Array(3).fill('passed live'));
    for (const id of ['claude-code', 'codex']) {
      const text = cassetteOf(`paint-${id}.${id}`);
      const {agent, user} = parse(text).tracks;
      expect(agent.filter(({by}) => by === 'subagent-1')).toHaveLength(2);
      expect(agent.at(-1)).toEqual({say: 'Painted, with [redacted].'});
      expect(user).toEqual([{say: 'Teal.'}]);
      expect(text).toContain('echo teal > {{workDir}}/colour.txt');
      expect(text).not.toContain(path.dirname(recorded.dir));
    }
    expect(parse(cassetteOf('routed.gemini')).tracks.agent[0].side).toBe('router');
  });

  test('replays in another directory without one request to the provider', async () => {
    const before = model.requests.length;
    const {report} = await replay(config(scenarios, {env: ['PAINT_TOKEN']}));
    expect(outcomes(report)).toEqual(Array(3).fill('passed replayed'));
    expect(model.requests).toHaveLength(before);
  });

  test('is stale once the prompt or the starting state changes', async () => {
    const [first, second] = scenarios;
    const {report} = await replay(
      config([
        {...first, prompt: `${first.prompt} Quickly.`},
        {...second, setup: ['echo new > README.md']},
      ]),
    );
    expect(outcomes(report)).toEqual([
      expect.stringMatching(/^errored .*The prompt has changed.*--mode record/),
      expect.stringMatching(/^errored .*The starting state has changed.*--mode record/),
    ]);
  });
});

test('one scripted cassette serves both CLIs with no key, and one that runs out errors', async () => {
  const scenario = (name) => ({name, prompt: 'Go.', assertions: [holds('a.txt', 'one')]});
  const write = 'version: 1\ntracks:\n  agent:\n    - write: {path: a.txt, content: one}\n';
  const {report} = await runSuite({
    files: {
      ...config(['whole', 'short'].map(scenario), {harnesses: on('claude-code', 'codex')}),
      [`${CASSETTES}/whole.yaml`]: `${write}    - say: Done.\n`,
      [`${CASSETTES}/short.yaml`]: write,
    },
    flags: {mode: 'auto'},
  });
  const ranOut = expect.stringMatching(/^errored .*short\.yaml:4: The CLI asked for another reply/);
  expect(outcomes(report)).toEqual(['passed replayed', 'passed replayed', ranOut, ranOut]);
});

describe("a provider's failure", () => {
  const work = [{shell: 'echo once >> log.txt'}, {say: 'Done.'}];
  const both = on('claude-code', 'codex');
  let run, markers;

  beforeAll(async () => {
    const failing = `Help. ${model.script([{status: 403, message: 'Not for you'}])}`;
    const delegate = {description: 'Help', prompt: failing, run_in_background: false};
    const scripts = {
      key: [both, {status: 401, message: 'Key revoked'}],
      model: [both, {status: 404, message: 'No model named nope'}],
      passing: [
        both,
        {status: 429, headers: {'retry-after': '1'}, times: 1},
        work[0],
        {drop: true, times: 1},
        work[1],
      ],
      subagent: [on('claude-code'), {calls: [{name: 'Agent', input: delegate}]}, work[1]],
      long: [
        on('claude-code'),
        ...Array(3).fill(work[0]),
        {status: 400, message: 'prompt is too long'},
      ],
    };
    markers = {};
    const scenarios = Object.entries(scripts).map(([name, [harnesses, ...steps]]) => ({
      name,
      harnesses,
      prompt: `Go. ${(markers[name] = model.script(steps))}`,
      assertions: [holds('log.txt', 'once')],
    }));
    run = await runSuite({files: config(scenarios), model});
  });

  const requestsOf = (name) =>
    model.requests.filter(({body}) => JSON.stringify(body).includes(markers[name]));

  test.each([
    ['key', 'Key revoked'],
    ['model', 'No model named nope'],
  ])('with the %s errors the job after one request, in its own words', (cause, message) => {
    for (const {id} of both) {
      const reason = expect.stringContaining(message);
      expect(run.job(cause, id)).toMatchObject({status: 'errored', cause, reason});
    }
    expect(requestsOf(cause)).toHaveLength(both.length);
  });

  test('that passes, a 429 or a dropped connection, is retried and not billed', () => {
    const usage = {inputTokens: 200, cachedTokens: 40, outputTokens: 20};
    for (const {id} of both)
      expect(run.job('passing', id)).toMatchObject({status: 'passed', usage});
    expect(requestsOf('passing')).toHaveLength(both.length * 4);
  });

  test('that only a sub-agent meets errors the job', () => {
    const reason = expect.stringContaining('Not for you');
    expect(run.job('subagent')).toMatchObject({status: 'errored', reason});
  });

  test('that the CLI recovers from, a prompt too long, leaves the job to be graded', () => {
    expect(run.job('long').status).toBe('passed');
  });
});
