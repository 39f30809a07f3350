import {readFileSync} from 'node:fs';
import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';

const COMMIT =
  'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.com commit -qm first';

let model, files, base;
beforeAll(async () => {
  model = await startScriptedModel();
  const scenario = (name, fields) => ({
    name,
    prompt: `${name} ${model.script([{say: 'Done.'}])}`,
    ...fields,
  });
  const scenarios = [
    scenario('git', {
      setup: [
        'echo hello > a',
        `export GIT_COMMITTER_DATE="$((1500000000 + $$)) +0000"; ${COMMIT}`,
        'pwd > where',
      ],
    }),
    scenario('skill', {skills: ['./skills/notes']}),
    scenario('watch', {watch: ['tool/**']}),
  ];
  files = {
    'a.dyno.yaml': JSON.stringify({scenarios}),
    'skills/notes/SKILL.md': '---\nname: notes\ndescription: Notes.\n---\nOne.',
    'tool/main.sh': 'one',
  };
  base = readFileSync(`${(await runSuite({model, files})).outputDir}/report.json`, 'utf8');
});
afterAll(() => model.close());

/** Runs in another directory, and gives the scenarios that asked the model. */
async function rerun(changes, {baseline = base, ...flags} = {}) {
  const before = model.requests.length;
  const {report} = await runSuite({
    model,
    files: {...files, 'base.json': baseline, ...changes},
    flags: {reuse: true, baseline: 'base.json', ...flags},
  });
  const live = report.jobs.filter(({source}) => source === 'live');
  expect(model.requests.length - before).toBe(live.length);
  expect(report.conclusion).toBe('success');
  return {live: live.map(({scenario}) => scenario.name), report};
}

it('carries over unchanged cases with no model request, whatever the commit times and lines', async () => {
  const {live, report} = await rerun({'a.dyno.yaml': `\n\n${files['a.dyno.yaml']}`});
  expect(live).toEqual([]);
  expect(report.totals.tokens).toBe(0);
  expect(report.jobs.map(({startedAt}) => startedAt)).toEqual(
    JSON.parse(base).jobs.map(({startedAt}) => startedAt),
  );
});

it.each([
  ['skill', () => ({'skills/notes/SKILL.md': `${files['skills/notes/SKILL.md']} Two.`})],
  ['watch', () => ({'tool/new.sh': ''})],
  ['git', () => ({'a.dyno.yaml': files['a.dyno.yaml'].replace('first', 'second')})],
])('runs only "%s" again when its own input changes', async (name, changes) => {
  expect((await rerun(changes())).live).toEqual([name]);
});

it('runs again what last ran live over 7 days ago, or failed', async () => {
  const aged = JSON.parse(base);
  aged.jobs[0].startedAt = new Date(Date.now() - 8 * 86_400_000).toISOString();
  aged.jobs[1].status = aged.cases[1].verdict = 'failed';
  expect((await rerun({}, {baseline: JSON.stringify(aged)})).live).toEqual(['git', 'skill']);
});

it('estimates a plan from the baseline', async () => {
  const flags = {command: 'plan', baseline: 'base.json', iterations: 2};
  const {report} = await runSuite({files: {...files, 'base.json': base}, flags});
  expect(report.run.estimate).toMatchObject({cases: 3, tokens: 6 * 130});
  expect(report.totals).toMatchObject({total: 6, skipped: 6});
});
