import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {stringify} from 'yaml';
import {loadHarness} from '../../src/harness/registry.js';
import {AWS_KEYS, CLOUD_KEY, startCloud} from '../support/agents/cloud.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {gitHost} from '../support/git-host.js';
import {push} from '../support/github/events.js';
import {startGitHub} from '../support/github/server.js';
import {hostedRunner} from '../support/run-action.js';
import {runCli} from '../support/run-cli.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';
import {testTool} from '../support/tools.js';

const ALL = ['claude-code', 'codex', 'gemini'];

let model;
let cloud;
beforeAll(() => Promise.all(ALL.map(async (id) => testTool((await loadHarness(id)).tool))));
beforeEach(async () => {
  model = await startScriptedModel();
  cloud = await startCloud(model);
});
afterEach(async () => {
  await Promise.all([model.close(), cloud.close()]);
  expect(cloud.tunnels).toEqual([]);
});

/** The agent prints its environment and its files, after one reply that the provider breaks off. */
function dyno(harnesses, rest = {}) {
  const marker = model.script([
    {drop: 'error', times: 1},
    {shell: 'env; cat ./*.json; echo ran >> log'},
    {say: 'done'},
  ]);
  const assertions = [
    {type: 'finalMessage.contains', text: 'done'},
    {type: 'verify.command', command: 'test "$(cat log)" = ran', exitCode: 0},
  ];
  const scenarios = [{name: 'one', prompt: marker, assertions, ...rest}];
  return {'a.dyno.yaml': stringify({name: 'a', harnesses, scenarios})};
}

function run(cwd, env, ...args) {
  const offline = {
    HTTPS_PROXY: cloud.url,
    AWS_EC2_METADATA_DISABLED: 'true',
    METADATA_SERVER_DETECTION: 'none',
  };
  return runCli([...args, '--permission-mode', 'dangerous'], {cwd, env: {...offline, ...env}});
}

/** Checks what holds on every provider, and returns the jobs. */
function expectPassed(cwd, {stdout, stderr, report}) {
  const {jobs, problems} = report();
  expect([...problems, ...jobs.filter(({status}) => status !== 'passed')]).toEqual([]);
  for (const {usage} of jobs) expect(usage.outputTokens).toBeGreaterThanOrEqual(20);
  expect(cloud.requests.filter(({isKnown}) => !isKnown)).toEqual([]);
  const written = readdirSync(cwd, {recursive: true, withFileTypes: true})
    .filter((entry) => entry.isFile() && /\.dynobox|__cassettes__/.test(entry.parentPath))
    .map((entry) => readFileSync(path.join(entry.parentPath, entry.name), 'utf8'));
  // What the agent's command printed is in the next request, before any redaction.
  const shown = JSON.stringify(model.requests.map(({body}) => body));
  expect(shown).toContain('SHELL=');
  expect([shown, stdout, stderr, ...written].join().match(/.{0,60}-SECRET/g)).toBeNull();
  return jobs;
}

const sent = (pattern) => cloud.requests.filter(({url}) => pattern.test(url));

test('Bedrock with AWS keys is signed, recorded, and replayed with no credential', async () => {
  const cwd = tempDir(dyno(['claude-code', {id: 'codex', model: 'openai.gpt-5.6-sol'}]));
  const env = {
    ...AWS_KEYS,
    AWS_REGION: 'eu-west-1',
    CLAUDE_CODE_USE_BEDROCK: '1',
    ANTHROPIC_BEDROCK_BASE_URL: cloud.url,
    ANTHROPIC_MODEL: 'eu.anthropic.claude-sonnet-4-5-20250929-v1:0',
    OPENAI_BASE_URL: `${cloud.url}/openai/v1`,
  };
  const recorded = await run(
    cwd,
    env,
    'run',
    '--mode',
    'record',
    '--env',
    Object.keys(AWS_KEYS).join(),
  );
  const [claude] = expectPassed(cwd, recorded);
  expect(claude.models).toEqual([env.ANTHROPIC_MODEL]);
  expect(sent(/invoke-with-response-stream$/).map(({signedFor}) => signedFor)).toEqual(
    Array(3).fill('eu-west-1 bedrock'),
  );
  expect(sent(/^\/openai\/v1\/responses$/).map(({signedFor}) => signedFor)).toEqual(
    Array(3).fill('eu-west-1 bedrock-mantle'),
  );

  cloud.requests.length = 0;
  const replayed = await run(
    cwd,
    {CLAUDE_CODE_USE_BEDROCK: '1'},
    'run',
    '--mode',
    'auto',
    '--env',
    'CLAUDE_CODE_USE_BEDROCK',
  );
  expect(replayed.report().jobs).toMatchObject(
    Array(2).fill({status: 'passed', source: 'replayed'}),
  );
  // Codex warns when it lacks a model's own tools.
  expect(replayed.report().jobs[1].warnings).toBeUndefined();
  expect(cloud.requests).toEqual([]);
});

test("Vertex and Azure are reached, and Google's credential file stays out of the work directory", async () => {
  const git = gitHost();
  git.commit('repo', {
    ...dyno(ALL, {repository: true, fixtures: './start'}),
    'plain.json': '"a plain file"',
  });
  const cwd = path.join(git.root, 'repo');
  writeFiles(cwd, {
    'gha-creds-0123.json': cloud.googleFile,
    'start/gha-creds-4567.json': cloud.googleFile,
    'start/named.json': cloud.googleFile,
    'other.json': cloud.googleFile,
  });
  const result = await run(
    cwd,
    {
      CLAUDE_CODE_USE_VERTEX: '1',
      ANTHROPIC_VERTEX_BASE_URL: `${cloud.url}/v1`,
      CLOUD_ML_REGION: 'global',
      GOOGLE_CLOUD_PROJECT: 'my-project',
      GOOGLE_APPLICATION_CREDENTIALS: 'start/named.json',
      GOOGLE_GHA_CREDS_PATH: path.join(cwd, 'other.json'),
      OPENAI_BASE_URL: `${cloud.url}/openai/v1?api-version=preview`,
      AZURE_OPENAI_API_KEY: CLOUD_KEY,
      GOOGLE_GENAI_USE_VERTEXAI: 'true',
      GOOGLE_VERTEX_BASE_URL: cloud.url,
      GOOGLE_API_KEY: CLOUD_KEY,
      GEMINI_MODEL: 'gemini-2.5-flash',
    },
    'run',
  );
  const [claude] = expectPassed(cwd, result);
  expect(JSON.stringify(model.requests)).toContain('a plain file');
  const prefix = '/v1/projects/my-project/locations/global/publishers/anthropic/models';
  expect(sent(/streamRawPredict/).map(({path}) => path)).toEqual(
    Array(3).fill(`${prefix}/${claude.models[0]}:streamRawPredict`),
  );
  expect(cloud.logins).toHaveLength(3);
  expect(sent(/^\/openai\/v1\/responses\?api-version=preview$/)).toHaveLength(3);
  expect(sent(/^\/v1beta1\/publishers\/google\/models\/gemini-.*flash:stream/)).toHaveLength(3);
});

test('Foundry and a Bedrock key are reached, and no pass is reused on another provider', async () => {
  const cwd = tempDir(dyno([{id: 'claude-code', model: 'claude-sonnet-4-5'}]));
  const foundry = {
    CLAUDE_CODE_USE_FOUNDRY: '1',
    ANTHROPIC_FOUNDRY_BASE_URL: `${cloud.url}/anthropic`,
    ANTHROPIC_FOUNDRY_API_KEY: CLOUD_KEY,
    ANTHROPIC_CUSTOM_HEADERS: 'X-Team: docs\nX-Gateway-Key: made-up-header-SECRET',
  };
  const first = await run(cwd, foundry, 'run', '--env', 'ANTHROPIC_CUSTOM_HEADERS');
  expectPassed(cwd, first);
  expect(sent(/^\/anthropic\/v1\/messages/).at(-1).headers).toMatchObject({
    'x-api-key': CLOUD_KEY,
    'x-team': 'docs',
    'x-gateway-key': 'made-up-header-SECRET',
  });

  writeFiles(cwd, {'base.json': JSON.stringify(first.report())});
  const reuse = ['run', '--reuse', '--baseline', 'base.json', '--env', 'ANTHROPIC_CUSTOM_HEADERS'];
  expect((await run(cwd, foundry, ...reuse)).report().jobs[0].source).toBe('reused');
  const bedrock = {
    ...foundry,
    CLAUDE_CODE_USE_FOUNDRY: '0',
    CLAUDE_CODE_USE_BEDROCK: 'true',
    ANTHROPIC_BEDROCK_BASE_URL: cloud.url,
    AWS_BEARER_TOKEN_BEDROCK: CLOUD_KEY,
  };
  const [job] = expectPassed(cwd, await run(cwd, bedrock, ...reuse));
  expect(job.source).toBe('live');
  expect(sent(/^\/model\/.*sonnet-4-5.*stream$/).at(-1).key).toBe(CLOUD_KEY);
});

test("the action signs in with GitHub's token, and again when its own has expired", async () => {
  const github = await startGitHub();
  cloud.settings.lifetimeS = 0;
  cloud.settings.graceMs = 60_000;
  const {code, report, outputs} = await hostedRunner(github)
    .run({
      event: push(),
      files: dyno(['claude-code']),
      warm: ['claude-code'],
      inputs: {'permission-mode': 'dangerous'},
      env: {...cloud.federation, HTTPS_PROXY: cloud.url, NO_PROXY: '127.0.0.1'},
    })
    .finally(() => github.close());
  expectPassed(path.resolve(outputs.report, '../../..'), {
    stdout: '',
    stderr: '',
    report: () => report,
  });
  expect(code).toBe(0);
  expect(new Set(cloud.requests.map(({key}) => key)).size).toBe(cloud.requests.length);
});

test('an unsupported provider ends the run before any job, and no key lists the ways in', async () => {
  const cwd = tempDir(dyno(['codex', 'claude-code']));
  const env = {
    CLAUDE_CODE_USE_MANTLE: '1',
    ANTHROPIC_API_KEY: CLOUD_KEY,
    ANTHROPIC_BASE_URL: cloud.url,
    OPENAI_API_KEY: CLOUD_KEY,
    OPENAI_BASE_URL: cloud.url,
  };
  const refused = await run(cwd, env, 'run');
  expect(refused.code).toBe(1);
  expect(refused.stdout).toContain(
    'CLAUDE_CODE_USE_MANTLE chooses a provider that is not supported',
  );
  expect(refused.report().jobs.map(({status}) => status)).toEqual(['skipped', 'skipped']);

  const keyless = await run(cwd, {...AWS_KEYS, AZURE_OPENAI_API_KEY: CLOUD_KEY}, 'run');
  expect(keyless.report().jobs.map(({reason}) => reason)).toEqual([
    expect.stringMatching(/^codex has no API key.*OPENAI_BASE_URL/),
    expect.stringMatching(
      /^claude-code has no API key.*claude setup-token.*CLAUDE_CODE_USE_BEDROCK/,
    ),
  ]);
  expect(cloud.requests).toEqual([]);
});

describe('doctor', () => {
  test('asks each model once, and passes', async () => {
    const env = {
      ...AWS_KEYS,
      CLAUDE_CODE_USE_BEDROCK: '1',
      ANTHROPIC_BEDROCK_BASE_URL: cloud.url,
      OPENAI_API_KEY: CLOUD_KEY,
      OPENAI_BASE_URL: `${cloud.url}/v1`,
      GEMINI_API_KEY: CLOUD_KEY,
      GOOGLE_GEMINI_BASE_URL: cloud.url,
    };
    const {code, stdout} = await run(tempDir(), env, 'doctor');
    for (const id of ALL) {
      expect(stdout).toMatch(new RegExp(`✓ CLI of ${id}: Version \\d`));
      expect(stdout).toMatch(new RegExp(`✓ Credential of ${id}: \\S+ answered on `));
    }
    expect(stdout).toMatch(
      / Tracer: .*\n. Sandbox: .*\n✓ Proxy: 127.0.0.1:\d+ accepts connections/,
    );
    expect(cloud.requests).toHaveLength(3);
    expect(code).toBe(0);
  });

  test('blames its own choice of model only when the key was not refused', async () => {
    model.when('Say OK.', [{status: 404}]);
    const refusing = await startScriptedModel();
    refusing.when('Say OK.', [{status: 400, message: 'API key not valid.'}]);
    const env = {
      ANTHROPIC_API_KEY: CLOUD_KEY,
      ANTHROPIC_BASE_URL: cloud.url,
      GEMINI_API_KEY: CLOUD_KEY,
      GOOGLE_GEMINI_BASE_URL: refusing.url,
    };
    const {stdout} = await run(tempDir(), env, 'doctor').finally(() => refusing.close());
    expect(stdout).toMatch(/! Credential of claude-code: Not confirmed.*--model/);
    expect(stdout).toMatch(/✗ Credential of gemini: .*API key not valid/);
  });

  test("gives the next step for each fault of the configs' agents", async () => {
    const harnesses = [{id: 'claude-code', model: 'claude-opus-4-8'}, 'codex', 'goose'];
    const env = {
      ANTHROPIC_API_KEY: 'made-up-wrong-key-SECRET',
      ANTHROPIC_BASE_URL: cloud.url,
      HTTP_PROXY: 'socks5://me:made-up-SECRET@127.0.0.1:1',
    };
    const cwd = tempDir(dyno(harnesses));
    const {code, stdout} = await run(
      cwd,
      {...env, HTTP_PROXY: '', SSL_CERT_FILE: 'none.pem', XDG_CACHE_HOME: tempDir()},
      'doctor',
    );
    expect(code).toBe(1);
    expect(stdout).toMatch(/! CLI of claude-code: .* The first run installs it/);
    expect(stdout).toMatch(/✗ CLI of goose: goose was not found on PATH/);
    expect(stdout).toMatch(
      /✗ Credential of claude-code: .* 403: The credential \[redacted\].*ANTHROPIC_API_KEY/,
    );
    expect(stdout).toMatch(/✗ Credential of codex: codex has no API key/);
    expect(stdout).toMatch(/! SSL_CERT_FILE: No PEM certificate/);
    expect(cloud.requests.map(({body}) => body.model)).toEqual(['claude-opus-4-8']);

    const proxied = await run(cwd, env, 'doctor');
    expect(proxied.stdout).toMatch(/✗ Proxy: HTTP_PROXY is not an http/);
    expect(stdout + proxied.stdout).not.toContain('SECRET');
  });
});
