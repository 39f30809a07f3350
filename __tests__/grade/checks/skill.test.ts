import {statusOf, type Run} from '../../support/samples/grading.js';

const READ = 'cat .agents/skills/commit/SKILL.md || cat .claude/skills/commit/SKILL.md';
const MISSED = 'cat: .agents/skills/commit/SKILL.md: No such file or directory';

test.each<[string, Run, string]>([
  ['read by the shell', {steps: ['cat .agents/skills/commit/SKILL.md']}, 'passed'],
  [
    'read by a tool',
    {steps: [{kind: 'read_file', input: {a: ['.CLAUDE\\skills\\Commit\\skill.md']}}]},
    'passed',
  ],
  ['loaded by the skill tool', {steps: [{kind: 'skill', skill: 'commit'}]}, 'passed'],
  ['loaded from a plugin', {steps: [{kind: 'skill', skill: 'tools:commit'}]}, 'passed'],
  ['named in the prompt', {promptedSkills: ['commit']}, 'passed'],
  [
    'only listed',
    {steps: [{command: 'find .', output: '.agents/skills/commit/SKILL.md'}]},
    'failed',
  ],
  ['that the shell did not find', {steps: [{command: READ, output: MISSED}]}, 'failed'],
  [
    'found at the second try',
    {steps: [{command: READ, output: `${MISSED}\n---\nname: commit`}]},
    'passed',
  ],
  ['only spoken of', {finalMessage: '.agents/skills/commit/SKILL.md'}, 'failed'],
  [
    'unknown to the skill tool',
    {steps: [{kind: 'skill', skill: 'commit', outcome: 'failed'}]},
    'failed',
  ],
  ['passed over for another', {steps: [{kind: 'skill', skill: 'pre-commit'}]}, 'failed'],
])('a skill %s', async (_, run, status) => {
  expect(await statusOf({type: 'skill.referenced', skill: 'commit'}, run)).toBe(status);
});
