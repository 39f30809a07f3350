import path from 'node:path';
import fc from 'fast-check';
import {listSkillFiles} from '../../../src/harness/launch/skills.js';
import {loadDir, loadFiles} from '../../support/load-config.js';
import {writeFiles} from '../../support/temp-dir.js';
import {EVALS, json, loadEvals, skill} from './repository.js';

const ONE = {id: 0, prompt: 'Brew.', assertions: ['It steeps']};
const texts = ({assertions}) => assertions.map((each) => each.text ?? each.type);

test('an eval is two variants that differ only in the skill, with each check on its line', async () => {
  const evals = [{...ONE, assertions: ['It steeps', 'It pours'], private: {key: 1}}];
  const {scenarios, errors, warnings, lineOf, dir} = await loadEvals({skill_name: 'brew', evals});
  expect([...errors, ...warnings]).toEqual([]);
  const shared = {
    prompt: 'Brew.',
    harnesses: [{id: 'claude-code'}],
    permissionMode: 'unattended',
    measures: {skill: 'brew', dir: 'skills/brew', question: 'help'},
    assertions: ['It steeps', 'It pours'].map((text) => ({
      type: 'judge.passes',
      text,
      location: {file: EVALS, line: lineOf(text)},
    })),
  };
  expect(scenarios).toMatchObject([
    {
      ...shared,
      key: '0@with-skill',
      variant: {parent: '0', control: false},
      skills: [{name: 'brew', dir: path.join(dir, 'skills/brew')}],
    },
    {...shared, key: '0@without-skill', variant: {parent: '0', control: true, neverBlocks: true}},
  ]);
  expect(scenarios[1].skills).toBeUndefined();
});

test.each([
  ['a bare list', [ONE]],
  ['cases', {skill: 'brew', cases: [ONE]}],
  ['test_cases', {version: 1, test_cases: [ONE], scoring: {weights: {a: 1}}}],
  ['a lone eval', ONE],
  ['groups', {skills: [{skill_name: 'brew', evals: [ONE]}]}],
  ['evals by id', {evals: {first: ONE}}],
  ['expectations', [{prompt: 'Brew.', expected_output: 'Tea', expectations: ['It steeps']}]],
  ['questions', [{question: 'Brew.', ground_truth: 'Tea', expected_behavior: ['It steeps']}]],
  ['only an expected output', [{prompt: 'Brew.', expected_output: 'It steeps', assertions: []}]],
  ['only a ground truth', [{question: 'Brew.', ground_truth: 'It steeps'}]],
  ['a text', [{...ONE, assertions: [{id: 'a', text: 'It steeps', weight: 2, trap: true}]}]],
  ['a description', [{...ONE, assertions: [{name: 'a', description: 'It steeps'}]}]],
  ['a type that is a label', [{...ONE, assertions: [{type: 'string_match', text: 'It steeps'}]}]],
  ['scorers', [{prompt: 'Brew.', scorers: [{type: 'llm_judge', criterion: 'It steeps'}]}]],
  ['other spellings', {skillName: 'brew', evals: [{input: 'Brew.', expectedOutput: 'It steeps'}]}],
  ['a byte-order mark and CRLF', `\uFEFF${json([ONE]).replaceAll('\n', '\r\n')}`],
])('reads %s', async (_, value) => {
  const {own, errors, warnings} = await loadEvals(value);
  expect([...errors, ...warnings]).toEqual([]);
  expect(own.map((each) => [each.prompt, texts(each)])).toEqual([['Brew.', ['It steeps']]]);
});

test('the installed skill has no expected outputs and no graded runs', async () => {
  const names = [
    'tests/expected/one.md',
    'workspace/iteration-1/first-tin/with_skill/outputs/answer.md',
    'iteration-2/eval-1/eval_metadata.json',
    'references/iteration-1/plan.md',
  ];
  const files = Object.fromEntries(names.map((name) => [`skills/brew/${name}`, 'Oolong']));
  const {own} = await loadEvals([ONE], files, 'skills/brew/tests/evals.json');
  const installed = JSON.stringify(await listSkillFiles(own[0].skills[0]));
  expect(names.filter((name) => installed.includes(name))).toEqual([names[3]]);
});

test('a check with words keeps whatever else says what to look for', async () => {
  const check = {id: 1, type: 'contains_any', text: 'Warns', terms: ['hot'], notes: 'New'};
  const {own} = await loadEvals([
    {...ONE, assertions: [check, {text: 'Tea', description: 'Green'}]},
  ]);
  expect(texts(own[0])).toEqual([
    'Warns (type: "contains_any", terms: ["hot"])',
    'Tea (description: "Green")',
  ]);
});

test('the judge is told everything that a check says', async () => {
  const assertions = [
    {type: 'contains', value: 'viewport', text: 'The page scales'},
    {type: 'file_exists', path: 'a.md'},
    {type: 'not_contains', text: 'coffee'},
  ];
  const grouped = {prompt: 'B', assertions: {tone: 'Calm', must_not: ['Boil it']}};
  const {own} = await loadEvals([{prompt: 'A', assertions, must_include: ['tea']}, grouped]);
  expect(own.map(texts)).toEqual([
    [
      'The page scales (type: "contains", value: "viewport")',
      'type: "file_exists", path: "a.md"',
      'coffee (type: "not_contains")',
      "The agent's work includes this: tea",
    ],
    ['tone: Calm', "The agent's work avoids this: Boil it"],
  ]);
});

test('what to avoid adds to the expected output, so that doing nothing does not pass', async () => {
  const {own} = await loadEvals([{prompt: 'A', expected_output: 'Tea', must_not_have: ['milk']}]);
  expect(own.map(texts)).toEqual([['Tea', "The agent's work avoids this: milk"]]);
});

test('phrases and patterns need no judge', async () => {
  const assertions = [
    {type: 'contains_phrase', phrase: '80 °C', description: 'Gives the heat'},
    {type: 'contains_pattern', pattern: '(?i)\\Asencha'},
    {type: 'not_contains_pattern', pattern: '(?m)^boil|milk'},
    {type: 'contains_pattern', pattern: '(open'},
  ];
  const {own, warnings, lineOf} = await loadEvals([{prompt: 'A', assertions}]);
  const [phrase, wanted, unwanted, broken] = own[0].assertions;
  expect(phrase).toMatchObject({
    type: 'finalMessage.contains',
    text: '80 °C',
    label: 'Gives the heat',
  });
  const messages = ['Sencha', 'Tea\nsencha', 'Tea\nboil it', 'Add milk\nTea'];
  expect(messages.map((each) => wanted.pattern.test(each))).toEqual([true, false, false, false]);
  expect(messages.map((each) => unwanted.pattern.test(each))).toEqual([true, true, false, false]);
  expect(broken.type).toBe('judge.passes');
  expect(warnings).toEqual([expect.stringContaining(`:${lineOf('(open')} The judge decides`)]);
});

test('only the run with the skill is checked for using it', async () => {
  const base = {question: 'Q', expected_behavior: ['It steeps']};
  const {scenarios} = await loadEvals([
    {...base, id: 'a', expected_skill: 'brew', expected_script: 'scripts/timer.py'},
    {...base, id: 'b', expected_skill: null, expected_script: null},
  ]);
  expect(scenarios.map(texts)).toEqual([
    ['It steeps', 'skill.referenced', 'command.called'],
    ['It steeps'],
    ['It steeps', 'skill.notReferenced'],
    ['It steeps'],
  ]);
  expect(scenarios[0].assertions[2].executable).toBe('timer.py');
});

test('an eval with nothing to judge is skipped, and one with no prompt costs only itself', async () => {
  const {own, errors, warnings, lineOf} = await loadEvals([
    {id: 7, prompt: 'A'},
    {id: 8},
    ONE,
    ONE,
  ]);
  expect(own.map(({key, skip}) => [key, skip !== undefined])).toEqual([
    ['7@with-skill', true],
    ['0@with-skill', false],
    ['0-2@with-skill', false],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining(`:${lineOf('7') - 1} This eval has no checks`),
  ]);
  expect(errors).toEqual([expect.stringContaining(`:${lineOf('8') - 1} This entry has no prompt`)]);
});

test('a skill that asks questions can be given the answers', async () => {
  const turns = [
    'Brew.',
    {role: 'assistant', content: 'Which?'},
    {role: 'user', content: 'Green.'},
  ];
  const {scenarios} = await loadEvals({skill_name: 'brew', evals: [{turns, assertions: ['A']}]});
  expect(scenarios).toMatchObject(Array(2).fill({prompt: 'Brew.', user: {replies: ['Green.']}}));
});

test.each([
  ['/brew green tea', '/brew green tea', 'green tea'],
  ['$brew green tea', '/brew green tea', 'green tea'],
  ['/teashop:brew', '/brew', 'brew'],
  ['/tmp/a is full', '/tmp/a is full', '/tmp/a is full'],
])('the control is not asked for a skill that it lacks: %s', async (prompt, ...expected) => {
  const {scenarios} = await loadEvals([{...ONE, prompt}]);
  expect(scenarios.map((each) => each.prompt)).toEqual(expected);
});

describe('input files', () => {
  const FILES = {
    'skills/brew/evals/files/tins.csv': '',
    'skills/brew/evals/files/shop/src/a.js': '',
    'skills/brew/evals/files/shop/b.js': '',
    'skills/brew/references/heat.md': '',
  };
  const TREE = ['evals/files/shop/src/a.js', 'evals/files/shop/b.js'];

  test.each([
    ['Go.', ['evals/files/tins.csv'], ['tins.csv']],
    ['Read tins.csv', ['files\\tins.csv'], ['tins.csv']],
    ['Read evals/files/tins.csv', ['evals/files/tins.csv'], ['evals/files/tins.csv']],
    ['Go.', ['skills/brew/evals/files/tins.csv'], ['tins.csv']],
    ['Go.', TREE, ['src/a.js', 'b.js']],
    ['Mend shop/b.js', TREE, ['shop/src/a.js', 'shop/b.js']],
    ['Go.', ['evals/files/shop'], ['./']],
    ['Mend ./shop', ['evals/files/shop/'], ['shop/']],
    ['Go.', ['evals/files/**/*.js'], ['b.js', 'src/a.js']],
    ['Go.', ['evals'], ['shop/b.js', 'shop/src/a.js', 'tins.csv']],
    ['Go.', ['SKILL.md', 'references/heat.md', 'tins.csv'], ['tins.csv']],
    ['Go.', [{path: 'a b/c.txt', content: "it's"}], ['a b/c.txt']],
  ])('%s %j', async (prompt, files, names) => {
    const {scenarios, warnings} = await loadEvals([{...ONE, prompt, files}], FILES);
    expect(warnings).toEqual([]);
    for (const each of scenarios) {
      expect(each.prompt.split('\n- ').slice(1)).toEqual(names);
      expect(each.setup).toHaveLength(names.length);
    }
  });

  test('the skill itself is not an input, wherever the evals lie', async () => {
    const value = {skill_name: 'brew', evals: [{...ONE, files: ['skills/brew']}]};
    const {scenarios} = await loadEvals(value, {'skills/brew/a.csv': ''}, 'evals/evals.json');
    expect(scenarios[1].setup.map(({from}) => path.basename(from))).toEqual(['a.csv']);
  });

  test('one that cannot be given is a warning on its line', async () => {
    const reasons = {
      'gone.csv': 'is not in the repository',
      'logs/*.txt': 'is not in the repository',
      '~/notes.md': 'is outside the repository',
      '../../..': 'is outside the repository',
      'evals/evals.json': 'holds the answers',
    };
    const {own, warnings, lineOf} = await loadEvals([{...ONE, files: Object.keys(reasons)}]);
    expect(own).toMatchObject([{prompt: 'Brew.', setup: []}]);
    expect(warnings).toEqual(
      Object.entries(reasons).map(([file, why]) =>
        expect.stringContaining(`${EVALS}:${lineOf(file)} The input file "${file}" ${why}`),
      ),
    );
  });
});

describe('which skill', () => {
  const TWO = {...skill('skills/brew'), ...skill('skills/pour')};

  test.each([
    ['the root, by its front matter', skill('.', 'brew'), 'evals/evals.json', {}, '.'],
    ['by skill_name', TWO, 'evals/evals.json', {skill_name: 'brew'}, 'skills/brew'],
    [
      'within a root skill',
      {...TWO, ...skill('.', 'all')},
      'evals/evals.json',
      {skill: 'brew'},
      'skills/brew',
    ],
    ['by its folder', TWO, 'evals/brew/evals.json', {}, 'skills/brew'],
    ['further up', TWO, 'skills/brew/tests/slow/evals.json', {}, 'skills/brew'],
    ['the only one', skill('.claude/skills/brew'), 'evals/evals.json', {}, '.claude/skills/brew'],
  ])('%s', async (_, files, file, top, dir) => {
    const {scenarios, errors} = await loadFiles({...files, [file]: json({...top, evals: [ONE]})});
    expect(errors).toEqual([]);
    expect(scenarios[0]).toMatchObject({measures: {skill: 'brew', dir}, skills: [{name: 'brew'}]});
  });

  test('each entry may name its own, and the rest get all of them', async () => {
    const cases = [{...ONE, skill: 'pour'}, ONE];
    const {scenarios, warnings} = await loadFiles({...TWO, 'evals/evals.json': json({cases})});
    const names = scenarios.map(({skills}) => skills?.map(({name}) => name));
    expect(names).toEqual([['pour'], undefined, ['brew', 'pour'], undefined]);
    expect(warnings).toEqual([expect.stringContaining('all 2 skills here are tested together')]);
  });

  test('a name that fits none is an error', async () => {
    const file = json({skill_name: 'roast', evals: [ONE]});
    const {errors} = await loadFiles({...TWO, 'evals/evals.json': file});
    expect(errors).toEqual([expect.stringMatching(/^evals\/evals.json:2 No SKILL.md .* "roast"/)]);
  });
});

test('any JSON either compiles to checked scenarios with distinct ids, or is explained', async () => {
  const keys =
    'evals prompt query id assertions text type pattern files should_trigger skill turns';
  const {value} = fc.letrec((tie) => ({
    value: fc.oneof(
      {maxDepth: 4},
      fc.constantFrom(null, true, 0, '', 'brew', 'regex', '(', '*', '.', '茶'),
      fc.array(tie('value'), {maxLength: 3}),
      fc.dictionary(fc.constantFrom(...keys.split(' ')), tie('value')),
    ),
  }));
  const {dir} = await loadEvals([]);
  await fc.assert(
    fc.asyncProperty(value, async (content) => {
      writeFiles(dir, {[EVALS]: json(content)});
      const {scenarios, errors, warnings} = await loadDir(dir);
      expect(new Set(scenarios.map(({id}) => id)).size).toBe(scenarios.length);
      for (const each of scenarios) expect(each.skip ?? each.assertions[0]).toBeDefined();
      expect(scenarios.length + errors.length + warnings.length).toBeGreaterThan(0);
      for (const error of errors)
        expect(error).toMatch(/No configs|no prompt|should_trigger|SKILL\.md/);
    }),
    {numRuns: 200},
  );
});
