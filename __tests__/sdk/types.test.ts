import {spawnSync} from 'node:child_process';
import path from 'node:path';
import {tempDir} from '../support/temp-dir.js';
import {PROJECT_ROOT} from '../support/tools.js';

// tsc fails on a `@ts-expect-error` line that compiles, so one clean run proves both directions.
const SOURCE = `
import {anyOf, artifact, command, defineDyno, defineScenario, http, sequence, tool, verify,
  type Assertion, type Scenario} from '@dynobox/sdk';

const api = http.endpoint({method: 'GET', url: 'https://api.test/'});
const base = {name: 'n', prompt: 'p'};
const shared: Assertion[] = [artifact.exists('x'), http.called('file')];
const typed: Scenario[] = [base];
const usesFile = defineScenario({...base, assertions: [http.called('file')]});
const usesOwn = defineScenario({...base, endpoints: {own: api}, assertions: [http.called('own')]});

const first = defineDyno({
  harnesses: ['codex', {id: 'goose', permissionMode: 'unattended', flags: {fast: true}}],
  endpoints: {file: api},
  scenarios: [
    usesFile,
    usesOwn,
    {...base, assertions: shared, cliMocks: {gh: {handler: ({argv}) => ({exitCode: argv.length})}}},
    {...base, endpoints: {own: api}, assertions: [
      {...http.called('own', {status: 200}), label: 'own'},
      anyOf([http.notCalled('file'), http.called('own'), verify.succeeds('true')]),
      sequence.inOrder([tool.called('read_file', {path: 'a'}), command.called('git', {argsMatching: [/a/]})]),
      {type: 'tool.called', tool: 'shell', command: {includes: 'x'}},
    ]},
  ],
});
defineDyno({scenarios: [...first.scenarios, ...typed, usesOwn]});
defineDyno({scenarios: ['a', 'b'].map((name) => ({name, prompt: 'p', assertions: [tool.called('shell')]}))});
defineDyno({scenarios: ['a'].map((name) => ({name, prompt: 'p', endpoints: {own: api}, assertions: [http.called('own')]}))});

// @ts-expect-error
defineDyno({endpoints: {file: api}, scenarios: [{...base, assertions: [http.called('fiel')]}]});
// @ts-expect-error
defineDyno({scenarios: [{...base, assertions: [http.notCalled('none')]}]});
// @ts-expect-error
defineDyno({scenarios: [{...base, endpoints: {own: api}}, {...base, assertions: [http.called('own')]}]});
// @ts-expect-error
defineDyno({endpoints: {file: api}, scenarios: [{...base, assertions: [anyOf([http.called('other')])]}]});
// @ts-expect-error
defineDyno({scenarios: [usesFile]});
// @ts-expect-error
defineDyno({scenarios: [{name: 'n', prompt: 'p', assertion: []}]});
// @ts-expect-error
tool.called('read_file', {includes: 'x'});
// @ts-expect-error
tool.notCalled('shell', {path: 'x'});
// @ts-expect-error
tool.called('bash');
// @ts-expect-error
sequence.inOrder([tool.notCalled('shell')]);
// @ts-expect-error
http.notCalled('file', {status: 200});
`;

test('the types accept sound dynos and catch undeclared endpoints and misplaced matchers', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'preserve',
    target: 'es2023',
    lib: ['es2023'],
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [path.join(PROJECT_ROOT, 'node_modules/@types')],
    paths: {'@dynobox/sdk': [path.join(PROJECT_ROOT, 'src/sdk/index.ts')]},
  };
  const cwd = tempDir({'a.ts': SOURCE, 'tsconfig.json': JSON.stringify({compilerOptions})});
  const tsc = path.join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
  const {stdout, status} = spawnSync(process.execPath, [tsc], {cwd, encoding: 'utf8'});
  expect({stdout, status}).toEqual({stdout: '', status: 0});
});
