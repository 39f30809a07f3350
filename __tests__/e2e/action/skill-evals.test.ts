import {json, skill} from '../../formats/skill-evals/repository.js';
import {useRunner} from '../../support/github/end-to-end.js';
import {openPull, pullRequest, push} from '../../support/github/events.js';

const world = useRunner();
const DIR = '.claude/skills/brew';
const EVALS = `${DIR}/evals/evals.json`;
const SUBSCRIPTION = 'sk-ant-oat01-made-up';

test("one key runs a repository's evals.json, and a pull request is told what it broke", async () => {
  const {github, model} = world;
  const judge = (text: string, ...verdicts: boolean[]) => {
    const checks = verdicts.map((passed, index) => ({index, passed, evidence: text}));
    model.when(text, [{say: JSON.stringify({checks})}]);
  };
  // The judge's prompt holds the agent's answer, and only an agent with the skill is told of it.
  model.when('Which tin', [{say: 'No idea.'}]);
  model.when('About brew.', [{say: 'The oolong, on Monday.'}]);
  judge('No idea.', false, false);
  judge('The oolong, on Monday.', true, true);
  const text = json({
    skill_name: 'brew',
    evals: [{id: 1, prompt: 'Which tin?', assertions: ['It names the tea', 'It gives a date']}],
  });
  const run = (event, body: string) =>
    world.run({
      event,
      files: {...skill(DIR, 'brew', body), [EVALS]: text},
      inputs: {'anthropic-api-key': SUBSCRIPTION},
      env: {ANTHROPIC_API_KEY: 'made-up-stray-key'},
      warm: ['claude-code'],
    });

  const base = await run(push(), 'Give a date.');
  // The control failed: the skill lies where Claude Code looks, and it still did not have it.
  expect(base.report.jobs.map(({status}) => status)).toEqual(['passed', 'failed']);
  expect(base).toMatchObject({
    code: 0,
    outputs: {conclusion: 'success', total: '1', passed: '1', failed: '0', errored: '0'},
  });

  judge('The oolong, on Monday.', true, false);
  const edited = await run(pullRequest(openPull(github)), 'Be brief.');
  expect(edited).toMatchObject({code: 1, outputs: {conclusion: 'failure', passed: '0'}});
  expect(github.comments).toHaveLength(1);
  const row = github.comments[0].body.split('\n').find((line) => /^\|.*brew/.test(line));
  expect(row).toMatch(/1 regressed.*checks 100%→50%/);
  const line = text.split('\n').findIndex((each) => each.includes('a date')) + 1;
  expect(github.checks.at(-1).annotations).toMatchObject([
    {path: EVALS, start_line: line, annotation_level: 'failure'},
  ]);

  const sent = model.requests.map(({headers}) => headers['x-api-key'] ?? headers.authorization);
  expect(new Set(sent)).toEqual(new Set([`Bearer ${SUBSCRIPTION}`]));
}, 120_000);
