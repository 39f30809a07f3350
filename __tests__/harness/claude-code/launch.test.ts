import {jest} from '@jest/globals';
import {harness} from '../../../src/harness/claude-code/index.js';
import {converse} from '../../support/agents/converse.js';
import {claudeCall, skillFile} from '../../support/agents/native-steps.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {tempDir} from '../../support/temp-dir.js';

let model;
beforeEach(async () => void (model = await startScriptedModel()));
afterEach(() => model.close());

const run = (steps, options = {}) =>
  converse(harness, {model, prompts: [model.script(steps)], ...options});

test.each(['bearer', 'oauth'])(
  'a %s token is sent as one, in place of any other key',
  async (kind) => {
    const gateway = {provider: 'anthropic', url: model.url, token: 'job-token', kind};
    const {error} = await run([], {gateway, env: {ANTHROPIC_API_KEY: 'other'}});
    expect(error).toBeUndefined();
    const {headers} = model.requests.find(({path}) => path.startsWith('/v1/messages'));
    expect(headers.authorization).toBe('Bearer job-token');
    expect(headers['x-api-key']).toBeUndefined();
  },
);

test("the work directory's instructions are loaded, and those above it are not", async () => {
  await run([], {
    files: {
      'CLAUDE.md': 'INSIDE',
      '../CLAUDE.md': 'ABOVE',
      '../.claude/CLAUDE.md': 'ABOVE',
      '../.claude/rules/r.md': 'ABOVE',
    },
  });
  expect(JSON.stringify(model.requests)).toContain('INSIDE');
  expect(JSON.stringify(model.requests)).not.toContain('ABOVE');
});

test("the model and flags are passed on, and a flag's limit is the agent's own failure", async () => {
  const {turns, recorder} = await run([{shell: 'ls'}, {shell: 'ls'}, {shell: 'ls'}], {
    entry: {model: 'claude-sonnet-4-5', flags: {'max-turns': '1'}},
  });
  expect(turns).toEqual([{gaveUp: 'The agent ran out of turns.'}]);
  expect(recorder.reportedModel).toBe('claude-sonnet-4-5');
  expect(recorder.reportedUsage.costUsd).toBeGreaterThan(0);
});

test('a prompt that the CLI answers by itself throws', async () => {
  const {error} = await converse(harness, {model, prompts: ['/usage']});
  expect(error?.message).toMatch(/no message or tool call/);
});

test('a server left in the background does not hold up the job', async () => {
  const steps = [
    claudeCall('Bash', {command: 'sleep 1000', run_in_background: true}),
    {say: 'Up.'},
  ];
  const {error, turns, recorder} = await run(steps, {timeoutMs: 1000});
  expect(error).toBeUndefined();
  expect(turns).toEqual([{finalMessage: 'Up.'}]);
  expect(recorder.warnings).toEqual([expect.stringContaining('background')]);
});

test('dangerous mode as root is refused with the choices, unless the user sets IS_SANDBOX', async () => {
  const getuid = jest.spyOn(process, 'getuid').mockReturnValue(0);
  try {
    await expect(harness.preflight({permissionMode: 'dangerous', env: {}})).rejects.toThrow(
      /unattended.*another user.*IS_SANDBOX=1/,
    );
    await harness.preflight({permissionMode: 'dangerous', env: {IS_SANDBOX: '1'}});
    await harness.preflight({permissionMode: 'unattended', env: {}});
    getuid.mockReturnValue(1000);
    await harness.preflight({permissionMode: 'dangerous', env: {}});
  } finally {
    getuid.mockRestore();
  }
});

test("default mode can read an installed skill's other files", async () => {
  const skills = [{name: 's', dir: tempDir({'SKILL.md': skillFile('s'), 'notes.md': 'Notes.'})}];
  const read = claudeCall('Read', {file_path: '{{workDir}}/../home/.claude/skills/s/notes.md'});
  const {calls} = await run([read], {skills, permissionMode: 'default'});
  expect(calls).toMatchObject([{outcome: 'ok'}]);
});
