import {readFileSync} from 'node:fs';
import path from 'node:path';
import {buildAnnotations} from '../../src/report/annotations.js';
import {headline} from '../../src/report/headline.js';
import {renderJUnit} from '../../src/report/junit.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {runCli} from '../support/run-cli.js';
import {installNamed, runSuite} from '../support/run-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const skillFile = (name, body) => `---\nname: ${name}\ndescription: About ${name}.\n---\n${body}\n`;
const SKILLS = {
  'skills/brew/SKILL.md': skillFile('brew', 'Steep sencha for two minutes at seventy degrees.'),
  'skills/grind/SKILL.md': skillFile('grind', 'Set the burrs to a coarse position first.'),
};
const answer = (...verdicts) =>
  JSON.stringify({
    checks: verdicts.map((passed, index) => ({index, passed, evidence: `Quotation ${index}`})),
  });
const statuses = ({assertions}) => assertions.map(({status}) => status);
const jobOf = ({jobs}, name) => jobs.find(({scenario}) => scenario.name === name);

let model;
beforeAll(async () => {
  model = await startScriptedModel();
  await installNamed([]);
});
afterAll(() => model.close());

const asked = (text) => model.requests.filter(({body}) => JSON.stringify(body).includes(text));

it('judges checks, ends an agent when its skill loads, and replays both', async () => {
  model.when('It names the oolong', [{say: answer(true, false, true)}]);
  const used = {skills: ['./skills/*'], stopOnSkill: 'brew'};
  const skillCall = (skill) => ({calls: [{name: 'Skill', input: {skill}}]});
  const read = (skill) => ({shell: `cat ~/.agents/skills/${skill}/SKILL.md`});
  const late = {shell: 'touch late'};
  const triggered = [
    {type: 'skill.referenced', skill: 'brew'},
    {type: 'artifact.notExists', path: 'late'},
  ];
  const judgedPrompt = model.script([
    {shell: 'seq 41 42 > tins.txt'},
    {say: 'The oolong, in May.'},
  ]);
  const prompts = {
    tool: model.script([{shell: 'ls'}, skillCall('grind'), skillCall('brew'), late]),
    read: model.script([read('grind'), read('brew'), late]),
  };
  const scenarios = [
    {...used, name: 'tool', prompt: prompts.tool, assertions: triggered},
    {...used, name: 'read', prompt: prompts.read, assertions: triggered, harnesses: ['codex']},
    {...used, name: 'named', prompt: `/brew ${model.script([late])}`, assertions: triggered},
  ];
  const cwd = tempDir();
  writeFiles(cwd, {
    ...SKILLS,
    'a.dyno.yaml': JSON.stringify({scenarios}),
    'b.dyno.mjs': `import {anyOf, artifact, defineDyno, judge} from '@dynobox/sdk';
export default defineDyno({scenarios: [{name: 'judged', prompt: '${judgedPrompt}', assertions: [
  judge.passes('It names the oolong'),
  judge.passes('It gives a price'),
  anyOf([artifact.exists('none'), judge.passes('It gives a month')]),
]}]});`,
  });
  const flags = ['--no-score', '--permission-mode', 'unattended'];

  for (const mode of ['record', 'replay']) {
    const run = await runCli(['run', '--mode', mode, ...flags], {
      cwd,
      model: mode === 'record' ? model : undefined,
    });
    const report = run.report();
    expect(
      report.jobs.map(({scenario, status, reason}) => [scenario.name, status, reason]),
    ).toEqual([
      ['tool', 'passed', undefined],
      ['read', 'passed', undefined],
      ['named', 'passed', undefined],
      ['judged', 'failed', undefined],
    ]);
    const judged = jobOf(report, 'judged');
    expect(statuses(judged)).toEqual(['passed', 'failed', 'passed']);
    expect(judged.assertions[1]).toMatchObject({
      location: {file: 'b.dyno.mjs', line: 4},
      evidence: {lines: [{text: 'Quotation 1'}]},
    });
    expect(judged.assertions[2].message).toContain('Quotation 2');
  }

  expect([asked(prompts.tool).length, asked(prompts.read).length]).toEqual([3, 2]);
  const judges = asked('Role: judge-checks');
  expect(judges).toHaveLength(1);
  for (const text of ['The oolong, in May.', 'seq 41 42', 'tins.txt', '| 42'])
    expect(JSON.stringify(judges[0].body)).toContain(text);
}, 120_000);

it('errors a job whose judge or whose time gives no answer', async () => {
  model.when('It is garbled', [{say: answer(true)}]);
  const garbled = ['It is garbled', 'It is left out'].map((text) => ({type: 'judge.passes', text}));
  const scenarios = [
    {name: 'garbled', prompt: 'Hello', assertions: garbled},
    {name: 'keyless', prompt: 'Never asked', judges: ['codex'], assertions: garbled},
    {
      name: 'slow',
      prompt: model.script([{say: 'Late.', delayMs: 60_000}]),
      timeout: '1s',
      stopOnSkill: 'brew',
      assertions: [{type: 'skill.notReferenced', skill: 'brew'}],
    },
  ];
  const {report} = await runSuite({
    model,
    env: {OPENAI_API_KEY: ''},
    files: {'a.dyno.yaml': JSON.stringify({scenarios})},
  });
  expect(report.jobs.map(({status, cause}) => [status, cause])).toEqual([
    ['errored', 'judge'],
    ['errored', 'key'],
    ['errored', 'limit'],
  ]);
  expect(report.jobs[0].reason).toContain('in 2 attempts: its reply leaves out check 1');
  expect(asked('Never asked')).toEqual([]);
}, 60_000);

it('stays green over a failed control, and carries it over when the skill is edited', async () => {
  const scenarios = [
    {
      name: 'tea',
      prompt: 'Make tea',
      assertions: [{type: 'finalMessage.contains', text: 'OK'}],
      variants: [
        {name: 'with', skills: ['./skills/brew']},
        {
          name: 'without',
          control: true,
          assertions: [{type: 'finalMessage.notContains', text: 'OK'}],
        },
      ],
    },
    {name: 'after', prompt: 'Pour it', needs: ['first']},
    {name: 'first', prompt: 'Boil', variants: [{name: 'without', control: true, setup: ['false']}]},
  ];
  const files = {...SKILLS, 'a.dyno.yaml': JSON.stringify({watch: ['skills/**'], scenarios})};
  const base = await runSuite({model, files});
  const {report} = await runSuite({
    model,
    files: {
      ...files,
      'skills/brew/SKILL.md': skillFile('brew', 'Three minutes.'),
      'base.json': readFileSync(path.join(base.outputDir, 'report.json'), 'utf8'),
    },
    flags: {reuse: true, baseline: 'base.json'},
  });
  expect([base.report.conclusion, report.conclusion]).toEqual(['success', 'success']);
  expect(report.jobs.map(({status, source}) => [status, source])).toEqual([
    ['passed', 'live'],
    ['failed', 'reused'],
    ['passed', 'live'],
    ['errored', 'live'],
  ]);
  expect(headline(report)).toBe('all 2 cases passed');
  expect(buildAnnotations(report).map(({level, title}) => [level, title])).toEqual([
    ['warning', 'Could not tell: setup failed'],
  ]);
  expect(renderJUnit(report)).toContain('tests="4" failures="0" errors="0" skipped="2"');

  const alone = await runSuite({model, files, flags: {scenario: 'tea@without'}});
  expect([alone.report.conclusion, headline(alone.report)]).toEqual([
    'neutral',
    'nothing was tested: only controls ran',
  ]);
}, 60_000);
