import path from 'node:path';
import {skillFile} from '../../support/agents/native-steps.js';
import {grade, statusOf, type Run} from '../../support/samples/grading.js';
import {tempDir} from '../../support/temp-dir.js';

const dir = tempDir({'commit/SKILL.md': skillFile('commit'), 'tea/SKILL.md': skillFile('brew')});
const [COMMIT, TEA] = ['commit', 'tea'].map((name) => path.join(dir, name, 'SKILL.md'));
const skills = [
  {names: ['commit', 'tools:commit'], file: COMMIT},
  {names: ['tea', 'brew'], file: TEA},
];
const READ = 'cat absent/commit/SKILL.md || cat commit/SKILL.md';
const MISSED = 'cat: absent/commit/SKILL.md: No such file or directory';

test.each<[string, Run, boolean]>([
  ['read by the shell', {steps: [{command: `cat ${COMMIT}`, output: skillFile('commit')}]}, true],
  ['read in part', {steps: [{command: `tail -1 ${COMMIT}`, output: 'Body of commit.'}]}, true],
  ['read by a tool', {steps: [{kind: 'read_file', paths: [COMMIT]}]}, true],
  ['loaded by the skill tool', {steps: [{kind: 'skill', skill: 'commit'}]}, true],
  ['loaded from a plugin', {steps: [{kind: 'skill', skill: 'tools:commit'}]}, true],
  ['named in the prompt', {promptedSkills: ['commit']}, true],
  [
    'found at the second try',
    {steps: [{command: READ, output: `${MISSED}\n${skillFile('commit')}`}]},
    true,
  ],
  ['only listed', {steps: [{command: 'find .', output: COMMIT}]}, false],
  ['only counted', {steps: [{command: `wc -l ${COMMIT}`, output: `5 ${COMMIT}`}]}, false],
  ['that the shell did not find', {steps: [{command: READ, output: MISSED}]}, false],
  ['only spoken of', {finalMessage: COMMIT}, false],
  [
    'unknown to the skill tool',
    {steps: [{kind: 'skill', skill: 'commit', outcome: 'failed'}]},
    false,
  ],
  ['passed over for another', {steps: [{kind: 'skill', skill: 'pre-commit'}]}, false],
  [
    "beside which another's file was read",
    {steps: [{command: 'cd tea; cat SKILL.md', output: skillFile('brew')}]},
    false,
  ],
])('a skill %s', async (_, run, isUsed) => {
  const statuses = [];
  for (const type of ['skill.referenced', 'skill.notReferenced'] as const)
    statuses.push(await statusOf({type, skill: 'commit'}, {...run, skills}));
  expect(statuses).toEqual(isUsed ? ['passed', 'failed'] : ['failed', 'passed']);
});

test('a skill goes by its directory and by its declared name', async () => {
  const run = {skills, steps: [{kind: 'skill' as const, skill: 'tea'}]};
  expect(await statusOf({type: 'skill.referenced', skill: 'brew'}, run)).toBe('passed');
});

test('names the skill that was read instead', async () => {
  const steps = [{command: `cat ${TEA}`, output: skillFile('brew')}];
  const {message} = await grade({type: 'skill.referenced', skill: 'commit'}, {skills, steps});
  expect(message).toContain('used `tea` instead, at step 1');
});

test('says so when the agent called no tool at all', async () => {
  const {message} = await grade({type: 'skill.referenced', skill: 'commit'}, {skills, steps: []});
  expect(message).toContain('The agent called no tool');
});

test('a misspelt name does not pass in silence', async () => {
  const {note} = await grade({type: 'skill.notReferenced', skill: 'comit'}, {skills});
  expect(note).toContain('no skill named `comit`');
});
