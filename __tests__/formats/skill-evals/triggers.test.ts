import {symlinkSync} from 'node:fs';
import fc from 'fast-check';
import {parseCsv} from '../../../src/config/document/csv.js';
import {LocationTable} from '../../../src/config/document/location-table.js';
import {loadDir, loadFiles} from '../../support/load-config.js';
import {tempDir} from '../../support/temp-dir.js';
import {EVALS, json, loadEvals, skill} from './repository.js';

const [YES, NO] = ['steep, then pour', 'descale it'];
const SET = [
  {query: YES, should_trigger: true},
  {query: NO, should_trigger: false},
];
const ONE = json([{prompt: 'Brew.', assertions: ['It steeps']}]);
const DYNO = json({
  scenarios: [{name: 'a', prompt: 'Go.', assertions: [{type: 'artifact.exists', path: 'a'}]}],
});

test.each([
  ['any.json', SET],
  ['evals.json', SET],
  [
    'any.json',
    {
      cases: [
        {prompt: YES, shouldTrigger: true},
        {prompt: NO, shouldTrigger: 'false'},
      ],
    },
  ],
  ['any.json', {should_trigger: [YES], should_not_trigger: [NO]}],
  ['any.json', {should_trigger: [{text: YES, family: 'a'}], near_neighbor: [{text: NO}]}],
  [
    'any.json',
    [
      {prompt: YES, expected_skill: 'brew'},
      {prompt: NO, expected_skill: null},
    ],
  ],
  [
    'triggers.json',
    [
      {prompt: YES, kind: 'should-trigger'},
      {prompt: NO, expected: null},
    ],
  ],
  ['trigger-evals.json', {positive: [YES], negative: [NO]}],
  ['a.csv', `id,should_trigger,prompt\r\nt1,true,"${YES}"\r\nt2,false,${NO}\r\n`],
  ['a.csv', `\uFEFFQueries;\nPrompt;Should trigger\n${YES};TRUE\n;\n${NO};FALSE`],
])('reads the queries of %s %j', async (name, value) => {
  const {scenarios, errors, warnings, lineOf} = await loadEvals(
    value,
    {},
    `skills/brew/evals/${name}`,
  );
  expect([...errors, ...warnings]).toEqual([]);
  const query = (prompt, type, question) => ({
    prompt,
    iterations: 3,
    stopOnSkill: 'brew',
    assertions: [{type, skill: 'brew'}],
    measures: {skill: 'brew', question},
  });
  expect(scenarios).toMatchObject([
    query(YES, 'skill.referenced', 'should-trigger'),
    query(NO, 'skill.notReferenced', 'should-not-trigger'),
  ]);
  expect(Math.abs(scenarios[1].assertions[0].location.line - lineOf(NO))).toBeLessThanOrEqual(1);
  // Exactly half the runs is enough for a positive, and one too many for a negative.
  expect(
    scenarios.map(({minPassRate}) => [1 / 3, 1 / 2, 2 / 3].map((rate) => rate >= minPassRate)),
  ).toEqual([
    [false, true, true],
    [false, false, true],
  ]);
});

test('a query keeps its key when the file is reordered, and one without a label is an error', async () => {
  const file = 'skills/brew/evals/queries.json';
  const keys = async (set) => (await loadEvals(set, {}, file)).scenarios.map(({key}) => key);
  expect(await keys(SET.toReversed())).toEqual((await keys(SET)).toReversed());
  const {errors, scenarios} = await loadEvals([...SET, {query: 'hm'}], {}, file);
  expect(scenarios).toHaveLength(2);
  expect(errors).toEqual([expect.stringContaining(`${file}:10 This query is not run`)]);
});

test('the sound neighbours are installed too, up to a limit', async () => {
  const files = {...skill('skills/brew'), 'skills/brew/evals/t.json': json(SET)};
  const dir = tempDir({
    ...files,
    ...skill('skills/pour'),
    ...skill('skills/linked'),
    ...skill('skills/copy', 'brew'),
    ...skill('other/far'),
    'skills/broken/SKILL.md': '---\nname: broken',
  });
  symlinkSync('../../gone', `${dir}/skills/linked/references`);
  expect((await loadDir(dir)).scenarios[0].skills.map(({name}) => name)).toEqual(['brew', 'pour']);

  const many = Array.from({length: 120}, (_, n) => skill(`skills/a${n}`));
  expect((await loadFiles(Object.assign(files, ...many))).scenarios[0].skills).toHaveLength(100);
});

test('a set that lies apart from its skill is placed by its name or its queries, or refused', async () => {
  const routed = [{query: YES, should_trigger: 'pour'}];
  const {scenarios, errors} = await loadFiles({
    ...skill('skills/brew'),
    ...skill('skills/pour'),
    'evals/brew.prompts.csv': 'should_trigger,prompt\ntrue,a',
    'evals/routing.json': json(routed),
    'evals/unknown.json': json(SET.slice(1)),
  });
  expect(scenarios.map(({stopOnSkill}) => stopOnSkill)).toEqual(['brew', 'pour']);
  expect(errors).toEqual([
    expect.stringContaining('unknown.json:2 This file does not say which skill'),
  ]);
});

test('a query may expect another skill, or none at all', async () => {
  const set = json(
    ['pour', 'roast', null].map((name) => ({query: `${name}?`, expected_skill: name})),
  );
  const {scenarios, errors, warnings} = await loadFiles({
    ...skill('skills/brew'),
    ...skill('skills/pour'),
    'evals/routing.json': set,
    'skills/brew/evals/routing.json': set,
  });
  const checks = scenarios.map(({assertions}) =>
    assertions.map((each) => `${each.type} ${each.skill}`),
  );
  expect(checks).toEqual([
    ['skill.referenced pour'],
    ['skill.notReferenced brew', 'skill.notReferenced pour'],
    ...Array(3).fill(['skill.notReferenced brew']),
  ]);
  expect(errors).toEqual([expect.stringMatching(/^evals.routing.json:6 No SKILL.md .*"roast"/)]);
  expect(warnings).toContainEqual(expect.stringMatching(/^skills.*:8 No skill .*"roast"/));
});

test('among queries that name skills, a negative is about them all', async () => {
  const set = ['pour', null, false, 'none'].map((each) => ({
    query: `${each}?`,
    should_trigger: each,
  }));
  const {scenarios, errors} = await loadFiles({
    ...skill('skills/brew'),
    ...skill('skills/pour'),
    'evals/routing.json': json(set),
  });
  expect(errors).toEqual([]);
  expect(scenarios.map(({assertions}) => assertions.map(({type}) => type))).toEqual([
    ['skill.referenced'],
    ...Array(3).fill(['skill.notReferenced', 'skill.notReferenced']),
  ]);
});

test('any cell survives being quoted in a CSV file', () => {
  const cell = fc.string({unit: fc.constantFrom('a', ',', ';', '"', '\n', ' ', '茶')});
  fc.assert(
    fc.property(fc.array(cell), fc.constantFrom(',', ';', '\t'), (cells, separator) => {
      const rows = cells.map((each) => `x${separator}"${each.replaceAll('"', '""')}"`);
      const text = [`id${separator}prompt`, ...rows].join('\n');
      expect(parseCsv(text, 'a.csv', new LocationTable())).toEqual(
        cells.map((each) => ({id: 'x', prompt: each.trim()})),
      );
    }),
  );
});

describe('discovery', () => {
  const FILES = {...skill('skills/brew'), [EVALS]: ONE, 'a.dyno.yaml': DYNO};
  const setting = (skillEvals) => ({'dyno.config.json': json({skillEvals})});

  test.each([
    [{}, ['.'], ['a.dyno.yaml'], [/^Passed over 1 file of skill evals .*"skillEvals"/]],
    [setting(true), ['.'], ['a.dyno.yaml', EVALS], []],
    [setting(false), ['.'], ['a.dyno.yaml'], []],
    [setting(false), [EVALS], [EVALS], []],
    [{}, ['skills'], [EVALS], []],
    [{}, ['.', '**/evals.json'], ['a.dyno.yaml', EVALS], []],
    [{'skills/brew/mine.json': ONE}, ['skills/brew/mine.json'], ['skills/brew/mine.json'], []],
    [{'evals.json': DYNO}, ['evals.json'], ['evals.json'], []],
  ])('with %j, %j takes %j', async (more, paths, files, warned) => {
    const {suites, errors, warnings} = await loadFiles({...FILES, ...more}, {paths});
    expect(errors).toEqual([]);
    expect(suites.map(({file}) => file)).toEqual(files);
    expect(warnings).toEqual(warned.map((each) => expect.stringMatching(each)));
  });

  test.each(['.', '**/evals.json'])(
    '%s finds skills where it takes no dyno, once each',
    async (target) => {
      const taken = ['.github/skills/pour', 'skills/.curated/sift', 'skills/brew', 'skills/build'];
      const left = ['.cursor/skills/brew', '.kiro/skills/pour', 'dist/skills/old', '.cache/old'];
      const files = [...taken, ...left].map((dir) => ({
        ...skill(dir),
        [`${dir}/evals/evals.json`]: ONE,
      }));
      const {suites, errors, warnings} = await loadFiles(
        Object.assign({'.github/skills/pour/a.dyno.yaml': DYNO}, ...files),
        {paths: [target]},
      );
      expect([...errors, ...warnings]).toEqual([]);
      expect(suites.map(({file}) => file)).toEqual(taken.map((dir) => `${dir}/evals/evals.json`));
    },
  );

  test('a bad or unrelated file costs only itself', async () => {
    const {suites, errors, warnings} = await loadFiles({
      ...skill('skills/brew'),
      [EVALS]: ONE,
      'a/evals.json': '{"evals": [\n{"prompt": "a",}]}',
      'b/evals.json': json({models: [{name: 'm', accuracy: 0.9}]}),
      'c/evals.json': '[]',
      'd/results.json': json({results: SET.map((each) => ({...each, trigger_rate: 1}))}),
      'e/queries.csv': 'prompt,should_trigger\na, b,true',
      'skills/brew/evals/files/evals.json': '{',
      'brew-workspace/skill-snapshot/evals/evals.json': ONE,
      'package.json': '{',
    });
    expect(suites.map(({file}) => file)).toEqual([EVALS]);
    expect(errors).toEqual([
      expect.stringContaining('a/evals.json:2 Invalid JSON'),
      expect.stringContaining('e/queries.csv:2 This row has more cells'),
    ]);
    expect(warnings).toEqual([
      expect.stringContaining('b/evals.json:1 This file was passed over. It has no list of evals'),
      expect.stringContaining('c/evals.json:1 This file was passed over. It holds no evals'),
      expect.stringContaining('d/results.json:1 This file was passed over. It holds the results'),
    ]);
  });
});
