import {readFileSync} from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import {parse} from 'yaml';
import {loadFiles} from '../support/load-config.js';
import {PROJECT_ROOT} from '../support/tools.js';

// Each `#!` is the start of the one error that its line must get.
const MISTAKES = `
harnesses:
  - claude #! Unknown harness "claude". Did you mean "claude-code"?
  - {id: codex, permissionMode: dangerus} #! "permissionMode" cannot be "dangerus". Did you mean "dangerous"?
  - {id: codex, modle: x} #! Unknown key "modle". Did you mean "model"?
assertions: [] #! Unknown key "assertions".
timeout: 30 #! "timeout" must be a duration
concurrency: '2' #! "concurrency" must be a whole number, but it is "2". Remove the quotes.
env: [A=b] #! Item 1 of "env" must be the name of a variable
endpoints:
  api: {method: get, url: 'https://api.test/'} #! "method" cannot be "get". Did you mean "GET"?
  rel: {method: GET, url: /path} #! "/path" must be a whole URL
  a b: {method: GET, url: 'https://api.test/'} #! The name "a b" must be made of
scenarios:
  - name: typo
    promt: p #! Unknown key "promt". Did you mean "prompt"?
    assertion: [] #! Unknown key "assertion". Did you mean "assertions"?
    must: [x] #! Unknown key "must".
  - name: bare #! Item 2 of "scenarios" needs "prompt".
    id: typo #! The scenario "typo" already has the id "typo".
    assertions: #! "assertions" must be a list, but it is empty.
    setup: npm ci #! "setup" must be a list, but it is "npm ci". Start each item with "- ".
    needs: [tpyo] #! "needs" names "tpyo", which is not in this file. Did you mean "typo"?
    skills: [./gone] #! The skill "./gone" does not exist
    artifacts: [../x] #! "../x" must be a relative glob
    timeout: soon #! "timeout" must be a duration
    iterations: 0 #! "iterations" must be 1 or more
    user: {replies: [a], persona: b} #! "user" takes exactly one
    rubric: [{check: a, weight: 0}] #! Every check has the weight 0
  - {name: a, prompt: ' ', needs: [b]} #! "prompt" must not be empty.
  - {name: b, prompt: p, needs: [a]} #! "needs" forms a cycle: a → b → a.
  - {name: v, prompt: p, variants: [{name: x}, {name: x}]} #! Another variant here is named "x".
  - name: mocks
    prompt: p
    cliMocks:
      bin/gh: {response: {exitCode: 0}} #! The name "bin/gh" must be the bare name
      gh: {} #! A mock takes exactly one
      jq: {response: {exitCode: 256}} #! "exitCode" must be 255 or less
      ls: {handler: f} #! "handler" must be a function
      rm: {responses: [{exitCode: 0}], onExhausted: repeat} #! "onExhausted" cannot be "repeat". Did you mean "repeat-last"?
    httpMocks:
      localhost: {response: {status: 200}} #! The loopback host
      https://a.test: {response: {status: 200}} #! The name "https://a.test" must be a host name
      b.test: {response: {status: 200, body: a, json: 1}} #! A response takes "body" or "json"
    mcpServers:
      s: {type: stdio} #! "s" needs "command".
    mcpMocks: {m: {tools: {find: {inputSchema: {type: object}, response: {content: []}}}}}
    assertions:
      - {type: tool.caled, tool: shell} #! "type" cannot be "tool.caled". Did you mean "tool.called"?
      - {tool: shell} #! Item 2 of "assertions" needs "type".
      - tool.called #! Item 3 of "assertions" must be an assertion
      - {type: tool.called} #! tool.called needs "tool"
      - {type: tool.called, tool: shel} #! "tool" cannot be "shel". Did you mean "shell"?
      - {type: tool.called, tool: shell, toolKind: task} #! "toolKind" is the older name
      - {type: tool.called, tool: task, command: {includes: x}} #! A command matcher works only
      - {type: tool.called, tool: shell, path: x} #! "path" works only
      - {type: tool.called, tool: shell, command: {includes: x, equals: y}} #! A matcher takes exactly one
      - {type: tool.called, tool: shell, command: {include: x}} #! Unknown key "include". Did you mean "includes"?
      - {type: tool.notCalled, tool: shell, command: {matches: (}} #! Invalid regular expression
      - {type: tool.notCalled, tool: shell, command: {matches: "\\brm"}} #! The pattern holds a backspace
      - {type: command.notCalled, executable: git push} #! "git push" must be a program's bare name
      - {type: command.called, executable: git, command: {}} #! A command matcher needs a field
      - {type: command.called, executable: git, command: {argsMatching: ['[']}} #! Invalid regular expression
      - {type: artifact.notExists, path: a/../../b} #! "a/../../b" must be a relative path
      - {type: artifact.exists, path: /etc/hosts} #! "/etc/hosts" must be a relative path
      - {type: finalMessage.contains, text: 1.10} #! "text" must be text, but it is 1.1. Put it in quotes.
      - {type: verify.command, command: make} #! verify.command checks nothing.
      - {type: http.called, endpoint: api, id: same}
      - {type: http.called, endpoint: api, id: same} #! Another assertion here has the id "same".
      - {type: http.notCalled, endpoint: api, status: 200} #! Unknown key "status".
      - {type: mcp.called, server: m, tool: fnd} #! The tool "fnd" is not declared in the mock of "m". Did you mean "find"?
      - {type: mcp.called, server: other, tool: find} #! The server "other" is not declared
      - {type: mcp.called, server: m, tool: find, input: {}} #! "input" must not be empty.
      - {type: anyOf, steps: []} #! "steps" must not be empty.
      - type: anyOf
        steps:
          - {type: http.notCalled, endpoint: apy} #! The endpoint "apy" is not declared in "endpoints". Did you mean "api"?
          - {type: tool.called, tool: shell, label: x} #! Move "label"
          - {type: anyOf, steps: [{type: tool.called, tool: shell}]} #! anyOf cannot be a branch
      - type: sequence.inOrder
        steps:
          - {type: tool.notCalled, tool: shell} #! tool.notCalled cannot be a sequence step
`;

const SOUND = `
x-note: mine
description: d
scenarios:
  - name: n
    prompt: p
    tags: [a]
    assertions: [{kind: tool.called, toolKind: shell}]
`;

test('all mistakes are reported at once, each on its line, and other files still load', async () => {
  const {errors, suites} = await loadFiles({'a.dyno.yaml': MISTAKES, 'b.dyno.yaml': SOUND});
  const expected = MISTAKES.split('\n').flatMap((line, index) => {
    const message = line.split(' #! ')[1];
    return message ? [`a.dyno.yaml:${index + 1} ${message}`] : [];
  });
  expect(errors.map((error) => expected.find((start) => error.startsWith(start)) ?? error)).toEqual(
    expected,
  );
  expect(suites.map(({file}) => file)).toEqual(['b.dyno.yaml']);
});

test('notes under unknown keys only warn', async () => {
  const {warnings, scenarios} = await loadFiles({'a.dyno.yaml': SOUND});
  expect(scenarios).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringContaining(':3 Unknown key "description" is ignored.'),
    expect.stringContaining(':7 Unknown key "tags" is ignored.'),
  ]);
});

test("a builder's misused arguments are reported, never dropped", async () => {
  const calls = [
    `tool.notCalled('shell', 'rm')`,
    `tool.notCalled('shell', /rm/)`,
    `tool.notCalled('shell', {matches: /rm/})`,
    `tool.called('read_file', {path: 'a', includes: 'b'})`,
    `tool.called('read_file', {path: undefined})`,
    `command.called('git', ['push'])`,
    `http.called('api', {stauts: 200})`,
    `artifact.contains('a')`,
    `anyOf(tool.called('shell'), tool.called('task'))`,
    `tool.called`,
    `undefined`,
  ];
  const {errors} = await loadFiles({
    'a.dyno.mjs': `import {anyOf, artifact, command, http, tool, verify} from '@dynobox/sdk';
      export default {endpoints: {api: {method: 'GET', url: 'https://api.test/'}},
        scenarios: [{name: 'n', prompt: 'p', assertions: [\n${calls.join(',\n')}]}]};`,
  });
  const lines = new Set(errors.map((error) => Number(/:(\d+)/.exec(error)[1])));
  expect(calls.filter((_, index) => !lines.has(index + 4))).toEqual([]);
});

test('the published schema judges as the loader does', () => {
  const schema = readFileSync(path.join(PROJECT_ROOT, 'schemas/dyno.schema.json'), 'utf8');
  const isValid = new Ajv({strict: false}).compile(JSON.parse(schema));
  expect(isValid(parse(SOUND.replace(/.*(description|tags).*/g, '')))).toBe(true);
  expect(isValid(parse(MISTAKES))).toBe(false);
});

test('no value in any position derails the loader', async () => {
  const pathsIn = (value) =>
    typeof value === 'object' && value !== null
      ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((p) => [key, ...p])])
      : [];
  const position = fc.constantFrom(...pathsIn(parse(MISTAKES)));
  const junk = fc.constantFrom(null, 0, true, '', './x', [], {}, [null], [[]], {a: null});
  await fc.assert(
    fc.asyncProperty(position, junk, async (keys, value) => {
      const config = parse(MISTAKES);
      keys.slice(0, -1).reduce((holder, key) => holder[key], config)[keys.at(-1)] = value;
      const {errors} = await loadFiles({'a.dyno.yaml': `\n${JSON.stringify(config)}`});
      expect(errors.length).toBeGreaterThan(0);
      // An exception would be reported on the first line, which is blank here.
      expect(errors.filter((error) => error.startsWith('a.dyno.yaml:1 '))).toEqual([]);
    }),
    {numRuns: 15},
  );
});
