import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';

/** A stdio MCP server with one tool, which fetches. It never asks a real resolver. */
const MCP_SERVER = `
require('dns').lookup = (name) => { throw new Error('Looked up ' + name); };
const methods = {
  initialize: ({protocolVersion}) =>
    ({protocolVersion, capabilities: {tools: {}}, serverInfo: {name: 'web', version: '1'}}),
  'tools/list': () => ({tools: [{name: 'get', inputSchema: {type: 'object'}}]}),
  'tools/call': async () => {
    const text = await fetch('https://api.test/mcp').then((r) => r.text(), (e) => String(e.cause));
    return {content: [{type: 'text', text}]};
  },
};
require('readline').createInterface({input: process.stdin}).on('line', async (line) => {
  const {id, method, params} = JSON.parse(line);
  if (id === undefined) return;
  const answer = methods[method]
    ? {result: await methods[method](params)}
    : {error: {code: -32601, message: 'No such method'}};
  console.log(JSON.stringify({jsonrpc: '2.0', id, ...answer}));
});`;

const OWN_STEPS = {
  'claude-code': [
    {calls: [{name: 'mcp__web__get', input: {}}]},
    {calls: [{name: 'WebFetch', input: {url: 'https://api.test/page', prompt: 'Sum it up.'}}]},
  ],
  codex: [{calls: [{name: 'get', namespace: 'mcp__web', input: {}}]}],
};

let model;
let run;

beforeAll(async () => {
  model = await startScriptedModel();
  const endpoint = (method, url) => ({method, url});
  const scenario = (id) => ({
    name: id,
    harnesses: [{id, permissionMode: 'unattended'}],
    prompt: model.script([
      {shell: `curl -s -d '{"tag":"v1"}' https://api.test/release; curl -s https://other.test/`},
      {shell: 'env -u CURL_CA_BUNDLE -u SSL_CERT_FILE curl -s https://pinned.test/'},
      ...OWN_STEPS[id],
      {say: 'Done.'},
    ]),
    fixtures: 'project',
    setup: ['mkdir -p ~/.codex && cp codex.toml ~/.codex/config.toml'],
    network: 'mocked-only',
    httpMocks: {'api.test': {response: {status: 200, body: 'from the mock'}}},
    endpoints: {
      release: endpoint('POST', 'https://api.test/release'),
      mcp: endpoint('GET', 'https://api.test/mcp'),
      wipe: endpoint('DELETE', 'https://api.test/release'),
      other: endpoint('GET', 'https://other.test/'),
      pinned: endpoint('GET', 'https://pinned.test/'),
    },
    assertions: [
      {id: 'release', type: 'http.called', endpoint: 'release', status: 200, json: {tag: 'v1'}},
      ...['mcp', 'wipe', 'other', 'pinned'].map((key) => ({
        id: key,
        type: 'http.notCalled',
        endpoint: key,
      })),
    ],
  });
  const files = {
    'capture.dyno.yaml': JSON.stringify({scenarios: Object.keys(OWN_STEPS).map(scenario)}),
    'project/server.cjs': MCP_SERVER,
    'project/.mcp.json': '{"mcpServers": {"web": {"command": "node", "args": ["server.cjs"]}}}',
    'project/codex.toml': [
      '[mcp_servers.web]',
      'command = "node"',
      'args = ["server.cjs"]',
      'default_tools_approval_mode = "approve"',
    ].join('\n'),
  };
  run = await runSuite({model, files});
});

afterAll(() => model.close());

describe.each(Object.keys(OWN_STEPS))('on %s', (id) => {
  test("the agent's and its tools' requests are captured, and the model's are not", () => {
    const {requests} = run.detail(run.job(id));
    expect(requests.map(({method, url, answeredBy}) => `${method} ${url} ${answeredBy}`)).toEqual([
      'POST https://api.test/release mock',
      'GET https://other.test/ refused',
      'GET https://api.test/mcp mock',
      ...(id === 'claude-code' ? ['GET https://api.test/page mock'] : []),
    ]);
  });

  test('notCalled passes only where no request was made or could have been missed', () => {
    const statuses = run.job(id).assertions.map((each) => [each.id.split('.').at(-1), each.status]);
    expect(Object.fromEntries(statuses)).toEqual({
      release: 'passed',
      mcp: 'failed',
      wipe: 'passed',
      other: 'failed',
      pinned: 'errored',
    });
  });
});
