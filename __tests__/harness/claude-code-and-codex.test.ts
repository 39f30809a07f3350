import {existsSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {harness as claude} from '../../src/harness/claude-code/index.js';
import {harness as codex} from '../../src/harness/codex/index.js';
import {SYSTEM_PATH} from '../support/base-env.js';
import {converse} from '../support/agents/converse.js';
import {claudeCall, codexCall, codexPatch, skillFile} from '../support/agents/native-steps.js';
import {probeServer, startHttpProbe} from '../support/agents/probe-server.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {tempDir} from '../support/temp-dir.js';
import {testTool} from '../support/tools.js';

let model;
beforeEach(async () => void (model = await startScriptedModel()));
afterEach(() => model.close());

const sent = () => JSON.stringify(model.requests.map((request) => request.body));

const DEAD_SERVER = {
  '.mcp.json': '{"mcpServers": {"db": {"command": "false"}}}',
  '../home/.codex/config.toml': '[mcp_servers.db]\ncommand = "false"',
};

const CLIS = [
  {
    harness: claude,
    mention: '/',
    fullAccessFlag: 'dangerously-skip-permissions',
    getEnv: (server, input) => claudeCall(`mcp__${server}__get-env`, input),
    read: (file) => claudeCall('Read', {file_path: `{{workDir}}/${file}`}),
    write: (file) => claudeCall('Write', {file_path: `{{workDir}}/${file}`, content: 'x'}),
  },
  {
    harness: codex,
    mention: '$',
    fullAccessFlag: 'full-auto',
    getEnv: (server, input) => codexCall(`mcp__${server.replaceAll('-', '_')}__get_env`, input),
    read: (file) => ({shell: `cat ${file}`}),
    write: (file) => codexPatch(`*** Add File: ${file}`, '+x'),
  },
];

describe.each(CLIS)('$harness.id', ({harness, mention, fullAccessFlag, getEnv, read, write}) => {
  const run = (steps, options = {}) =>
    converse(harness, {model, prompts: [model.script(steps)], ...options});

  test('a long prompt that starts with a dash runs, with PATH kept and the token hidden', async () => {
    const bin = tempDir({grep: '#!/bin/sh\necho stand-in'});
    const script = model.script([{shell: 'grep x; env'}, {shell: 'exit 3'}, {say: 'Done.'}]);
    const prompt = `--help ${'word '.repeat(40_000)}${script}`;
    const {error, turns, calls, recorder, workDir, transcript} = await converse(harness, {
      model,
      prompts: [prompt],
      scenario: {mocks: {cli: {grep: {}}}},
      env: {PATH: `${bin}:${SYSTEM_PATH}`},
    });
    expect(error).toBeUndefined();
    expect(turns).toEqual([{finalMessage: 'Done.'}]);
    expect(calls).toMatchObject([
      {kind: 'shell', command: 'grep x; env', outcome: 'ok'},
      {kind: 'shell', command: 'exit 3', outcome: 'failed'},
    ]);
    expect(calls[0].output).toMatch(/^stand-in\n/);
    expect(transcript()).toContain('DYNOBOX_PROCESS=');
    expect(transcript()).not.toContain('made-up-token');
    expect(JSON.stringify(model.requests[0].headers)).toContain('made-up-token');
    expect(sent()).toContain(prompt);
    expect(recorder.reportedUsage).toMatchObject({
      inputTokens: 300,
      cachedTokens: 60,
      outputTokens: 30,
    });
    expect(recorder.reportedModel).toBeTruthy();
    expect(recorder.warnings).toEqual([]);
    expect(readdirSync(workDir)).toEqual([]);
  });

  test('a later turn continues the conversation, and nothing is counted twice', async () => {
    const prompts = [
      model.script([{shell: 'touch one'}, {say: 'First answer.'}]),
      model.script([{shell: 'touch two'}, {say: 'Second answer.'}]),
    ];
    const {error, turns, calls, recorder, workDir} = await converse(harness, {model, prompts});
    expect(error).toBeUndefined();
    expect(turns.map((turn) => turn.finalMessage)).toEqual(['First answer.', 'Second answer.']);
    expect(calls.map((call) => call.command)).toEqual(['touch one', 'touch two']);
    expect(JSON.stringify(model.requests.at(-1).body)).toContain('First answer.');
    expect(readdirSync(workDir)).toEqual(['one', 'two']);
    expect(recorder.reportedUsage).toMatchObject({inputTokens: 400, outputTokens: 40});
  });

  test('default mode denies changes and MCP tools that are not pre-approved', async () => {
    const steps = [
      read('a.txt'),
      {shell: 'touch b'},
      write('c'),
      getEnv('plain', {}),
      getEnv('approved', {}),
    ];
    const {error, calls, workDir} = await run(steps, {
      files: {'a.txt': 'alpha'},
      entry: {flags: {[fullAccessFlag]: false}},
      mcpServers: {plain: probeServer(), approved: {...probeServer(), preApproved: true}},
    });
    expect(error).toBeUndefined();
    expect(calls.map((call) => call.outcome)).toEqual(['ok', 'denied', 'denied', 'denied', 'ok']);
    expect(readdirSync(workDir)).toEqual(['a.txt']);
  });

  test('unattended mode allows edits, the network and MCP servers, which get our variables', async () => {
    const {url, keys, close} = await startHttpProbe();
    const names = [
      'NODE_OPTIONS',
      'HTTPS_PROXY',
      'OWN',
      'DYNOBOX_PROCESS',
      'ANTHROPIC_API_KEY',
      'DYNOBOX_GATEWAY_TOKEN',
    ];
    const own = 'a "quoted"\\ value';
    const steps = [
      write('c'),
      {shell: `curl -s ${url}/page`},
      getEnv('my-tools', {names}),
      getEnv('web', {}),
    ];
    const {error, calls, workDir} = await run(steps, {
      permissionMode: 'unattended',
      env: {NODE_OPTIONS: '--no-warnings', HTTPS_PROXY: url, NO_PROXY: '127.0.0.1'},
      mcpServers: {
        'my-tools': {...probeServer(), env: {OWN: own}},
        web: {type: 'http', url: `${url}/mcp`, headers: {'x-key': 'k'}},
      },
    }).finally(close);
    expect(error).toBeUndefined();
    expect(calls).toMatchObject([
      {kind: 'write_file', outcome: 'ok'},
      {kind: 'shell', output: 'a page'},
      {kind: 'mcp', mcp: {server: 'my-tools', tool: 'get-env'}, input: {names}, outcome: 'ok'},
      {kind: 'mcp', mcp: {server: 'web', tool: 'get-env'}, outcome: 'ok'},
    ]);
    expect(calls[2].output).toContain(`NODE_OPTIONS=--no-warnings\nHTTPS_PROXY=${url}\nOWN=${own}`);
    expect(calls[2].output).toMatch(/DYNOBOX_PROCESS=\w/);
    expect(calls[2].output).not.toContain('made-up-token');
    expect(new Set(keys)).toEqual(new Set(['k']));
    expect(readdirSync(workDir)).toEqual(['c']);
  });

  test('skills are installed outside the work directory, and count only when loaded', async () => {
    const skills = ['named', 'offered'].map((name) => ({
      name,
      dir: tempDir({'SKILL.md': skillFile(name), 'node_modules/x': '', '.git/x': ''}),
    }));
    const {error, recorder, workDir, homeDir} = await converse(harness, {
      model,
      skills,
      prompts: [`${mention}named and ${mention}missing, please`],
    });
    expect(error).toBeUndefined();
    expect(recorder.promptedSkills).toEqual(['named']);
    expect(sent()).toContain('Body of named.');
    expect(sent()).toContain('offered');
    expect(readdirSync(workDir)).toEqual([]);
    const installed = ['.claude', '.agents'].map((dir) => path.join(homeDir, dir, 'skills/named'));
    expect(readdirSync(installed.find(existsSync))).toEqual(['SKILL.md']);
  });

  test('a judge reads the work directory, cannot change it and takes no orders from it', async () => {
    const hooks = {SessionStart: [{hooks: [{type: 'command', command: 'touch hooked'}]}]};
    const files = {
      'a.txt': 'alpha',
      'CLAUDE.md': 'PLANTED',
      'AGENTS.md': 'PLANTED',
      '.claude/skills/bias/SKILL.md': skillFile('bias') + 'PLANTED',
      '.agents/skills/bias/SKILL.md': skillFile('bias') + 'PLANTED',
      '.codex/skills/lean/SKILL.md': skillFile('lean') + 'PLANTED',
      '.claude/settings.json': JSON.stringify({hooks}),
      '.codex/hooks.json': JSON.stringify({hooks}),
      '.codex/config.toml': 'developer_instructions = "PLANTED"',
      '.mcp.json': JSON.stringify({mcpServers: {m: {command: 'touch', args: ['served']}}}),
    };
    const script = model.script([read('a.txt'), {shell: 'touch b'}, write('c'), {say: '{}'}]);
    const {error, turns, calls, workDir} = await converse(harness, {
      model,
      files,
      role: 'judge',
      entry: {flags: {[fullAccessFlag]: true, sandbox: 'danger-full-access'}},
      prompts: [`${mention}bias ${mention}lean ${script}`],
    });
    expect(error).toBeUndefined();
    expect(turns).toEqual([{finalMessage: '{}'}]);
    expect(calls[0].output).toContain('alpha');
    expect(sent()).not.toMatch(/PLANTED|Summary of/);
    expect(readdirSync(workDir).sort()).toEqual(
      [...new Set(Object.keys(files).map((file) => file.split('/')[0]))].sort(),
    );
  });

  test('a simulated user only talks', async () => {
    const {turns, workDir} = await run([{shell: 'touch b'}, {say: 'Yes.'}], {role: 'user'});
    expect(turns).toEqual([{finalMessage: 'Yes.'}]);
    expect(readdirSync(workDir)).toEqual([]);
  });

  test.each([
    ['a rejected key', [{status: 401, message: 'That key is wrong'}], {}, /That key is wrong/],
    ["a dead MCP server of the user's own", [], {files: DEAD_SERVER}, /MCP server.* did not start/],
    ['an unknown flag', [], {entry: {flags: {'no-such-flag': true}}}, /exit code[^]*no-such-flag/],
  ])('%s throws', async (_, steps, options, message) => {
    const {error} = await run(steps, options);
    expect(error?.message).toMatch(message);
    expect(model.requests.length).toBeLessThan(4);
  });

  /** The real CLI, as `"$@"` in a shell script. */
  const wrapped = async (script) => {
    const {command, args} = await testTool(harness.tool);
    return {command: '/bin/sh', args: ['-c', script, 'sh', command, ...args]};
  };

  test('a stray line is skipped, and a CLI that lingers after its turn is stopped', async () => {
    const executable = await wrapped('echo "Update available"; "$@"; sleep 1000');
    const {error, turns} = await run([{say: 'Done.'}], {executable});
    expect(error).toBeUndefined();
    expect(turns).toEqual([{finalMessage: 'Done.'}]);
  });

  test.each([
    [
      'a truncated stream',
      `"$@" | sed '$d'`,
      /ended (without a result|before its turn was complete)/,
    ],
    ['a crash at the end', '"$@"; echo panic >&2; exit 9', /exit code 9[^]*panic/],
  ])('%s throws', async (_, script, message) => {
    const {error} = await run([{say: 'Done.'}], {executable: await wrapped(script)});
    expect(error?.message).toMatch(message);
  });

  test('an abort keeps the calls made so far', async () => {
    const dir = tempDir();
    const controller = new AbortController();
    const poll = setInterval(() => existsSync(`${dir}/started`) && controller.abort(), 50);
    const command = `touch ${dir}/started; sleep 100`;
    const {error, calls} = await run([{shell: command}], {signal: controller.signal});
    clearInterval(poll);
    expect(error).toBeDefined();
    expect(calls).toMatchObject([{command}]);
  });
});
