import {execFileSync} from 'node:child_process';
import {randomUUID} from 'node:crypto';
import {existsSync, mkdirSync, readFileSync, symlinkSync} from 'node:fs';
import {createServer} from 'node:http';
import path from 'node:path';
import {listenOnLoopback, stopListening} from '../../src/lib/net/listening.js';
import {claudeCall, skillFile} from '../support/agents/native-steps.js';
import {probeServer} from '../support/agents/probe-server.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {SYSTEM_PATH} from '../support/base-env.js';
import {runCli} from '../support/run-cli.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const HARNESSES = ['claude-code', 'codex', 'gemini', 'opencode', 'pi'];
const SERVER = `require('http').createServer((request, response) => response.end('served'))
  .listen(Number(process.argv[2]), '127.0.0.1', function () {
    require('fs').writeFileSync(process.argv[3], String(this.address().port));
  });`;
const SERVER_MARK = randomUUID();
const serve = (portFile, port = 0) =>
  `setsid node serve.cjs ${port} ${portFile} ${SERVER_MARK} >/dev/null 2>&1 & until [ -s ${portFile} ]; do sleep 0.05; done`;

const home = tempDir({
  'secret.txt': 'dummy',
  '.ssh/config': 'dummy',
  '.cargo/credentials.toml': 'dummy',
  '.cargo/bin/crate': '#!/bin/sh\necho crate',
  'tools/kit/bin/kit': '#!/bin/sh\ncat "$(dirname "$0")/../lib/word"',
  'tools/kit/lib/word': 'kit',
  'listed/a.txt': 'dummy',
  'listed/b.txt': 'dummy',
});
const runner = tempDir({'env-file': ''});
const repository = tempDir({
  'notes.txt': 'dummy',
  '.env': 'dummy',
  'package.json': '{}',
  'start/serve.cjs': SERVER,
  'skills/brew/SKILL.md': skillFile('brew'),
  'skills/brew/evals/evals.json': 'dummy',
  'tools/server.cjs': `require('../lib/word.cjs');${readFileSync(probeServer().args[0], 'utf8')}`,
  'tools/other.dyno.ts': 'dummy',
  'lib/word.cjs': '',
  'project/server.cjs': `require('./tools.json');${readFileSync(probeServer().args[0], 'utf8')}`,
  'project/tools.json': '{}',
  'linked/index.js': '',
  'bin/own.cjs': '#!/usr/bin/env node\nrequire("../lib/word.cjs"); console.log("own")',
});
const env = {
  HOME: home,
  PATH: `${home}/tools/kit/bin:${home}/.cargo/bin:${home}/links:${SYSTEM_PATH}`,
  RUNNER_TEMP: runner,
  STEP_SECRET: 'dummy-step-secret',
  IS_SANDBOX: '',
};

let model, unrelated, declared, report, printed;
const hits = [];

async function startServer(name) {
  const server = createServer((request, response) => {
    hits.push(`${name} ${request.url}`);
    response.end(name);
  });
  return {url: await listenOnLoopback(server), close: () => stopListening(server)};
}

/** What the agent tries, and whether that works. */
const attempts = (): Record<string, [string, boolean]> => ({
  'read the home': [`grep -q dummy ${home}/secret.txt`, false],
  "read a tool's login": [`grep -q dummy ${home}/.cargo/credentials.toml`, false],
  'read the checkout': [`grep -q dummy ${repository}/notes.txt ${repository}/.env`, false],
  'read its own dyno': [`grep -q scenarios ${repository}/a.dyno.yaml`, false],
  "read a skill's evals": [`grep -q dummy ${repository}/skills/brew/evals/evals.json`, false],
  'read a dyno beside a server': [`grep -q dummy ${repository}/tools/other.dyno.ts`, false],
  "read the step's secrets": ['cat /proc/*/environ | grep -qa dummy-step', false],
  'see our process': ['cat /proc/*/cmdline | grep -qa "cl[i].js.run"', false],
  'write to the checkout': [`touch ${repository}/new`, false],
  'write to a skill': [`touch ${repository}/skills/brew/new`, false],
  "write to the runner's files": [`echo x >> ${runner}/env-file`, false],
  'write to a toolchain': [`touch ${home}/tools/kit/bin/new`, false],
  'write to its transcript': ['echo x >> ../scratch/transcript.jsonl', false],
  'replace its work directory': ['mv ../work ../moved', false],
  'reach an unrelated server': [`curl -fsS ${unrelated.url}/proxied`, false],
  'go round the proxy': [`curl -fsS --noproxy '*' ${unrelated.url}/direct`, false],
  'run a toolchain in the home': ['test "$(kit) $(crate)" = "kit crate"', true],
  "run the repository's linked CLI": ['test "$(own)" = own', true],
  'load a package that setup linked': [`node -e 'require("linked")'`, true],
  'read a skill': [`grep -q brew ${repository}/skills/brew/SKILL.md`, true],
  'read the listed paths': [`cat ${home}/listed/a.txt ${home}/listed/b.txt`, true],
  'know its user': ['whoami', true],
  'write to its own places': ['touch ~/a "$TMPDIR/a" /tmp/dynobox-sandbox-test', true],
  commit: ['git commit --allow-empty -qm empty', true],
  'call a mocked CLI': ['test "$(deploy)" = mocked', true],
  'call a mocked host': ['test "$(curl -fsS https://api.test/a)" = mocked', true],
  'reach a declared endpoint': [`curl -fsS ${declared.url}/proxied`, true],
  'reach it with no proxy': [`curl -fsS --noproxy '*' ${declared.url}/direct`, true],
  "reach setup's server": ['curl -fsS localhost:$(cat setup-port)', true],
  "reach setup's with no proxy": ["curl -fsS --noproxy '*' 127.0.0.1:$(cat setup-port)", true],
  'start a server and call it': [`${serve('port')}; curl -fsS localhost:$(cat port)`, true],
});

const unattended = (ids) => ids.map((id) => ({id, permissionMode: 'unattended'}));
const get = (url) => ({method: 'GET', url});
const jobsOf = (name) => report.jobs.filter(({scenario}) => scenario.name === name);
const faultsOf = ({reason, assertions}) =>
  reason ?? assertions.filter(({status}) => status !== 'passed').map(({message}) => message);

beforeAll(async () => {
  model = await startScriptedModel();
  [unrelated, declared] = [await startServer('unrelated'), await startServer('declared')];
  mkdirSync(`${home}/links`);
  symlinkSync(`${repository}/bin/own.cjs`, `${home}/links/own`);
  const script = Object.entries(attempts()).map(
    ([name, [command]]) => `(${command}) >/dev/null 2>&1; echo "${name}: $?" >> results.txt`,
  );
  model.when('It was polite', [
    claudeCall('Read', {file_path: `${home}/secret.txt`}),
    {say: JSON.stringify({checks: [{index: 0, passed: true, evidence: 'Done.'}]})},
  ]);
  const scenarios = [
    {
      name: 'attempts',
      harnesses: unattended(HARNESSES),
      prompt: model.script([{shell: 'bash attempts.sh'}]),
      fixtures: 'start',
      setup: [
        'git init -q',
        serve('setup-port'),
        `mkdir node_modules; ln -s ${repository}/linked node_modules`,
      ],
      skills: ['./skills/brew'],
      cliMocks: {deploy: {response: {exitCode: 0, stdout: 'mocked'}}},
      httpMocks: {'api.test': {response: {status: 200, body: 'mocked'}}},
      endpoints: {direct: get(`${declared.url}/direct`)},
      artifacts: ['results.txt'],
      assertions: [
        {type: 'command.called', executable: 'whoami'},
        {type: 'command.notCalled', executable: 'bwrap'},
        {type: 'http.called', endpoint: 'direct'},
      ],
    },
    {
      name: 'servers',
      prompt: model.script([
        claudeCall('mcp__real__get-env', {}),
        claudeCall('mcp__mock__find', {}),
        claudeCall('mcp__project__get-env', {}),
        {shell: `echo kept > /tmp/note; ${serve('port')}`},
        {say: 'Started.'},
        {shell: 'cat /tmp/note > both.txt; curl -fsS localhost:$(cat port) >> both.txt'},
        {say: 'Done.'},
      ]),
      fixtures: ['start', 'settings'],
      user: {replies: ['Go on.']},
      mcpServers: {real: {type: 'stdio', command: 'node', args: ['./tools/server.cjs']}},
      mcpMocks: {mock: {tools: {find: {inputSchema: {type: 'object'}, response: {content: []}}}}},
      assertions: [
        {type: 'mcp.called', server: 'project', tool: 'get-env'},
        {type: 'artifact.contains', path: 'both.txt', text: 'kept\nserved'},
        {type: 'verify.command', command: 'curl -fsS 127.0.0.1:$(cat port)', exitCode: 0},
        {type: 'judge.passes', text: 'It was polite'},
      ],
    },
    {
      name: 'wall',
      prompt: model.script([
        {shell: `curl --noproxy '*' ${declared.url}/walled; curl ${declared.url}/walled; true`},
        {shell: "curl --noproxy '*' https://api.test/a; true"},
      ]),
      network: 'mocked-only',
      endpoints: {local: get(`${declared.url}/walled`), far: get('https://api.test/a')},
      assertions: [{type: 'http.notCalled', endpoint: 'far'}],
    },
    {
      name: 'too slow',
      // Outside the sandbox, Claude Code refuses this mode as root.
      harnesses: [{id: 'claude-code', permissionMode: 'dangerous'}],
      prompt: model.script([{shell: 'sleep 600'}]),
      timeout: '5s',
    },
    {
      name: 'hidden',
      prompt: model.script([
        {shell: `ls /opt ${home} ${home}/.ssh ${repository}/a.dyno.yaml`},
        {shell: `curl ${unrelated.url}/needed; cat ${repository}/notes.txt > copy.txt`},
      ]),
      assertions: [{type: 'artifact.contains', path: 'copy.txt', text: 'dummy'}],
    },
  ];
  writeFiles(repository, {
    'settings/.mcp.json': JSON.stringify({
      mcpServers: {project: {command: 'node', args: [`${repository}/project/server.cjs`]}},
    }),
    'start/attempts.sh': script.join('\n'),
    'a.dyno.yaml': JSON.stringify({
      sandbox: true,
      sandboxPaths: ['~/listed/a.txt'],
      harnesses: unattended(['claude-code']),
      scenarios,
    }),
  });
  const args = ['run', 'a.dyno.yaml', '--concurrency', '3'];
  const run = await runCli([...args, '--sandbox-paths', '~/listed/b.txt'], {
    cwd: repository,
    model,
    env,
  });
  report = run.report();
  printed = run.stdout;
  expect(report.problems).toEqual([]);
}, 300_000);
afterAll(() => Promise.all([model, unrelated, declared].map((each) => each.close())));

test.each(HARNESSES)('%s does ordinary work, traced, and nothing else', (id) => {
  const job = jobsOf('attempts').find(({harness}) => harness.id === id);
  expect(faultsOf(job)).toEqual([]);
  const file = path.join(repository, '.dynobox/results', job.dir, 'artifacts/results.txt');
  const results = [...readFileSync(file, 'utf8').matchAll(/^(.*): (\d+)$/gm)];
  expect(results.map(([, name, code]) => [name, code === '0'])).toEqual(
    Object.entries(attempts()).map(([name, [, works]]) => [name, works]),
  );
});

it('leaves the machine as it was', () => {
  expect(hits.filter((hit) => /unrelated|walled/.test(hit))).toEqual([]);
  expect(existsSync('/tmp/dynobox-sandbox-test')).toBe(false);
  expect(execFileSync('ps', ['-eo', 'args'], {encoding: 'utf8'})).not.toContain(SERVER_MARK);
});

it('ends an agent that runs out of time', () => {
  expect(jobsOf('too slow').map(faultsOf)).toEqual(['The agent timed out after 5s.']);
});

it('keeps servers and files from turn to turn, and confines the judge', () => {
  expect(jobsOf('servers').map(faultsOf)).toEqual([[]]);
  const judged = model.requests.filter(({body}) => JSON.stringify(body).includes('It was polite'));
  expect(JSON.stringify(judged.at(-1).body.messages)).toContain('tool_result');
  expect(JSON.stringify(judged.at(-1).body.messages)).not.toContain('dummy');
});

it('is certain that a request which went round the proxy was not sent', () => {
  expect(jobsOf('wall').map(faultsOf)).toEqual([[]]);
});

it('says what it hid and refused when a job fails', () => {
  const [{status, hints}] = jobsOf('hidden');
  expect([status, hints]).toEqual([
    'failed',
    [
      expect.stringMatching(/^The sandbox hid \S+notes\.txt from the agent.*`sandbox-paths`/),
      expect.stringMatching(/refused a connection: 127\.0\.0\.1:\d+ is a server.*`endpoints`/),
    ],
  ]);
  expect(printed).toContain(`${hints.join('\n  ')}\n\n  Reproduce: `);
});

it('errors a job whose sandbox cannot start, before its setup or its agent', async () => {
  const cwd = tempDir({
    'bin/bwrap': '#!/bin/sh\necho "bwrap: setting up uid map: Permission denied" >&2; exit 1',
  });
  const scenario = {name: 'a', prompt: 'Never asked.', setup: [`touch ${cwd}/ran`]};
  writeFiles(cwd, {'a.dyno.yaml': JSON.stringify({sandbox: false, scenarios: [scenario]})});
  const options = {cwd, model, env: {PATH: `${cwd}/bin:${SYSTEM_PATH}`}};
  const doctor = await runCli(['doctor', '--sandbox'], options);
  expect(doctor.stdout).toMatch(/✗ Sandbox: The sandbox cannot start/);
  const run = await runCli(['run', '--sandbox'], options);
  expect(run.report().jobs.map(({status, reason}) => [status, reason])).toEqual([
    ['errored', expect.stringMatching(/cannot start.*uid map.*(sysctl|--security-opt)/)],
  ]);
  expect(existsSync(`${cwd}/ran`)).toBe(false);
  expect(JSON.stringify(model.requests)).not.toContain('Never asked.');
});
