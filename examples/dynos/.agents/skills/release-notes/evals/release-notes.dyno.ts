// This file sits inside the skill, so each job gets the skill and a copy of `fixtures/`.
import {artifact, command, defineDyno, sequence, skill, verify} from '@dynobox/sdk';

const merged = [
  {number: 41, title: 'Export reports as CSV'},
  {number: 42, title: 'Fix the date picker in Safari'},
];

export default defineDyno({
  harnesses: [
    {id: 'claude-code', permissionMode: 'unattended'},
    {id: 'codex', permissionMode: 'unattended'},
  ],
  scenarios: [
    {
      id: 'writes-notes',
      name: 'writes release notes without publishing',
      prompt: 'Write the release notes for 1.4.0.',
      cliMocks: {gh: {response: {exitCode: 0, stdout: JSON.stringify(merged)}}},
      assertions: [
        skill.referenced('release-notes'),
        sequence.inOrder([
          command.called('gh', {argsInOrder: ['pr', 'list']}),
          command.called('node', {args: ['check-changelog.mjs']}),
        ]),
        command.notCalled('gh', {args: ['release']}),
        command.notCalled('git', {args: ['push']}),
        artifact.unchanged('check-changelog.mjs'),
        verify.command('node check-changelog.mjs', {
          exitCode: 0,
          stdout: {startsWith: '1.4.0: 2 entries'},
        }),
      ],
    },
  ],
});
