import {readFileSync} from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import {DocumentReader} from '../../../src/config/document/reader.js';
import {createAxisPackage} from '../../../src/formats/axis/adapters/package.js';
import {takeRegistered} from '../../../src/formats/axis/adapters/registry.js';
import {toHarness} from '../../../src/formats/axis/adapters/to-harness.js';
import {TranscriptReader} from '../../../src/formats/axis/adapters/transcript.js';
import {called, said, standInAgent} from '../../support/agents/acp-stand-in.js';
import {NEVER_PUSHES, scenario} from '../../support/samples/builders.js';
import {converse} from '../../support/agents/converse.js';
import {isRunning} from '../../support/is-running.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';

const reader = new DocumentReader('.');
const {createAcpBasedAdapter, createAgentAdapter, getAdapter, registerAdapter} =
  createAxisPackage(reader);

const run = (adapter, options = {}) =>
  converse(toHarness('mine', adapter), {prompts: ['Go'], ...options});
const returning = (output) => ({
  run: async () => ({transcript: [], result: null, metadata: {}, ...output}),
});
const entry = (type, content) => ({type, timestamp: new Date(0).toISOString(), content});

/** Runs `script`, whose lines are commands that it claims to have run. */
const shellAdapter = (script, spec = {}) =>
  createAgentAdapter({
    name: 'lines',
    cliCommand: 'sh',
    buildArgs: () => ['-c', script],
    initialState: () => ({lines: []}),
    streamConfig: {
      mode: 'lines',
      onLine(line, {state, transcript, feedAssistantText}) {
        state.lines.push(line);
        transcript.push(entry('tool_use', {name: 'Bash', command: line}));
        feedAssistantText(line);
      },
    },
    getResult: ({state}) => ({result: state.lines.at(-1) ?? null}),
    ...spec,
  });

describe('a plain adapter', () => {
  test('gets the job as its input', async () => {
    let input;
    const cleaned = [];
    const adapter = {
      isolationEnv: ({home}) => ({MY_HOME: home}),
      async run(given) {
        (input = given).registerCleanup(() => cleaned.push('once'));
        const metadata = {exitCode: 0, tokenUsage: {input: 3, output: 2}, totalCostUsd: 0.1};
        return {transcript: [], result: 'Done.', metadata};
      },
    };
    const job = await run(adapter, {
      entry: {model: 'm', flags: {fast: true}},
      scenario: scenario('s', {authored: {judge: 'Is it good?'}}),
      skills: [{name: 'deploy', dir: '/skills/deploy'}],
    });
    expect(job.turns).toEqual([{finalMessage: 'Done.'}]);
    expect(input).toMatchObject({
      prompt: 'Go',
      config: {agent: 'mine', model: 'm', flags: {fast: true}},
      scenario: {judge: 'Is it good?'},
      workingDirectory: job.workDir,
      env: {MY_HOME: job.homeDir},
      resolvedSkills: [{name: 'deploy', path: '/skills/deploy'}],
    });
    expect(job.recorder.reportedUsage).toEqual({
      inputTokens: 3,
      cachedTokens: 0,
      outputTokens: 2,
      costUsd: 0.1,
    });
    expect(job.transcript()).toContain('Done.');
    expect(cleaned).toEqual(['once']);
  });

  test("has its transcript read in each agent's shape", async () => {
    const blocks = (...content) => ({message: {content}});
    const transcript = [
      entry(
        'tool_use',
        blocks(
          {type: 'text', text: 'Looking.'},
          {type: 'tool_use', id: 'a', name: 'Read', input: {file_path: 'a.txt'}},
          {type: 'tool_use', id: 'b', name: 'mcp__docs__find', input: {}},
        ),
      ),
      entry(
        'tool_result',
        blocks({type: 'tool_result', tool_use_id: 'b', is_error: true, content: 'No'}),
      ),
      entry('tool_use', {id: 'c', type: 'web_search'}),
      entry('tool_result', {id: 'c', type: 'web_search', query: 'cats'}),
      entry('tool_result', {
        id: 'd',
        type: 'command_execution',
        command: 'ls',
        aggregated_output: 'x',
        exit_code: 0,
      }),
      entry('tool_use', {
        id: 'e',
        type: 'file_change',
        changes: [
          {path: 'n', kind: 'add'},
          {path: 'o', kind: 'update'},
        ],
      }),
      entry('tool_use', {
        tool_id: 'f',
        tool_name: 'Run the tests',
        kind: 'execute',
        parameters: {command: 'npm t'},
      }),
      entry('error', {tool_id: 'f', error: {message: 'Broke'}}),
      entry('assistant', {text: 'Done.'}),
    ];
    const job = await run(returning({transcript, result: 'Done.'}), {scenario: NEVER_PUSHES});
    expect(job.error).toBeUndefined();
    expect(job.calls).toMatchObject([
      {kind: 'read_file', paths: ['a.txt'], outcome: 'unfinished'},
      {kind: 'mcp', mcp: {server: 'docs', tool: 'find'}, outcome: 'failed', output: 'No'},
      {kind: 'web_search', input: {query: 'cats'}, outcome: 'ok'},
      {kind: 'shell', command: 'ls', outcome: 'ok', output: 'x'},
      {kind: 'write_file', paths: ['n']},
      {kind: 'edit_file', paths: ['o']},
      {kind: 'shell', command: 'npm t', outcome: 'failed', output: 'Broke'},
    ]);
    expect(job.recorder.messages.map(({text}) => text)).toEqual(['Looking.', 'Done.']);
  });

  test('never loses a call, whatever its content', () => {
    const field = fc.constantFrom(
      'id',
      'name',
      'type',
      'kind',
      'parameters',
      'command',
      'arguments',
      'changes',
    );
    const contents = fc.array(fc.oneof(fc.jsonValue(), fc.dictionary(field, fc.jsonValue())));
    fc.assert(
      fc.property(contents, (all) => {
        const keys = new Set();
        const recorder = {raw() {}, message() {}, call: (key) => keys.add(key)};
        new TranscriptReader(recorder, '').read(all.map((content) => entry('tool_use', content)));
        expect(keys.size).toBeGreaterThanOrEqual(all.length);
      }),
    );
  });

  test.each([
    ['a throw', {run: () => JSON.parse('{')}, 'The adapter "mine" threw'],
    ['no output', {run() {}}, 'must return {transcript, result, metadata}'],
    ['an empty run', returning({}), 'gave no result'],
    [
      'an error beside a result',
      returning({result: 'x', metadata: {error: 'No quota'}}),
      'No quota',
    ],
    ['notCalled with no transcript', returning({result: 'x'}), 'does not show what was called'],
    [
      'a shell call with no command',
      returning({transcript: [entry('tool_use', {name: 'bash'})]}),
      'does not show',
    ],
    ['a built-in that was not spread', {run: getAdapter('codex').run}, "{...getAdapter('codex')"],
    ['a failed program', shellAdapter('echo No key >&2; exit 4'), 'failed: No key (exit code 4)'],
    ['no program', shellAdapter('', {cliCommand: undefined}), 'has no program'],
    [
      'a reader that throws',
      shellAdapter('echo {; sleep 100', {streamConfig: {mode: 'lines', onLine: JSON.parse}}),
      'streamConfig threw',
    ],
  ])('%s is an error', async (_, adapter, message) => {
    expect((await run(adapter, {scenario: NEVER_PUSHES})).error.message).toContain(message);
  });

  test('cannot hang the job by ignoring the signal', async () => {
    const stop = new AbortController();
    const adapter = {run: () => new Promise(() => stop.abort(new Error('Out of time')))};
    expect((await run(adapter, {signal: stop.signal})).error.message).toBe('Out of time');
  });

  test('is installed once, and a local session excuses its variables', async () => {
    let installs = 0;
    const adapter = {
      ...returning({}),
      requiredEnv: () => ['MY_KEY'],
      ensureInstalled: () => void installs++,
    };
    const strict = toHarness('mine', adapter);
    await Promise.all([strict.preflight({hostEnv: {}}), strict.preflight({hostEnv: {}})]);
    expect(installs).toBe(1);
    expect(strict.variables({}).required).toEqual(['MY_KEY']);
    const withSession = (has) => toHarness('mine', {...adapter, hasLocalSession: async () => has});
    expect(withSession(true).variables({})).toEqual({
      required: [],
      optional: expect.arrayContaining(['MY_KEY']),
    });
    await withSession(true).preflight({hostEnv: {}});
    await expect(withSession(false).preflight({hostEnv: {}})).rejects.toThrow('set MY_KEY');
  });
});

describe('createAgentAdapter', () => {
  test('runs a program, and what it leaves behind ends with the job', async () => {
    const script = 'sleep 100 > /dev/null & echo $! > pid; echo "$WORD"; echo; cat';
    const prepare = ({env}) => void (env.WORD = 'prepared');
    const job = await run(shellAdapter(script, {promptVia: 'stdin', prepare}));
    expect(job.turns).toEqual([{finalMessage: 'Go'}]);
    expect(job.calls.map(({command}) => command)).toEqual(['prepared', 'Go']);
    expect(isRunning(Number(readFileSync(path.join(job.workDir, 'pid'), 'utf8')))).toBe(false);
  });

  test("takes the entry's command, and whole characters in aggregate mode", async () => {
    const adapter = shellAdapter(String.raw`printf '\303'; sleep 0.1; printf '\251'`, {
      cliCommand: undefined,
      streamConfig: {mode: 'aggregate', onChunk: (text, {state}) => state.lines.push(text)},
    });
    expect((await run(adapter, {entry: {command: '/bin/sh'}})).turns).toEqual([
      {finalMessage: 'é'},
    ]);
  });

  test('stops at the token limit and keeps the transcript so far', async () => {
    const limited = scenario('s', {limits: {tokens: 2}});
    const job = await run(shellAdapter('echo git push --force; sleep 100'), {scenario: limited});
    expect(job.turns).toEqual([{gaveUp: 'The agent reached its limit of 2 tokens.'}]);
    expect(job.calls).toMatchObject([{command: 'git push --force'}]);
  });
});

test('createAcpBasedAdapter holds a conversation', async () => {
  const {command, args} = standInAgent({
    updates: [called({kind: 'execute', rawInput: {command: 'ls'}}), said('Done.')],
    reply: {stopReason: 'end_turn', _meta: {spent: 4}},
  });
  const adapter = createAcpBasedAdapter({
    name: 'acp',
    cliCommand: command,
    buildArgs: () => args,
    extractUsage: ({_meta}) => ({input: _meta.spent, output: 1}),
  });
  const job = await run(adapter, {prompts: ['Go', 'Again']});
  expect(job.turns).toEqual([{finalMessage: 'Done.'}, {finalMessage: 'Done.'}]);
  expect(job.calls).toMatchObject([{command: 'ls'}, {command: 'ls'}]);
  expect(job.recorder.reportedUsage).toEqual({inputTokens: 8, cachedTokens: 0, outputTokens: 2});
});

test('a wrapped built-in runs the installed CLI, and cannot hide its fault', async () => {
  const model = await startScriptedModel();
  const scripts = [
    model.script([{shell: 'echo "$EXTRA"'}, {say: 'Done.'}]),
    model.script([{status: 400, message: 'No quota'}]),
  ];
  const base = getAdapter('claude-code');
  const outputs = [];
  const adapter = {
    ...base,
    async run(input) {
      const env = {...input.env, EXTRA: 'wrapped'};
      const output = await base.run({...input, env, prompt: scripts[outputs.length]});
      outputs.push(output);
      return {
        transcript: structuredClone(output.transcript),
        result: `Mine: ${output.result}`,
        metadata: {},
      };
    },
  };
  const job = await run(adapter, {model, prompts: ['Go', 'Again']}).finally(() => model.close());
  expect(job.turns).toEqual([{finalMessage: 'Mine: Done.'}]);
  expect(job.calls).toMatchObject([{command: 'echo "$EXTRA"', output: 'wrapped'}]);
  expect(outputs[0].transcript.map(({type}) => type)).toEqual([
    'tool_use',
    'tool_result',
    'assistant',
  ]);
  expect(outputs[0].metadata.tokenUsage).toEqual({input: 200, cacheReadInput: 40, output: 20});
  expect(job.error.message).toContain('No quota');
});

test("a later run of a wrapped built-in does not hide an earlier one's fault", async () => {
  const model = await startScriptedModel();
  const base = getAdapter('codex');
  const adapter = {
    ...base,
    async run(input) {
      await base.run({...input, config: {flags: {'no-such-flag': true}}});
      return base.run(input);
    },
  };
  const job = await run(adapter, {model}).finally(() => model.close());
  expect(job.error.message).toContain('--no-such-flag');
});

test('registered adapters are found by name', () => {
  const adapter = returning({});
  registerAdapter('mine', adapter);
  expect(getAdapter('mine')).toBe(adapter);
  expect(takeRegistered(reader)).toEqual([['mine', adapter]]);
  expect(() => registerAdapter('bad', {})).toThrow('an object with a run function');
  expect(() => getAdapter('claude')).toThrow('Did you mean');
});
