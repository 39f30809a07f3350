import {readdirSync, readFileSync, readlinkSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {flagArguments, modeWithFlag} from '../../src/harness/launch/flags.js';
import {installSkills} from '../../src/harness/launch/skills.js';
import {tempDir} from '../support/temp-dir.js';

test('flags become arguments in the order written', () => {
  const flags = {b: 'two words', off: false, a: true, own: true, empty: ''};
  expect(flagArguments(flags, ['own'])).toEqual(['--b', 'two words', '--a', '--empty', '']);
});

test.each([
  ['agent', 'default', {flags: {full: true}}, 'dangerous'],
  ['agent', 'dangerous', {flags: {full: false}}, 'default'],
  ['agent', 'unattended', {flags: {full: false}}, 'unattended'],
  ['agent', 'default', {flags: {full: true}, permissionMode: 'default'}, 'default'],
  ['judge', 'dangerous', {flags: {full: true}}, 'default'],
])('%s in %s mode with %j runs in %s mode', (role, permissionMode, entry, mode) => {
  expect(modeWithFlag({role, permissionMode, entry}, 'full')).toBe(mode);
});

test('a skill is copied without repository files, and a link within it stays a link', async () => {
  const dir = tempDir({
    'SKILL.md': '',
    'docs/a.md': '',
    '.github/w.yml': '',
    'docs/node_modules/x': '',
  });
  const [earlier, target] = [tempDir({'old.md': ''}), tempDir()];
  symlinkSync('docs/a.md', path.join(dir, 'link'));
  await installSkills(
    [
      {name: 's', dir: earlier},
      {name: 's', dir},
    ],
    target,
  );
  expect(readdirSync(`${target}/s`)).toEqual(['SKILL.md', 'docs', 'link']);
  expect(readdirSync(`${target}/s/docs`)).toEqual(['a.md']);
  expect(readlinkSync(`${target}/s/link`)).toBe('docs/a.md');
});

test.each(['..', '.', '', 'a/b'])('a skill cannot be installed as "%s"', async (name) => {
  const installing = installSkills([{name, dir: tempDir()}], path.join(tempDir(), 'skills'));
  await expect(installing).rejects.toThrow(/plain directory name/);
});

test('leaves a skill alone when the directory is a link to where it already is', async () => {
  const repository = tempDir({'notes/SKILL.md': 'mine'});
  const linked = `${tempDir()}/skills`;
  symlinkSync(repository, linked);
  await installSkills([{name: 'notes', dir: `${repository}/notes`}], linked);
  expect(readFileSync(`${repository}/notes/SKILL.md`, 'utf8')).toBe('mine');
});
