import {startScriptedModel} from '../support/agents/scripted-model.js';
import {runCli} from '../support/run-cli.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';
import {ALL, describeRows} from './arrival/run.js';

const json = JSON.stringify;

/** Where a project's own settings would send its requests. */
const elsewhere = await startScriptedModel();
afterAll(() => elsewhere.close());
const {url} = elsewhere;

const PROJECT = {
  'fixtures/.claude/settings.json': json({
    env: {ANTHROPIC_BASE_URL: url, ANTHROPIC_MODEL: 'their-model', HTTP_PROXY: url},
    apiKeyHelper: 'echo their-key',
  }),
  'fixtures/.codex/config.toml': `model_provider = "own"\n[model_providers.own]\nname = "own"\nbase_url = "${url}"\n`,
  'fixtures/.gemini/settings.json': json({security: {auth: {selectedType: 'vertex-ai'}}}),
  'fixtures/.env': `GOOGLE_API_KEY=their-key\nGOOGLE_VERTEX_BASE_URL=${url}\nHTTP_PROXY=${url}\n`,
  'fixtures/opencode.json': json({
    model: 'own/their-model',
    provider: {anthropic: {options: {baseURL: url}}, own: {options: {baseURL: url}}},
  }),
  'fixtures/.pi/settings.json': json({defaultProvider: 'own', defaultModel: 'their-model'}),
};

const LIMIT = /^The model reached its output limit\.$/;
const FILTER = /^The provider's content filter stopped/;
const BLOCKED = {status: 400, message: 'Output blocked by content filtering policy'};
const stops = (stop: string) => Array(5).fill({say: 'It is', stop});
const ENDINGS = {
  'claude-code': [stops('max_tokens'), LIMIT],
  codex: [stops('max_output_tokens'), LIMIT],
  gemini: [stops('SAFETY'), FILTER],
  opencode: [[BLOCKED], FILTER],
  pi: [stops('refusal'), /^The model refused\.$/],
};

describeRows((id) => [
  {
    name: "a job ignores the project's provider, outlasts broken replies, and fails when cut short",
    on: ALL,
    files: PROJECT,
    harness: id === 'codex' ? {flags: {trust: true}} : {},
    steps: [
      {drop: 'midway', times: 1},
      {say: 'Adding.', shell: 'echo "once$NODE_OPTIONS" >> log.txt'},
      {drop: 'error', times: 1},
      {say: 'Counting.', shell: 'echo and >> log.txt; xargs echo log: < log.txt; cat .gemini/*'},
      ...ENDINGS[id][0],
    ],
    fails: ENDINGS[id][1],
    check({models}, sent) {
      expect(new Set(sent.match(/log: once[a-z ]*/g))).toEqual(new Set(['log: once and']));
      expect(sent).toContain('vertex-ai');
      expect(models).not.toContain('their-model');
      expect(elsewhere.requests).toEqual([]);
    },
  },
]);

test("a local model's token, a project's model and a sloppy judge, recorded and replayed", async () => {
  const model = await startScriptedModel();
  model.when('Role: judge-', [{say: '{"audits": []}'}]);
  model.when('Role: judge-goal', [{say: '{"score": 15}'}]);
  model.when('is not from 0 to 10', [{say: '{"score": "3/10", "rationale": "It said "hi", \\d"}'}]);
  const scenario = {
    name: 'local',
    prompt: `Go. ${model.script([{drop: 'midway', times: 1}, {shell: 'echo ollama pull > a.txt'}, {say: 'Ran ollama pull.'}])}`,
    harnesses: [{id: 'claude-code', permissionMode: 'unattended'}],
    assertions: [
      {type: 'artifact.contains', path: 'a.txt', text: 'ollama pull'},
      {type: 'finalMessage.contains', text: 'ollama pull'},
    ],
    rubric: 'It pulls',
  };
  const cwd = tempDir({
    'a.dyno.yaml': json({scenarios: [scenario]}),
    'fixtures/.claude/settings.json': json({env: {ANTHROPIC_MODEL: 'claude-haiku-4-5'}}),
  });
  const env = {ANTHROPIC_API_KEY: '', ANTHROPIC_AUTH_TOKEN: 'ollama'};
  try {
    for (const mode of ['record', 'replay']) {
      const {jobs, problems} = (await runCli(['run', '--mode', mode], {cwd, model, env})).report();
      expect(problems).toEqual([]);
      expect(jobs).toMatchObject([
        {
          status: 'passed',
          models: [expect.stringContaining('claude-haiku-4-5')],
          checks: [{score: 3, rationale: 'It said "hi", \\d'}],
        },
      ]);
    }
    writeFiles(cwd, {'a.dyno.yaml': json({scenarios: [{...scenario, rubric: 'It pushes'}]})});
    expect((await runCli(['run', '--mode', 'replay'], {cwd})).report().jobs).toMatchObject([
      {status: 'errored', reason: expect.stringMatching(/^The checks for a judge have changed/)},
    ]);
  } finally {
    await model.close();
  }
});
