import {readOptions} from '../../src/options/read-options.js';
import {tempDir} from '../support/temp-dir.js';

const read = (values, env = {}, cwd = '/repo') =>
  readOptions((name) => values[name], {cwd, env, noun: 'input'});

it('has the documented defaults, and treats empty as absent', () => {
  expect(read({mode: '', paths: ' ', iterations: ''})).toMatchObject({
    command: 'run',
    paths: ['.'],
    name: 'dynobox',
    mode: 'live',
    gate: {failOn: 'failure', minPassRate: 1},
    iterations: undefined,
    install: true,
    reuse: false,
    outputDir: '/repo/.dynobox/results',
    upstreams: {},
  });
});

it('splits lists on commas and lines, but not inside a glob or the name of a file', () => {
  const cwd = tempDir({'a,b.yaml': ''});
  expect(
    read({paths: 'x, y\r\n**/*.{ts,js}\na,b.yaml\n~/z'}, {HOME: '/home/me'}, cwd).paths,
  ).toEqual(['x', 'y', '**/*.{ts,js}', 'a,b.yaml', '/home/me/z']);
});

it('takes a YAML file given as a scenario for a path', () => {
  expect(read({scenario: 'shop.yaml,order'}, {}, tempDir({'shop.yaml': ''}))).toMatchObject({
    paths: ['shop.yaml'],
    scenario: ['order'],
  });
});

it('leaves the commas in a scenario filter, which may be part of a name', () => {
  expect(read({scenario: 'read, write\nother\n,'}).scenario).toEqual(['read, write', 'other']);
});

it('reads amounts', () => {
  expect(
    read({'max-tokens': '1.5m', timeout: '90s', shard: '2/8', 'harness-versions': 'codex@latest'}),
  ).toMatchObject({
    maxTokens: 1_500_000,
    timeoutMs: 90_000,
    shard: {index: 2, count: 8},
    harnessVersions: {codex: 'latest'},
  });
});

it.each(
  Object.entries({
    mode: 'reply',
    reuse: 'yes',
    install: 'constructor',
    iterations: '0',
    concurrency: '2.5',
    timeout: '15',
    'max-tokens': '-1',
    'min-pass-rate': '80',
    'min-score': 'high',
    shard: '3/2',
    model: 'a,b',
    'harness-versions': 'codex@https://example.com/x.tgz',
  }),
)('names the %s input when it is "%s"', (name, value) => {
  expect(() => read({[name]: value})).toThrow(`The ${name} input`);
});

it('reports every mistake at once, and never repeats a value given to env', () => {
  const attempt = () => read({mode: 'reply', env: 'TOKEN=hunter22'});
  expect(attempt).toThrow(/Did you mean "replay"\?\nThe env input takes the names/);
  expect(attempt).not.toThrow('hunter22');
});

it('prefers the key input, and does not let an empty one erase a variable', () => {
  const env = {CLAUDE_CODE_OAUTH_TOKEN: 'from-env', OPENAI_API_KEY: 'from-env'};
  const {upstreams} = read({'anthropic-api-key': '', 'openai-api-key': 'from-input'}, env);
  expect(upstreams.anthropic.credential).toEqual({kind: 'oauth', secret: 'from-env'});
  expect(upstreams.openai.credential.secret).toBe('from-input');
});

it("knows a subscription's token in the key input", () => {
  const {upstreams} = read({'anthropic-api-key': 'sk-ant-oat01-made-up'});
  expect(upstreams.anthropic.credential.kind).toBe('oauth');
});
