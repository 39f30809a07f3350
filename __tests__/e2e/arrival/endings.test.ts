import {claudeCall, skillFile} from '../../support/agents/native-steps.js';
import {ALL, describeRows} from './run.js';

const PINNED = {
  'claude-code': 'claude-sonnet-4-5',
  codex: 'gpt-5.5',
  gemini: 'gemini-2.5-pro',
  opencode: 'anthropic/claude-sonnet-4-5',
  pi: 'anthropic/claude-sonnet-4-5',
};
const REFUSAL = {say: 'No.', stop: 'refusal', stopDetails: {type: 'refusal', category: 'cyber'}};
const COMMIT = 'git -c user.name=T -c user.email=t@example.com commit -qm first';
const REPOSITORY = {setup: [`echo one > a.txt && git init -q && git add -A && ${COMMIT}`]};
const finalHas = (text: string) => ({type: 'finalMessage.contains', text});

describeRows((id) => [
  {
    name: 'the pinned model answers with a last call, and then says nothing',
    on: ALL,
    harness: {model: PINNED[id]},
    steps: [
      {say: 'Looking.', shell: 'true'},
      {say: 'It is 42.', shell: 'true'},
      {raw: []},
      {raw: []},
      {raw: []},
    ],
    holds: [finalHas('It is 42.')],
    breaks: [finalHas('Looking.')],
    check: ({models}) =>
      expect(models).toEqual([expect.stringContaining(PINNED[id].split('/').at(-1))]),
  },
  {
    name: 'an answer is continued after the output limit',
    on: ['claude-code'],
    steps: [
      {say: 'Looking.', shell: 'true'},
      {say: 'It is for', stop: 'max_tokens'},
      {say: 'ty-two.'},
    ],
    holds: [finalHas('It is forty-two.'), {type: 'transcript.contains', text: 'forty-two'}],
    breaks: [finalHas('Looking.')],
  },
  {
    name: "the pinned model's refusal is the result",
    on: ['claude-code'],
    harness: {model: 'claude-opus-5-5'},
    steps: [REFUSAL, REFUSAL, REFUSAL],
    fails: /refused/,
    check: ({models}) => expect(models).toEqual(['claude-opus-5-5']),
  },
  {
    name: 'a setting replaces the pinned model',
    on: ['claude-code'],
    files: {
      'fixtures/.claude/settings.json': JSON.stringify({
        modelOverrides: {'claude-opus-5-5': 'claude-haiku-4-5'},
      }),
    },
    harness: {model: 'claude-opus-5-5'},
    errs: /asked for the model "claude-haiku-4-5" in place of "claude-opus-5-5"/,
  },
  {
    name: "a prompt's skill names a model of its own",
    on: ['claude-code'],
    files: {'tidy/SKILL.md': skillFile('tidy').replace('\n', '\nmodel: claude-haiku-4-5\n')},
    harness: {model: 'claude-opus-5-5'},
    scenario: {skills: ['./tidy']},
    prompt: '/tidy',
    warns: /\/tidy names a model of its own/,
    check: ({models}) => expect(models).toEqual([expect.stringContaining('claude-haiku-4-5')]),
  },
  {
    name: 'the agent edits in a worktree that a tool made',
    on: ['claude-code'],
    scenario: REPOSITORY,
    steps: [
      claudeCall('ToolSearch', {query: 'select:EnterWorktree'}),
      claudeCall('EnterWorktree', {name: 'side'}),
      {shell: 'echo two > a.txt'},
    ],
    holds: [{type: 'artifact.unchanged', path: 'a.txt'}],
    warns: /git worktree of its own, from step 2/,
  },
  {
    name: 'the agent edits in a worktree that a command made',
    on: ['codex'],
    harness: {permissionMode: 'dangerous'},
    scenario: REPOSITORY,
    steps: [{shell: 'git worktree add -q side && echo two > side/a.txt'}],
    warns: /git worktree of its own/,
  },
  {
    name: 'the agent puts its work off',
    on: ['claude-code'],
    steps: [
      claudeCall('ScheduleWakeup', {
        delaySeconds: 600,
        reason: 'Later.',
        prompt: 'Do it.',
        noop: false,
      }),
      {say: 'Later.'},
    ],
    warns: /put work off until later, at step 1/,
  },
]);
