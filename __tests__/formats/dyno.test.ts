import path from 'node:path';
import {stringify} from 'yaml';
import {loadFiles} from '../support/load-config.js';

const BASE = {name: 'n', prompt: 'p'};
const API = {method: 'GET', url: 'https://api.test/a'};
const TOOLS = {find: {inputSchema: {type: 'object'}, response: {content: []}}};

async function load(config, files = {}) {
  const loaded = await loadFiles({'evals/a.dyno.yaml': stringify(config), ...files});
  expect(loaded.errors).toEqual([]);
  return loaded;
}

const checksOf = ({assertions}) =>
  assertions.map((assertion) => ({...assertion, id: undefined, location: undefined}));

const stepsOf = (steps, dir) =>
  steps.map((step) => step.command ?? [path.relative(dir, step.from), step.to].join(' ').trim());

test('every builder, its YAML and its older YAML give the same check', async () => {
  const endpoint = {key: 'api', ...API};
  const shell = {type: 'tool.called', tool: 'shell', command: {includes: 'x'}};
  const push = {type: 'command.called', executable: 'git', command: {args: ['push']}};
  const exists = {type: 'artifact.exists', path: '..cache'};
  const referenced = {type: 'skill.referenced', skill: 's'};
  const succeeds = {type: 'verify.command', command: 'true', exitCode: 0};
  const patterns = (a, b) => ({
    type: 'command.notCalled',
    executable: 'rm',
    command: {argsMatching: [a], originalMatches: b, argsInOrder: ['c'], originalIncludes: 'd'},
  });
  // The builder, the YAML, and the check where it differs from the YAML.
  const rows = [
    [`tool.called('shell', {includes: 'x'})`, shell],
    [
      `tool.called('shell', {includes: 'x'})`,
      {kind: 'tool.called', toolKind: 'shell', matcher: {includes: 'x'}},
      shell,
    ],
    [`tool.notCalled('task')`, {type: 'tool.notCalled', tool: 'task'}],
    [`tool.called('edit_file', {path: 'a'})`, {type: 'tool.called', tool: 'edit_file', path: 'a'}],
    [`command.called('git', {args: ['push']})`, push],
    [
      `command.notCalled('rm', {argsMatching: [/a/], originalMatches: /b/, argsInOrder: ['c'], originalIncludes: 'd'})`,
      patterns('a', 'b'),
      patterns(/a/, /b/),
    ],
    [
      `sequence.inOrder([tool.called('shell', {includes: 'x'}), command.called('git', {args: ['push']})])`,
      {type: 'sequence.inOrder', steps: [shell, push]},
    ],
    [
      `anyOf([artifact.exists('..cache'), verify.succeeds('true')])`,
      {type: 'anyOf', steps: [exists, succeeds]},
    ],
    [`{...skill.referenced('s'), label: 'l'}`, {...referenced, label: 'l'}],
    [`skill.invoked('s')`, {kind: 'skill.invoked', skill: 's'}, referenced],
    [`artifact.notExists('a')`, {type: 'artifact.notExists', path: 'a'}],
    [`artifact.unchanged('a')`, {type: 'artifact.unchanged', path: 'a'}],
    [`artifact.contains('a', '')`, {type: 'artifact.contains', path: 'a', text: ''}],
    [`transcript.contains('t')`, {type: 'transcript.contains', text: 't'}],
    [`finalMessage.contains('t')`, {type: 'finalMessage.contains', text: 't'}],
    [`verify.succeeds('true')`, {type: 'verify.succeeds', command: 'true'}, succeeds],
    [
      `verify.command('c', {stdout: {equals: ''}, stderr: {matches: 'e'}})`,
      {type: 'verify.command', command: 'c', stdout: {equals: ''}, stderr: {matches: 'e'}},
    ],
    [
      `http.called('api', {status: 201, json: null})`,
      {type: 'http.called', endpoint: 'api', status: 201, json: null},
      {type: 'http.called', endpoint, status: 201, json: null},
    ],
    [
      `http.notCalled('api', {bodyIncludes: 'b'})`,
      {type: 'http.notCalled', endpoint: 'api', bodyIncludes: 'b'},
      {type: 'http.notCalled', endpoint, bodyIncludes: 'b'},
    ],
    [
      `mcp.called('m', 'find', {input: {q: 1}})`,
      {type: 'mcp.called', server: 'm', tool: 'find', input: {q: 1}},
    ],
    [`mcp.notCalled('m', 'find')`, {type: 'mcp.notCalled', server: 'm', tool: 'find'}],
  ];
  const scenario = {...BASE, endpoints: {api: API}, mcpMocks: {m: {tools: TOOLS}}};
  const {scenarios} = await load(
    {scenarios: [{...scenario, assertions: rows.map((row) => row[1])}]},
    {
      'b.dyno.mjs': `import {anyOf, artifact, command, finalMessage, http, mcp, sequence, skill, tool,
          transcript, verify} from '@dynobox/sdk';
        export default {scenarios: [
          {...${JSON.stringify(scenario)}, assertions: [${rows.map((row) => row[0])}]}]};`,
    },
  );
  const expected = rows.map((row) => row.at(-1));
  expect(scenarios.map(checksOf)).toEqual([expected, expected]);
});

test('ids come from the path, the name and the position', async () => {
  const check = {type: 'tool.called', tool: 'shell'};
  const one = stringify({scenarios: [BASE]});
  const {scenarios} = await load(
    {
      scenarios: [
        {...BASE, name: ' No Push! ', assertions: [check, {...check, id: 'mine'}]},
        {...BASE, name: 'no push'},
        {...BASE, name: 'e\u0301 日本語'},
        {...BASE, id: 'My.Id'},
      ],
    },
    {'.agents/x y.dyno.yml': one, 'agents/x-y.dyno.yml': one},
  );
  expect(scenarios.map(({id}) => id)).toEqual([
    'agents-x-y.dyno.yml::scenario.n',
    'agents-x-y.dyno.yml-1::scenario.n',
    ...['no-push', 'no-push-2', 'unnamed', 'My.Id'].map((k) => `evals-a.dyno.yaml::scenario.${k}`),
  ]);
  expect(scenarios[2].assertions.map(({id}) => id)).toEqual([
    'evals-a.dyno.yaml::assertion.no-push.0',
    'evals-a.dyno.yaml::assertion.no-push.mine',
  ]);
});

test('a minimal dyno gets the defaults', async () => {
  const {suites, scenarios} = await load({scenarios: [BASE]});
  expect(suites).toMatchObject([{file: 'evals/a.dyno.yaml', name: 'a', target: 'evals'}]);
  expect(scenarios).toMatchObject([{harnesses: [{id: 'claude-code'}], setup: [], assertions: []}]);
});

test("a scenario's settings merge with its file's", async () => {
  const server = (command) => ({type: 'stdio', command});
  const {suites, scenarios, dir} = await load(
    {
      ...{target: 't', concurrency: 2, env: ['TOKEN'], iterations: 3, timeout: '2m'},
      ...{limits: {tokens: 9}, teardown: ['file'], artifacts: ['*.log'], watch: ['../src/**']},
      harnesses: ['codex'],
      judges: ['gemini'],
      skills: ['../skills/one'],
      mcpServers: {a: server('file'), b: server('file'), m: server('mocked')},
      endpoints: {api: {...API, response: {status: 500}}, old: {...API, headers: {}, body: 1}},
      scenarios: [
        {...BASE, skip: true},
        {
          ...{name: 'own', prompt: 'p', iterations: 5, limits: {time_minutes: 0.5}, needs: ['n']},
          ...{teardown: ['own'], artifacts: ['*.log', 'out/**'], network: 'mocked-only'},
          harnesses: [{id: 'codex', model: 'm', permissionMode: 'unattended', flags: {n: 1}}],
          skills: ['../skills/two', '../skills/one/'],
          mcpServers: {b: server('own')},
          mcpMocks: {m: {tools: TOOLS}},
          httpMocks: {'API.test': {response: {status: 204}}},
          cliMocks: {gh: {responses: [{exitCode: 1}], onExhausted: 'repeat-last'}},
          endpoints: {api: {...API, response: {body: {ok: true}}}},
          rubric: [{check: 'a', weight: 0.5}, 'b', {check: 'c'}],
          user: {persona: 'terse', model: 'haiku'},
        },
      ],
    },
    {'skills/one/SKILL.md': '', 'skills/two/SKILL.md': ''},
  );
  expect(suites[0]).toMatchObject({target: 't', concurrency: 2, env: ['TOKEN']});
  expect(scenarios[0]).toMatchObject({
    harnesses: [{id: 'codex'}],
    iterations: 3,
    limits: {timeMs: 120_000, tokens: 9},
    skip: expect.any(String),
  });
  expect(scenarios[1]).toMatchObject({
    harnesses: [{id: 'codex', model: 'm', permissionMode: 'unattended', flags: {n: '1'}}],
    ...{iterations: 5, limits: {timeMs: 30_000, tokens: 9}, needs: ['n'], watch: ['../src/**']},
    teardown: [{command: 'own'}, {command: 'file'}],
    artifacts: ['*.log', 'out/**'],
    network: 'mocked-only',
    skills: ['one', 'two'].map((name) => ({name, dir: path.join(dir, 'skills', name)})),
    mocks: {
      cli: {gh: {responses: [{exitCode: 1}], onExhausted: 'repeat-last'}},
      http: {'api.test': {response: {status: 204}}},
      endpoints: [{...API, response: {status: 200, json: {ok: true}}}],
      mcp: {m: {tools: TOOLS}},
    },
    rubric: {checks: [{weight: 0.5}, {weight: 0.25}, {weight: 0.25}], judges: [{id: 'gemini'}]},
    user: {persona: 'terse', harness: {id: 'claude-code', model: 'haiku'}, maxTurns: 5},
  });
  expect(scenarios[1].mcpServers).toEqual({a: server('file'), b: server('own')});
});

test('variants replace fields, have one control, and are all needed', async () => {
  const variants = [{name: 'terse', prompt: 'q', setup: []}, {name: 'plain'}];
  const {scenarios} = await load({
    scenarios: [
      {...BASE, setup: ['s'], variants},
      {name: 'after', prompt: 'p', needs: ['n']},
    ],
  });
  expect(scenarios).toMatchObject([
    {key: 'n@terse', name: 'n [terse]', prompt: 'q', setup: [], variant: {control: false}},
    {prompt: 'p', setup: [{command: 's'}], variant: {parent: 'n', name: 'plain', control: true}},
    {needs: ['n@terse', 'n@plain']},
  ]);
});

describe('fixtures and staging', () => {
  const SKILL = '.claude/skills/s';
  const FILES = {[`${SKILL}/SKILL.md`]: '', [`${SKILL}/t/fixtures/f`]: '', [`${SKILL}/t/x/f`]: ''};
  const STAGING = ['.claude', '.agents'].map((home) => `${SKILL}/SKILL.md ${home}/skills/s`);
  const CONFIG = {
    setup: ['file'],
    scenarios: [
      {...BASE, setup: ['own']},
      {...BASE, fixtures: [], stagedSkills: []},
      {...BASE, fixtures: ['x', './x']},
    ],
  };
  const moduleOf = (define) =>
    `import {${define}} from '@dynobox/sdk'; export default ${define}(${JSON.stringify(CONFIG)});`;
  const setups = ({scenarios, dir}) => scenarios.map(({setup}) => stepsOf(setup, dir));

  test.each([
    ['yaml', stringify(CONFIG)],
    ['mjs', moduleOf('defineDyno')],
  ])('run in order in a .%s dyno', async (extension, source) => {
    expect(setups(await loadFiles({...FILES, [`${SKILL}/t/a.dyno.${extension}`]: source}))).toEqual(
      [
        [`${SKILL}/t/fixtures`, 'file', ...STAGING, 'own'],
        ['file'],
        [`${SKILL}/t/x`, 'file', ...STAGING],
      ],
    );
  });

  test('travel with imported scenarios', async () => {
    const loaded = await loadFiles({
      ...FILES,
      'x/f': '',
      [`${SKILL}/t/base.mjs`]: moduleOf('defineDyno'),
      'all.dyno.mjs': `import {defineDyno} from '@dynobox/sdk';
        import base from './${SKILL}/t/base.mjs';
        export default defineDyno({scenarios: base.scenarios.map((each) => ({...each, name: 'x'}))});`,
    });
    expect(setups(loaded)).toEqual([
      [`${SKILL}/t/fixtures`, ...STAGING, 'own'],
      [],
      [`${SKILL}/t/x`, ...STAGING],
    ]);
  });

  test('are not added by defineConfig, or under a plain skills directory', async () => {
    const loaded = await loadFiles({
      ...FILES,
      [`${SKILL}/t/a.dyno.mjs`]: moduleOf('defineConfig'),
      'skills/s/SKILL.md': '',
      'skills/s/a.dyno.yaml': stringify({scenarios: [BASE]}),
    });
    expect(setups(loaded)).toEqual([['file', 'own'], ['file'], [`${SKILL}/t/x`, 'file'], []]);
  });
});

test("a handler keeps its module's state", async () => {
  const {scenarios} = await loadFiles({
    'a.dyno.ts': `let calls = 0; export default {scenarios: [{name: 'n', prompt: 'p',
      cliMocks: {gh: {handler: async ({argv}) => ({exitCode: ++calls, stdout: argv[0]})}}}]};`,
  });
  const {handler} = scenarios[0].mocks.cli.gh;
  await handler({argv: []});
  expect(await handler({argv: ['pr']})).toEqual({exitCode: 2, stdout: 'pr'});
});
