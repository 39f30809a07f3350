import {loadFiles} from '../support/load-config.js';

const load = (scenario: object) =>
  loadFiles({
    'skills/brew/SKILL.md': '---\nname: brew\ndescription: Tea.\n---\n',
    'a.dyno.yaml': JSON.stringify({scenarios: [{name: 'a', prompt: 'Go.', ...scenario}]}),
  });

test("measures reach each variant, with the installed skill's directory", async () => {
  const variants = [
    {name: 'with', skills: ['skills/brew']},
    {name: 'without', control: true},
  ];
  const {suites} = await load({measures: {skill: 'brew'}, variants});
  expect(suites[0].scenarios.map(({measures}) => measures)).toEqual([
    {skill: 'brew', dir: 'skills/brew', question: 'help'},
    {skill: 'brew', question: 'help'},
  ]);
});

test.each([
  [{measures: {skill: 'brew'}}, /two \\?"variants/],
  [{measures: {skill: 'brew', question: 'should-trigger'}}, /Add skill\.referenced/],
  [
    {
      measures: {skill: 'brew', question: 'should-not-trigger'},
      assertions: [{type: 'skill.notReferenced', skill: 'other'}],
    },
    /Add skill\.notReferenced/,
  ],
  [{measures: {skill: 'brew', question: 'helps'}}, /question/],
  [{measures: 'brew'}, /measures/],
])('%j is refused', async (scenario, message) => {
  const {errors} = await load(scenario);
  expect(errors.map((each) => JSON.stringify(each))).toEqual([expect.stringMatching(message)]);
});
