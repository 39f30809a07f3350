import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {EVALS, json, skill} from '../formats/skill-evals/repository.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {runCli} from '../support/run-cli.js';
import {installNamed} from '../support/run-suite.js';
import {tempDir} from '../support/temp-dir.js';

let model;
beforeAll(async () => {
  await installNamed([]);
  model = await startScriptedModel();
});
afterAll(() => model.close());

const sentWith = (marker: string): string[] =>
  model.requests
    .map(({body}) => JSON.stringify(body))
    .filter((body) => body.includes(marker) && !body.includes('Role: judge-checks'));
const load = (name: string) => ({calls: [{name: 'Skill', input: {skill: name}}]});

test('an eval runs with and without its skill, and never sees its answers', async () => {
  const look = [
    'cat tins.csv "a b.txt" > seen.txt',
    'cat ~/.*/skills/brew/references/heat.md ~/.*/skills/brew/../../shared/water.md >> seen.txt',
    'grep -rl "names the [o]olong" . ~/.*/skills >> seen.txt; true',
  ];
  const marker = model.script([{shell: look.join('; ')}, {say: 'The oolong.'}]);
  const verdicts = [true, false].map((passed, index) => ({index, passed, evidence: 'The oolong.'}));
  model.when('Role: judge-checks', [{say: JSON.stringify({checks: verdicts})}]);
  const text = json({
    skill_name: 'brew',
    evals: [
      {
        id: 0,
        prompt: `/brew Which tin runs out first? ${marker}`,
        files: ['evals/files/tins.csv', {path: 'a b.txt', content: "it's $HOME\n"}],
        assertions: ['It names the oolong', 'It gives a date'],
      },
    ],
  });
  const cwd = tempDir({
    ...skill('skills/brew', 'brew', 'Steep briefly. See [water](../../shared/water.md).'),
    [EVALS]: text,
    'skills/brew/evals/files/tins.csv': 'tins\n',
    'skills/brew/references/heat.md': 'heat\n',
    'shared/water.md': 'water\n',
    'skills/other/evals/evals.json': '{',
  });
  const args = ['--harness', 'claude-code,codex'];
  expect((await runCli(['plan', EVALS, ...args], {cwd})).stdout).toContain('planned 4 jobs');
  const {code, stdout, stderr, report} = await runCli(['run', ...args], {cwd, model});
  expect(stdout + stderr).toContain('Running 4 jobs');

  const {cases, jobs, problems} = report();
  expect(code).toBe(1);
  expect(problems).toMatchObject([{location: {file: 'skills/other/evals/evals.json'}}]);
  expect(cases.map(({verdict, blocking}) => [verdict, blocking])).toEqual(
    [true, true, false, false].map((blocking) => ['failed', blocking]),
  );
  const line = text.split('\n').findIndex((each) => each.includes('a date')) + 1;
  for (const job of jobs) {
    expect(job.warnings).toBeUndefined();
    expect(job.assertions).toMatchObject([
      {status: 'passed'},
      {status: 'failed', location: {file: EVALS, line}},
    ]);
  }
  // Two requests in each job, and the skill's text only in those that have the skill.
  expect(sentWith(marker).filter((body) => body.includes('Steep briefly'))).toHaveLength(4);
  expect(sentWith(marker)).toHaveLength(8);

  for (const harness of ['claude-code', 'codex']) {
    const dir = path.join(cwd, '.dynobox/results/skill-evals/brew', harness, 'iteration-1');
    const read = (file) => readFileSync(path.join(dir, file), 'utf8');
    const run = 'eval-0/with_skill/run-1';
    expect(read(`${run}/outputs/seen.txt`)).toBe("tins\nit's $HOME\nheat\nwater\n");
    expect(read('eval-0/without_skill/run-1/outputs/seen.txt')).toBe("tins\nit's $HOME\n");
    expect(readdirSync(path.join(dir, run, 'outputs'))).toEqual(['final-message.md', 'seen.txt']);
    expect(JSON.parse(read(`${run}/eval_metadata.json`))).toMatchObject({
      eval_id: 0,
      prompt: expect.stringContaining('Which tin'),
    });
    expect(JSON.parse(read(`${run}/timing.json`)).total_tokens).toBeGreaterThan(0);
    expect(JSON.parse(read(`${run}/grading.json`))).toEqual({
      expectations: [
        {
          text: 'It names the oolong',
          passed: true,
          evidence: expect.stringContaining('The oolong.'),
        },
        {text: 'It gives a date', passed: false, evidence: expect.stringContaining('The oolong.')},
      ],
      summary: {passed: 1, failed: 1, total: 2, pass_rate: 0.5},
    });
    expect(JSON.parse(read('benchmark.json'))).toMatchObject({
      metadata: {skill_name: 'brew', evals_run: [0], runs_per_configuration: 1},
      runs: [{configuration: 'with_skill'}, {configuration: 'without_skill'}],
      run_summary: {with_skill: {pass_rate: {mean: 0.5, stddev: 0}}, delta: {pass_rate: '+0.00'}},
    });
  }
});

test('a trigger query watches the whole run, and an outage is not a quiet skill', async () => {
  const scripts = {
    late: [true, [{shell: 'ls'}, load('pour'), load('brew'), {shell: 'echo too far'}]],
    missed: [true, [{say: 'No idea.'}]],
    neighbour: [false, [load('pour'), {say: 'Poured.'}]],
    outage: [false, [{status: 400}]],
  };
  const set = Object.entries(scripts).map(([id, [triggers, steps]]) => ({
    id,
    query: `Tea? ${model.script(steps)}`,
    should_trigger: triggers,
  }));
  const cwd = tempDir({
    ...skill('skills/brew'),
    ...skill('skills/pour'),
    'skills/brew/evals/any.json': json(set),
  });
  expect((await runCli(['plan'], {cwd})).stdout).toContain('planned 12 jobs');
  const {jobs} = (await runCli(['run', '--iterations', '1'], {cwd, model})).report();
  expect(jobs.map(({status, warnings}) => [status, warnings])).toEqual(
    ['passed', 'failed', 'passed', 'errored'].map((status) => [status, undefined]),
  );
  expect(sentWith(set[0].query)).toHaveLength(3);
  // The model chooses the skill from its description, and is not handed its text.
  const [first] = sentWith(set[1].query);
  expect(first).toContain('About brew.');
  expect(first).not.toContain('Steep it.');
});

test('a negative that runs out of time does not pass', async () => {
  const query = `Tea? ${model.script([{shell: 'sleep 60'}])}`;
  const cwd = tempDir({
    ...skill('.', 'brew'),
    'evals/any.csv': `prompt,should_trigger\n${query},false`,
  });
  const {code, report} = await runCli(['run', '--iterations', '1', '--timeout', '1s'], {
    cwd,
    model,
  });
  expect(report().jobs).toMatchObject([
    {status: 'errored', reason: expect.stringContaining('timed out')},
  ]);
  expect(code).toBe(1);
});

test('a trigger query warns when the description never reached the model', async () => {
  const crowd = Array.from({length: 60}, (_, n) => [
    `skills/a${n}/SKILL.md`,
    `---\nname: a${n}\ndescription: ${'Sorts the post. '.repeat(60)}\n---\n`,
  ]);
  const query = `Tea? ${model.script([{say: 'No.'}])}`;
  const cwd = tempDir({
    ...Object.fromEntries(crowd),
    'skills/tea/SKILL.md': `---\nname: tea\ndescription: ${'Brews a pot. '.repeat(75)}\n---\n`,
    'skills/tea/evals/any.json': json([{query, should_trigger: false}]),
  });
  const args = ['run', '--iterations', '1', '--harness', 'claude-code,codex'];
  const {stdout, report} = await runCli(args, {cwd, model});
  expect(sentWith(query).join()).not.toContain('Brews a pot');
  expect(report().jobs.map(({warnings}) => warnings)).toEqual([
    [expect.stringMatching(/^claude-code never sent the description of "tea"/)],
    [expect.stringMatching(/^codex never sent the description of "tea".* by default/)],
  ]);
  expect(stdout).toContain('never sent the description');
});
