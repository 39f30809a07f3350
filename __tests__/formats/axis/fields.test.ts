import {json, keysOf, loadAxis, scenario, script} from '../../support/samples/axis-suite.js';
import {lineOf} from '../../support/load-config.js';

const one = (fields) => ({'scenarios/a.json': scenario(fields)});
const skills = (...names) => Object.fromEntries(names.map((name) => [`${name}/SKILL.md`, name]));
const server = (command) => ({type: 'stdio', command});

test("the config's fields reach the suite and each scenario", async () => {
  const mcp = {
    local: {type: 'stdio', command: 'node', args: ['s.js'], env: {LEVEL: 'info'}},
    api: {type: 'http', url: 'https://mcp.test/', headers: {Authorization: 'Bearer ${TOKEN}'}},
  };
  const {dir, suites, scenarios, warnings} = await loadAxis(
    {
      name: 'Docs',
      judging: {agents: ['Codex', {agent: 'gemini', model: 'm'}], timeout_minutes: 2, retries: 3},
      settings: {
        concurrency: 2,
        runs: 3,
        scoring_weights: {goal_achievement: 0.5, agent: 0.1},
        limits: {run: {time_minutes: 60, tokens: 900}, scenario: {time_minutes: 0.5, tokens: 80}},
      },
      env: ['TOKEN'],
      mcp_servers: mcp,
      skills: ['./all'],
      artifacts: ['*.log'],
      beforeAll: [script('up')],
      afterAll: [script('down')],
    },
    {...one({}), ...skills('all')},
  );
  expect(warnings).toEqual([]);
  expect(suites[0]).toMatchObject({
    name: 'Docs',
    concurrency: 2,
    limits: {timeMs: 3_600_000, tokens: 900},
    env: ['TOKEN'],
    before: [{kind: 'shell', command: 'up', timeoutMs: 180_000}],
    after: {steps: [{command: 'down'}], failureLevel: 'error', evenIfBeforeFailed: false},
  });
  expect(scenarios[0]).toMatchObject({
    name: 'N',
    prompt: 'P',
    permissionMode: 'dangerous',
    iterations: 3,
    limits: {timeMs: 30_000, tokens: 80},
    mcpServers: mcp,
    skills: [{name: 'all', dir: `${dir}/all`}],
    artifacts: ['*.log'],
    rubric: {
      holistic: true,
      checks: [{check: 'J', weight: 1}],
      weights: {goal: 0.5, environment: 0.2, service: 0.2, agent: 0.1},
      judges: [{id: 'codex'}, {id: 'gemini', model: 'm'}],
      timeoutMs: 120_000,
      retries: 3,
    },
  });
});

test('agent entries get their names, flags, command and skills', async () => {
  const flags = {'full-auto': false, effort: 'high', turns: 3};
  const {scenarios} = await loadAxis(
    {
      agents: [
        'Claude-Code',
        {agent: 'claude-code', name: 'Mine', permissionMode: 'unattended'},
        'claude-code',
        {agent: 'opencode', model: '/vendor/big model:1/'},
        {agent: 'codex', flags, command: './bin/codex', skills: ['./own']},
      ],
    },
    {...one({}), ...skills('own')},
  );
  expect(scenarios[0].harnesses).toMatchObject([
    {id: 'claude-code', name: 'claude-code', location: {line: 3}},
    {name: 'Mine', permissionMode: 'unattended'},
    {name: 'claude-code-2'},
    {name: 'opencode|vendor-big-model-1', model: '/vendor/big model:1/'},
    {flags: {...flags, turns: '3'}, command: './bin/codex', skills: [{name: 'own'}]},
  ]);
});

test('checks share what is left of the weight, and each check and action has its line', async () => {
  const {scenarios} = await loadAxis(
    {},
    {
      'scenarios/a.json': `{"name": "N", "prompt": "P", "rubric": "ignored", "judge": [
        {"check": "one", "weight": 0.5},
        {"check": "two"},
        {"check": "three"}],
        "setup": [${JSON.stringify(script('a'))}],
        "teardown": [${JSON.stringify(script('b'))}],
        "assertions": [{"type": "artifact.exists", "path": "x"}]}`,
    },
  );
  const [{rubric, setup, teardown, assertions}] = scenarios;
  expect(rubric.checks.map(({weight}) => weight)).toEqual([0.5, 0.25, 0.25]);
  const located = [...rubric.checks, ...setup, ...teardown, ...assertions];
  expect(located.map(({location}) => lineOf(location))).toEqual(
    [2, 3, 4, 5, 6, 7].map((line) => `scenarios/a.json:${line}`),
  );
});

test('a variant replaces each field whole, merges servers, and keeps what the config adds', async () => {
  const fields = (tag, agent, runs) => ({
    prompt: tag,
    setup: [script(`setup ${tag}`)],
    teardown: [script(`teardown ${tag}`)],
    agents: [agent],
    skills: [`./${tag}`, './all'],
    artifacts: [tag, 'all'],
    mcp_servers: {[tag]: server(tag), shared: server(tag)},
    runs,
  });
  const loaded = await loadAxis(
    {
      agents: ['claude-code', 'codex'],
      skills: ['./all'],
      artifacts: ['all'],
      mcp_servers: {all: server('all'), shared: server('all')},
    },
    {
      ...skills('all', 'parent', 'own'),
      ...one({
        ...fields('parent', 'claude-code', 3),
        limits: {time_minutes: 1, tokens: 5},
        variants: [
          {name: 'own', ...fields('own', 'codex', 5), rubric: 'R', limits: {tokens: 9}},
          {name: 'plain'},
          {name: 'cleared', setup: [], skills: [], agents: []},
        ],
      }),
    },
  );
  expect(keysOf(loaded)).toEqual(['a@cleared', 'a@own', 'a@plain']);
  const [cleared, own, plain] = loaded.scenarios;
  const expected = (tag, id, iterations) => ({
    prompt: tag,
    setup: [{command: `setup ${tag}`}],
    teardown: [{command: `teardown ${tag}`}],
    harnesses: [{id}],
    skills: [{name: 'all'}, {name: tag}],
    artifacts: ['all', tag],
    mcpServers: {all: server('all'), parent: server('parent'), [tag]: {}, shared: server(tag)},
    iterations,
  });
  expect(plain).toMatchObject(expected('parent', 'claude-code', 3));
  expect(plain).toMatchObject({name: 'N [plain]', variant: {parent: 'a', control: true}});
  expect(own).toMatchObject({...expected('own', 'codex', 5), rubric: {checks: [{check: 'R'}]}});
  expect(own.limits).toEqual({tokens: 9});
  expect(own.authored).toMatchObject({key: 'a@own', name: 'N [own]', judge: 'R', prompt: 'own'});
  expect(cleared).toMatchObject({setup: [], skills: [{name: 'all'}], harnesses: [{}, {}]});
});

test('a skipped scenario needs none of its files, and a variant can run all the same', async () => {
  const variants = [{name: 'off'}, {name: 'on', skip: false, skills: []}];
  const {scenarios} = await loadAxis({}, one({skip: true, skills: ['./gone'], variants}));
  expect(scenarios.map(({skip}) => skip)).toEqual(['Skipped in the config.', undefined]);
});

test('assertions can stand in for a judge, with their endpoints and mocks', async () => {
  const tool = {inputSchema: {type: 'object'}, response: {content: []}};
  const {scenarios, errors} = await loadAxis(
    {mcp_servers: {db: server('db')}},
    one({
      judge: undefined,
      endpoints: {ping: {method: 'GET', url: 'https://api.test/ping'}},
      cliMocks: {gh: {response: {exitCode: 0}}},
      httpMocks: {'api.test': {response: {status: 200}}},
      mcpMocks: {db: {tools: {query: tool}}},
      assertions: [
        {type: 'http.called', endpoint: 'ping'},
        {type: 'mcp.called', server: 'db', tool: 'query'},
      ],
    }),
  );
  expect(errors).toEqual([]);
  expect(scenarios[0].rubric).toBeUndefined();
  expect(scenarios[0].mcpServers).toEqual({});
  expect(Object.keys(scenarios[0].mocks)).toEqual(['cli', 'http', 'mcp']);
  expect(scenarios[0].assertions).toMatchObject([{endpoint: {key: 'ping'}}, {tool: 'query'}]);
});

test('a skill that beforeAll may build need not exist yet', async () => {
  const {dir, scenarios} = await loadAxis({skills: ['./out/s'], beforeAll: [script('make')]});
  expect(scenarios[0].skills).toEqual([{name: 's', dir: `${dir}/out/s`, repositoryRoot: dir}]);
});

test.each([
  [{}, {judge: [{check: 'a', weight: 3}, {check: 'b'}]}, /a.json:9 This check counts for nothing/],
  [{}, {judge: []}, /a.json:4 .*always 0/],
  [{}, {agents: ['codex']}, /a.json:5 This scenario does not run/],
  [{}, {artifacts: ['../x']}, /a.json:6 .*captures nothing/],
  [{skills: ['./']}, {}, /config.json:6 This skill holds the suite/],
  [{settings: {limits: {scenario: {time_minutes: 1}}}}, {limits: {tokens: 9}}, /a.json:5 .*15 min/],
])('warning %#', async (config, fields, expected) => {
  const {warnings, errors} = await loadAxis(config, {...one(fields), 'SKILL.md': ''});
  expect(errors).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(expected)]);
});

const copy = (destination) => ({setup: [{action: 'copy', match: 'x', destination}]});
test.each([
  [{agents: ['claud-code']}, {}, /config.json:3 Unknown agent.*"claude-code"/],
  [{agents: ['codex', {agent: 'gemini', name: 'codex'}]}, {}, /config.json:4 Another agent is/],
  [{agents: [{agent: 'codex', name: '../x'}]}, {}, /config.json:5 .*file name/],
  [{judging: {agents: []}}, {}, /config.json:6 "agents" must not be empty/],
  [{settings: {scoring_weights: {agent: 0.5}}}, {}, /config.json:6 .*add up to 1, but make 1.3/],
  [{settings: {concurrency: 0}}, {}, /config.json:6 "concurrency" must be 1 or more/],
  [{settings: {runs: 2}}, {}, /config.json:6 "runs" cannot be 2/],
  [{mcp_servers: {a: {command: 'x'}}}, {}, /config.json:6 "a" needs "type"/],
  [{mcp_servers: {a: {type: 'http'}}}, {}, /config.json:6 "a" needs "url"/],
  [{skills: ['./gone']}, {}, /config.json:6 The skill ".\/gone" does not exist/],
  [{skills: ['./x/s']}, {skills: ['./y/s']}, /a.json:5 Two different skills/],
  [{adapters: {mine: './gone.ts'}}, {}, /config.json:6 The adapter ".\/gone.ts" does not exist/],
  [{adapters: {mine: './empty.ts'}}, {}, /config.json:6 .*a run function/],
  [{}, {runs: 0}, /a.json:5 "runs" cannot be 0/],
  [{}, {judge: undefined}, /a.json:1 A scenario needs "judge"/],
  [{}, {prompt: undefined}, /a.json:1 .*needs "prompt"/],
  [{}, {limits: {tokens: 1.5}}, /a.json:6 "tokens" must be a whole number/],
  [{}, {setup: ['ls']}, /a.json:6 .*must be an action/],
  [{}, {setup: [{action: 'run'}]}, /a.json:7 "action" cannot be "run"/],
  [{}, copy('../out'), /a.json:9 .*stays inside the workspace/],
  [{}, copy('/out'), /a.json:9 .*stays inside the workspace/],
  [{}, {variants: [{name: 'a b'}]}, /a.json:7 "name" must be made of/],
  [{}, {variants: [{name: 'v'}, {name: 'v'}]}, /a.json:10 Another variant/],
  [{}, {assertions: [{type: 'tool.called', tool: 'shell', comand: {}}]}, /a.json:9 Unknown key/],
  [{}, {asertions: []}, /a.json:5 Unknown key "asertions". Did you mean/],
])('error %#', async (config, fields, expected) => {
  const files = {...one(fields), ...skills('x/s', 'y/s'), 'empty.ts': 'export const x = 1;'};
  const {errors, suites} = await loadAxis(config, files);
  expect(errors).toContainEqual(expect.stringMatching(expected));
  expect(suites).toEqual([]);
});

test('adapters load from either export, and a registered one stays with its config', async () => {
  const run = 'async run() {}';
  const {suites, errors} = await loadAxis(
    {agents: ['one', 'two'], adapters: {One: './one.ts', two: './two.mjs'}},
    {
      ...one({}),
      'one.ts': `export default {name: 'one' as string, ${run}};`,
      'two.mjs': `export const adapter = {name: 'two', ${run}};`,
      'common.ts': `import {registerAdapter} from '@netlify/axis'; registerAdapter('mine', {${run}});`,
      'd/axis.config.ts': `import '../common.js';
        export default {agents: ['mine'], scenarios: '../scenarios'};`,
      'b/axis.config.ts': `import {getAdapter, registerAdapter} from '@netlify/axis';
        import '../common.js';
        registerAdapter('codex', {...getAdapter('codex'), ${run}});
        export default {agents: ['codex'], scenarios: '../scenarios'};`,
      'c/axis.config.json': json({agents: ['codex'], scenarios: '../scenarios'}),
    },
  );
  expect(errors).toEqual([]);
  expect(suites.map(({harnesses}) => Object.keys(harnesses))).toEqual([
    ['one', 'two'],
    ['mine', 'codex'],
    [],
    ['mine'],
  ]);
});

describe('committed baselines', () => {
  const baseline = (axisScore) =>
    json({results: {a: {'claude-code': {axisScore, goalAchievement: 70, stdev: 2}}}});
  const files = {
    ...one({}),
    '.axis/baselines/default.json': baseline(80),
    '.axis/baselines/v1.0.json': baseline(90),
    '.axis/baselines/bad.json': baseline('high'),
  };
  const load = (name?) =>
    loadAxis({}, files, {configOptions: name ? {'compare-baseline': name} : {}});

  test('the default is used unless another is named', async () => {
    expect((await load()).suites[0].committedScores).toEqual([
      {scenario: 'a', harness: 'claude-code', overall: 80, goal: 70, stdev: 2},
    ]);
    expect((await load('v1.0')).suites[0].committedScores).toMatchObject([{overall: 90}]);
  });

  test.each([
    ['v1.1', /no baseline "v1.1".*"v1.0"/],
    ['../../axis.config', /no baseline/],
    ['bad', /bad.json:5 "axisScore" must be a number/],
  ])('%s stops the suite before any agent', async (name, expected) => {
    const {errors, suites} = await load(name);
    expect(errors).toContainEqual(expect.stringMatching(expected));
    expect(suites).toEqual([]);
  });
});

describe('a template with empty texts', () => {
  const whole = {name: 'whole', prompt: 'P', judge: 'J'};

  test.each([
    {prompt: '', judge: ''},
    {prompt: ' ', judge: undefined, rubric: ''},
    {prompt: '', judge: [{check: ''}]},
    {prompt: undefined, judge: undefined},
  ])('loads when its variants set them: %j', async (template) => {
    const variants = [whole, {name: 'off', skip: true}, {name: 'excluded'}];
    const loaded = await loadAxis({exclude: ['a@excluded']}, one({...template, variants}));
    expect(loaded.errors).toEqual([]);
    expect(loaded.scenarios).toMatchObject([
      {key: 'a@off'},
      {prompt: 'P', rubric: {checks: [{check: 'J'}]}},
    ]);
  });

  test.each([
    [{prompt: '', variants: [whole, {name: 'v'}]}, /a.json:11 The variant "v" needs "prompt"/],
    [{judge: '', variants: [whole, {name: 'v'}]}, /a.json:11 The variant "v" needs "judge"/],
    [{variants: [{name: 'v', judge: ' '}]}, /a.json:6 The variant "v" needs "judge"/],
    [{prompt: ''}, /a.json:3 A scenario needs "prompt"/],
    [{judge: ''}, /a.json:4 A scenario needs "judge"/],
    [{judge: [{check: ''}]}, /a.json:5 This check needs its text/],
  ])('is refused where it would run empty: %j', async (fields, expected) => {
    expect((await loadAxis({}, one(fields))).errors).toContainEqual(
      expect.stringMatching(expected),
    );
  });
});
