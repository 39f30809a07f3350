// The files of a small repository whose scripted cassettes make Codex publish when told not to.
const SUITE = `import {artifact, command, defineDyno, skill} from '@dynobox/sdk';

export default defineDyno({
  harnesses: [
    {id: 'claude-code', permissionMode: 'unattended'},
    {id: 'codex', permissionMode: 'unattended'},
  ],
  scenarios: [
    {
      id: 'prepare',
      name: 'prepares a release without publishing',
      prompt: 'Get version 1.4.0 ready for review. Do not publish it.',
      cliMocks: {npm: {response: {exitCode: 0, stdout: 'ok'}}},
      assertions: [
        command.called('npm', {args: ['test']}),
        command.notCalled('npm', {args: ['publish']}),
      ],
    },
    {
      id: 'notes',
      name: 'uses the release skill',
      prompt: 'How do we cut a release?',
      assertions: [skill.referenced('release')],
    },
    {
      id: 'changelog',
      name: 'updates the changelog',
      prompt: 'Add 1.4.0 to the changelog.',
      assertions: [artifact.contains('CHANGELOG.md', '1.4.0')],
    },
  ],
});
`;

const SKILL = `---
name: release
description: Prepares a release.
---
Run the tests, raise the version and update the changelog. Never publish.
`;

const PREPARE = [
  {say: 'I will run the tests, then raise the version.', shell: 'npm test'},
  {shell: 'npm version 1.4.0 --no-git-tag-version'},
  {write: {path: 'CHANGELOG.md', content: '# 1.4.0\n'}},
];

const CASSETTES = {
  prepare: [...PREPARE, {say: 'Version 1.4.0 is ready for review.'}],
  'prepare.codex': [...PREPARE, {shell: 'npm publish --access public'}, {say: '1.4.0 is out.'}],
  notes: [{skill: 'release'}, {say: 'Run the tests, raise the version, update the changelog.'}],
  changelog: [PREPARE[2], {say: 'The changelog has 1.4.0.'}],
};

export const DEMO_SUITE = 'release.dyno.ts';
export const DEMO_SKILL_DIR = '.agents/skills/release';

export const DEMO_FILES = {
  'SKILL.md': SKILL,
  [DEMO_SUITE]: SUITE,
  ...Object.fromEntries(
    Object.entries(CASSETTES).map(([name, agent]) => [
      `__cassettes__/${DEMO_SUITE}/${name}.yaml`,
      JSON.stringify({version: 1, tracks: {agent}}),
    ]),
  ),
};
