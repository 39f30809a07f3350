import {ProcessScope} from '../../src/process/scope.js';
import {fingerprint} from '../../src/run/fingerprint/fingerprint.js';
import {startingState} from '../../src/run/fingerprint/starting-state.js';
import {scenario, suite} from '../support/samples/builders.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const FILES = {'my tool/lib/main.js': '', 'tool/main.js': '', '.github/notes.md': ''};

function fingerprintIn(dir, describe) {
  const {mcpServers = {}, command, ...fields} = describe(dir);
  const testCase = {
    suite: suite([], {dir, constants: {CONFIG_DIR: dir}}),
    scenario: scenario('a', fields),
    harness: {id: 'codex', command},
  };
  const facts = {programs: '', harnessVersion: '1.0.0', mcpServers};
  const portable = (text) => text.replaceAll(dir, '<repository>');
  return fingerprint(testCase, facts, {processes: new ProcessScope(), env: {}, portable});
}

const setup = (command) => ({setup: [{kind: 'shell', command}]});
const server = (fields) => ({mcpServers: {one: {type: 'stdio', command: 'node', ...fields}}});

it.each([
  ['a linked directory', 'my tool/lib/main.js', (dir) => setup(`ln -s '${dir}/my tool' tool`)],
  ['a double-quoted path', 'my tool/lib/main.js', (dir) => setup(`ln -s "${dir}/my tool/lib" .`)],
  ['a path under a constant', 'tool/main.js', () => setup('ln -s "$CONFIG_DIR"/tool .')],
  [
    "a verify command's glob",
    'tool/new.js',
    (dir) => ({assertions: [{type: 'verify.command', command: `node --test ${dir}/tool/*.js`}]}),
  ],
  ['a path in the prompt', 'tool/main.js', (dir) => ({prompt: `Use \`${dir}/tool/main.js\`.`})],
  ["a server's directory", 'my tool/lib/main.js', (dir) => server({args: [`${dir}/my tool`]})],
  ["a server's option", 'tool/main.js', (dir) => server({args: [`--data=${dir}/tool/main.js`]})],
  ["a server's variable", 'tool/main.js', (dir) => server({env: {DATA: `${dir}/tool/main.js`}})],
  ["the harness's own program", 'tool/main.js', () => ({command: './tool/main.js'})],
  ['a watched file in .github', '.github/notes.md', () => ({watch: ['.github/*.md']})],
])('follows %s', async (_, file, describe) => {
  const [one, other] = [tempDir(FILES), tempDir({...FILES, 'unrelated.md': ''})];
  const before = await fingerprintIn(one, describe);
  expect(await fingerprintIn(other, describe)).toBe(before);
  writeFiles(other, {[file]: 'changed'});
  expect(await fingerprintIn(other, describe)).not.toBe(before);
});

it('is absent when a watch glob matches nothing, as a misspelt one would', async () => {
  const describe = () => ({watch: ['tool/**', 'tol/**']});
  expect(await fingerprintIn(tempDir(FILES), describe)).toBeUndefined();
});

it("starts from another state when a plugin's files change, but not when its tests do", async () => {
  const stateWith = (files) => {
    const dir = tempDir({'kit/commands/order.md': 'one', ...files});
    const testCase = {scenario: scenario('a', {plugins: [`${dir}/kit`]}), harness: {id: 'codex'}};
    return startingState({case: testCase, run: {host: {repositoryRoot: dir}}}, '', {
      portable: String,
    });
  };
  const before = await stateWith({});
  expect(await stateWith({'kit/a.dyno.yaml': '', 'kit/evals/evals.json': ''})).toBe(before);
  expect(await stateWith({'kit/commands/order.md': 'two'})).not.toBe(before);
});
