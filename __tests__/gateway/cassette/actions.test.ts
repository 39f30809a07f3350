import {readFileSync} from 'node:fs';
import path from 'node:path';
import {startGateway} from '../../../src/gateway/gateway.js';
import {loadHarness} from '../../../src/harness/registry.js';
import {converse} from '../../support/agents/converse.js';
import {probeServer} from '../../support/agents/probe-server.js';
import {tempDir} from '../../support/temp-dir.js';

const SKILL = '---\nname: deploy\ndescription: Deploys.\n---\nShip it.\n';
const AWKWARD = `it's "$HOME" \\ \`x\`\n`;

const ACTIONS = [
  {skill: 'deploy'},
  {say: 'Writing.', write: {path: 'a b/c.txt', content: `${AWKWARD}old\n`}},
  {edit: {path: 'a b/c.txt', old: 'old', new: 'new'}},
  {read: 'a b/c.txt'},
  {mcp: {server: 'my-probe', tool: 'get-env', input: {names: ['COLOUR']}}},
  {shell: 'echo {{workDir}} > where.txt'},
];
const DELEGATION = [
  {delegate: {to: 'helper', prompt: 'Leave a note.'}},
  {by: 'helper', shell: 'echo helper >> where.txt'},
  {by: 'helper', say: 'Noted.'},
];

// Jest cannot link modules that concurrent tests import at the same time.
beforeAll(async () => {
  for (const id of ['claude-code', 'codex', 'gemini', 'opencode', 'pi']) await loadHarness(id);
});

async function replay(id, model, track) {
  const harness = await loadHarness(id);
  const gateway = await startGateway({upstreams: {}, hostEnv: {}});
  const faults = [];
  let session;
  function open(launch) {
    const {workDir, homeDir, entry} = launch;
    const provider = harness.provider(entry);
    session = gateway.open({
      provider,
      source: {kind: 'replay', track},
      paths: {workDir, homeDir, jobDir: path.dirname(workDir), repositoryRoot: workDir},
      onFault: (fault) => faults.push(fault),
    });
    const {url} = gateway;
    return harness.open({
      ...launch,
      gateway: {provider, url, token: session.token, kind: 'api-key'},
    });
  }
  const result = await converse(
    {...harness, open},
    {
      prompts: ['Go.'],
      entry: {model},
      skills: [{name: 'deploy', dir: tempDir({'SKILL.md': SKILL})}],
      mcpServers: {'my-probe': {...probeServer(), env: {COLOUR: 'teal'}}},
    },
  );
  session?.finish();
  await gateway.close();
  return {...result, faults};
}

test.concurrent.each([
  ['claude-code', undefined, DELEGATION],
  ['codex', undefined, DELEGATION],
  ['codex', 'gpt-5.5', []],
  ['gemini', undefined, DELEGATION],
  ['opencode', 'anthropic/claude-sonnet-4-5', DELEGATION],
  ['pi', 'anthropic/claude-sonnet-4-5', []],
])('%s (%s) follows every portable action', async (id, model, delegation) => {
  const track = [...ACTIONS, ...delegation, {say: 'Done.'}];
  const {error, faults, turns, calls, workDir} = await replay(id, model, track);
  expect([faults, error]).toEqual([[], undefined]);
  expect(turns[0].finalMessage).toBe('Done.');
  const read = (file) => readFileSync(path.join(workDir, file), 'utf8');
  expect(read('a b/c.txt')).toBe(`${AWKWARD}new\n`);
  expect(read('where.txt')).toBe(`${workDir}\n${delegation.length ? 'helper\n' : ''}`);
  const kinds = calls.map(({kind}) => kind);
  expect(kinds).toEqual(expect.arrayContaining(['write_file', 'edit_file', 'mcp', 'shell']));
  expect(JSON.stringify(calls)).toContain('COLOUR=teal');
  expect(calls.filter(({outcome}) => outcome === 'failed' || outcome === 'denied')).toEqual([]);
});

test.concurrent.each([
  ['in code mode', undefined],
  ['with plain tools', 'gpt-5.5'],
])('a missing MCP tool is found out on Codex %s, which lists none', async (_, model) => {
  const {faults} = await replay('codex', model, [
    {mcp: {server: 'my-probe', tool: 'typo'}},
    {say: 'Done.'},
  ]);
  expect(faults).toEqual([{cause: 'cassette', message: expect.stringContaining('typo')}]);
});
