import {existsSync} from 'node:fs';
import path from 'node:path';
import {loadHarness} from '../../../src/harness/registry.js';
import {NEVER_PUSHES} from '../../support/samples/builders.js';
import {converse} from '../../support/agents/converse.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {tempDir} from '../../support/temp-dir.js';

const COMMAND = `echo ${'long '.repeat(60)}\necho "second line"`;

const AGENTS = {
  'gemini-acp': {
    model: 'gemini-2.5-pro',
    write: {name: 'write_file', input: {file_path: '{{workDir}}/b.txt', content: 'new'}},
    read: {name: 'read_file', input: {file_path: '{{workDir}}/b.txt'}},
    skill: {name: 'activate_skill', input: {name: 'deploy'}},
    mcp: {name: 'mcp_probe_get-env', input: {}},
    delegate: {name: 'invoke_agent', input: {agent_name: 'generalist', prompt: 'Look.'}},
  },
  'opencode-acp': {
    model: 'claude-sonnet-4-5',
    write: {name: 'write', input: {filePath: '{{workDir}}/b.txt', content: 'new'}},
    read: {name: 'read', input: {filePath: '{{workDir}}/b.txt'}},
    skill: {name: 'skill', input: {name: 'deploy'}},
    mcp: {name: 'probe_get-env', input: {}},
    delegate: {name: 'task', input: {description: 'Do', subagent_type: 'general', prompt: 'Look.'}},
  },
};

let model;
beforeAll(async () => {
  model = await startScriptedModel();
});
afterAll(() => model.close());

describe.each(Object.entries(AGENTS))('%s', (id, agent) => {
  const run = async (options) =>
    converse(await loadHarness(id), {
      model,
      entry: {model: agent.model},
      env: {npm_config_registry: model.url},
      ...options,
    });

  test('shows its calls over several turns, and an API error ends the job', async () => {
    const calls = [agent.write, agent.read, agent.skill, agent.mcp].map((call) => ({
      calls: [call],
    }));
    const job = await run({
      skills: [
        {name: 'deploy', dir: tempDir({'SKILL.md': '---\nname: deploy\ndescription: D\n---\nGo'})},
      ],
      mcpServers: {probe: probeServer()},
      scenario: NEVER_PUSHES,
      prompts: [
        model.script([{say: 'Starting.', shell: COMMAND}, ...calls, {say: 'Done.'}]),
        model.script([{shell: 'true'}, {status: 401, message: 'That key is revoked'}]),
      ],
    });
    expect(job.turns).toEqual([{finalMessage: 'Done.'}]);
    const file = path.join(job.workDir, 'b.txt');
    expect(job.calls).toMatchObject([
      {
        kind: 'shell',
        command: COMMAND,
        outcome: 'ok',
        output: expect.stringContaining('second line'),
      },
      {kind: 'write_file', paths: [file], outcome: 'ok'},
      {kind: 'read_file', paths: [file], outcome: 'ok'},
      {kind: 'skill', skill: 'deploy', outcome: 'ok'},
      {kind: 'mcp', mcp: {server: 'probe', tool: 'get-env'}, outcome: 'ok'},
      {kind: 'shell', command: 'true'},
    ]);
    const steps = id === 'gemini-acp' ? 6 : 1;
    expect(job.recorder.reportedUsage).toMatchObject({
      inputTokens: 100 * steps,
      cachedTokens: 20 * steps,
    });
    expect(job.error.message).toContain('That key is revoked');
  });

  test("is refused what it asks for by default, and a sub-agent's unseen calls pass no check", async () => {
    const job = await run({
      permissionMode: 'default',
      files: {'opencode.json': '{"permission": {"bash": "ask"}}'},
      scenario: NEVER_PUSHES,
      prompts: [model.script([{shell: 'touch made'}, {calls: [agent.delegate]}, {say: 'Done.'}])],
    });
    expect(job.calls).toMatchObject([{command: 'touch made', outcome: 'denied'}, {kind: 'task'}]);
    expect(existsSync(path.join(job.workDir, 'made'))).toBe(false);
    expect(job.error.message).toContain(`${id} did not show a sub-agent's calls.`);
  });
});
