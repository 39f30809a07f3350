import {mkdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {Redactor} from '../../../src/core/redact.js';
import {ActivityRecorder} from '../../../src/harness/recorder.js';
import {ProcessScope} from '../../../src/process/scope.js';
import {baseEnv} from '../base-env.js';
import {tempDir, writeFiles} from '../temp-dir.js';
import {testTool} from '../tools.js';

/**
 * Drives one harness directly, with `model` (a scripted one) in the gateway's place.
 * Any further option overrides that field of the Launch.
 */
export async function converse(harness, {prompts, model, files = {}, entry, env, ...overrides}) {
  const jobDir = tempDir();
  const [workDir, homeDir, scratchDir, tmp] = ['work', 'home', 'scratch', 'tmp'].map((name) => {
    mkdirSync(path.join(jobDir, name));
    return path.join(jobDir, name);
  });
  writeFiles(workDir, files);
  const fullEntry = {id: harness.id, ...entry};
  const provider = harness.provider(fullEntry);
  const recorder = new ActivityRecorder(path.join(scratchDir, 'transcript'), new Redactor());
  const processes = new ProcessScope(jobDir);
  const turns = [];
  let error;
  try {
    const conversation = await harness.open({
      executable: overrides.executable ?? (harness.tool && (await testTool(harness.tool))),
      entry: fullEntry,
      scenario: {
        id: 's',
        key: 's',
        name: 's',
        prompt: prompts[0],
        harnesses: [],
        setup: [],
        assertions: [],
      },
      permissionMode: 'dangerous',
      role: 'agent',
      workDir,
      homeDir,
      scratchDir,
      env: {...baseEnv(homeDir), TMPDIR: tmp, npm_config_registry: 'http://127.0.0.1:1/', ...env},
      gateway: provider &&
        model && {provider, url: model.url, token: 'made-up-token', kind: 'api-key'},
      mcpServers: {},
      skills: [],
      multiTurn: prompts.length > 1,
      timeoutMs: 150_000,
      processes,
      signal: AbortSignal.timeout(150_000),
      recorder,
      ...overrides,
    });
    try {
      for (const prompt of prompts) turns.push(await conversation.send(prompt));
    } finally {
      await conversation.close?.();
    }
  } catch (thrown) {
    error = thrown;
  } finally {
    await processes.close();
    recorder.close();
  }
  const transcript = () => readFileSync(recorder.transcriptPath, 'utf8');
  return {turns, error, calls: recorder.toolCalls, recorder, workDir, homeDir, transcript};
}
