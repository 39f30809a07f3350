import {readdirSync, readFileSync, symlinkSync} from 'node:fs';
import {runPhase} from '../../src/run/workspace/steps.js';
import {tempDir} from '../support/temp-dir.js';

/** Runs one step in a work directory whose `linked` leads to `target`. */
async function failureOf(step, target) {
  const root = tempDir({'work/kept': ''});
  symlinkSync(target, `${root}/work/linked`);
  const workspace = {root, scratchDir: root};
  const phase = {name: 'setup', steps: [step], suite: {}, workspace, cwd: `${root}/work`, env: {}};
  return (await runPhase(phase)).failure?.message;
}

it.each([
  ['copy', 'skill/SKILL.md'],
  ['fixture', 'skill'],
])('leaves a file alone when a link would %s it onto itself', async (kind, from) => {
  const repository = tempDir({'skill/SKILL.md': 'mine'});
  const step = {kind, from: `${repository}/${from}`, to: 'linked/skill'};
  const failure = await failureOf(step, repository);
  expect(readFileSync(`${repository}/skill/SKILL.md`, 'utf8')).toBe('mine');
  expect(failure).toBeUndefined();
});

it.each(['copy', 'fixture'])('does not %s through a link that leaves the job', async (kind) => {
  const repository = tempDir();
  const step = {kind, from: tempDir({'SKILL.md': ''}), to: 'linked/skill'};
  expect(await failureOf(step, repository)).toContain('leads out of the work directory');
  expect(readdirSync(repository)).toEqual([]);
});
