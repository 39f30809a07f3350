import {describeCase} from '../../src/plan/describe.js';
import {planCases} from '../../src/plan/matrix.js';
import {scenario, suite} from '../support/samples/builders.js';

const plan = (scenarios, options = {}, fields = {}) =>
  planCases([suite(scenarios, fields)], {scenario: [], harness: [], model: [], ...options}, [
    'claude-code',
    'codex',
  ]);
const ids = (...args) =>
  plan(...args).cases.map(({id}) => id.replace('a.dyno.yaml::scenario.', ''));

const both = [
  {id: 'claude-code'},
  {id: 'codex', model: 'openai/gpt 5', permissionMode: 'dangerous'},
];

describe('harness entries', () => {
  it('puts the cleaned model and any set mode into the id', () => {
    expect(ids([scenario('a', {harnesses: both})])).toEqual([
      'a.claude-code',
      'a.codex.openai-gpt-5.dangerous',
    ]);
  });

  it.each([
    [{harness: ['codex']}, ['a.codex.openai-gpt-5.dangerous']],
    [{harness: ['codex', 'codex']}, ['a.codex.openai-gpt-5.dangerous']],
    [
      {harness: ['codex', 'codex'], model: ['x', 'y']},
      ['a.codex.x.dangerous', 'a.codex.y.dangerous'],
    ],
    [{harness: ['claude-code'], permissionMode: 'default'}, ['a.claude-code.default']],
  ])('applies %j', (options, expected) => {
    expect(ids([scenario('a', {harnesses: both})], options)).toEqual(expected);
  });

  it('replaces the authored list, unless the suite fixes it', () => {
    const scenarios = [scenario('a'), scenario('b', {harnesses: [{id: 'claude-code'}]})];
    expect(ids(scenarios, {harness: ['claude-code']})).toEqual(['a.claude-code', 'b.claude-code']);
    expect(ids(scenarios, {harness: ['claude-code']}, {fixedHarnesses: true})).toEqual([
      'b.claude-code',
    ]);
  });

  it('keeps apart entries that differ only in flags', () => {
    const harnesses = [{id: 'codex'}, {id: 'codex', flags: {x: true}}];
    expect(ids([scenario('a', {harnesses})])).toEqual(['a.codex', 'a.codex-2']);
  });

  it('refuses a misspelt harness, and one model for two harnesses', () => {
    expect(plan([scenario('a')], {harness: ['codx']}).problems[0].message).toContain(
      'Did you mean "codex"?',
    );
    expect(plan([scenario('a', {harnesses: both})], {model: ['x']}).cases).toEqual([]);
    expect(ids([scenario('a')], {model: ['x']})).toEqual(['a.codex.x']);
  });
});

describe('the scenario filter', () => {
  const scenarios = [
    scenario('sign-in', {name: 'Signs (in)'}),
    scenario('order', {needs: ['sign-in']}),
    scenario('other'),
  ];

  it.each([
    'sign-in',
    'Signs (in)',
    'scenario.sign-in',
    'a.dyno.yaml::scenario.sign-in',
    'sign?in',
    's*n',
  ])('matches %s', (pattern) => {
    expect(ids(scenarios, {scenario: [pattern]})).toEqual(['sign-in.codex']);
  });

  it('brings in prerequisites', () => {
    const {cases} = plan(scenarios, {scenario: ['order']});
    expect(cases.map(({needs}) => needs)).toEqual([[], [cases[0].id]]);
  });

  it('is an error that says where it looked when nothing matches', () => {
    expect(plan(scenarios, {scenario: ['sign']}).problems).toEqual([
      {
        level: 'error',
        message: expect.stringMatching(/3 scenarios in a\.dyno\.yaml\. Did you mean "sign-in"/),
      },
    ]);
  });
});

it('quotes the command that reproduces a case', () => {
  const [testCase] = plan([scenario("it's", {harnesses: [both[1]]})]).cases;
  expect(describeCase(testCase, '/repo', ['--mode', 'replay']).reproduce).toBe(
    `dynobox run a.dyno.yaml --scenario 'it'\\''s' --harness codex --model 'openai/gpt 5' --mode replay`,
  );
});

it.each([
  [['read, write'], ['both']],
  [['read,write'], ['read', 'write']],
  [
    ['read', 'write'],
    ['read', 'write'],
  ],
  [['read, w*'], ['read', 'write', 'both']],
])('takes the scenario filter %j as a name or as a list', (lines, keys) => {
  const all = [scenario('read'), scenario('write'), scenario('both', {name: 'read, write'})];
  const {cases, problems} = plan(all, {scenario: lines});
  expect([cases.map((each) => each.scenario.key), problems]).toEqual([keys, []]);
});

it('reproduces a case without moving its prerequisite to another harness', () => {
  const dependent = scenario('b', {needs: ['a'], harnesses: [{id: 'claude-code'}]});
  const {cases} = plan([scenario('a'), dependent]);
  expect(describeCase(cases[1], '/repo', []).reproduce).toBe(
    'dynobox run a.dyno.yaml --scenario b',
  );
});
