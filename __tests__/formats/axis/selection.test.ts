import fc from 'fast-check';
import {keyTest} from '../../../src/formats/axis/selection.js';
import {keysOf, loadAxis, scenario} from '../../support/samples/axis-suite.js';
import {loadFiles} from '../../support/load-config.js';

const FILES = {
  'scenarios/top.json': scenario({variants: [{name: 'x'}, {name: 'y'}]}),
  'scenarios/cms/post.json': scenario(),
  'scenarios/cms/deep/page.json': scenario(),
};
const ALL = ['cms/deep/page', 'cms/post', 'top@x', 'top@y'];
const profile = (name) => ({configOptions: {profile: name}});

test.each([
  ['*', ALL],
  ['**', ALL],
  ['cms/*', ['cms/post']],
  ['./cms\\*', ['cms/post']],
  ['cms/**', ['cms/deep/page', 'cms/post']],
  ['cm**', ['cms/deep/page', 'cms/post']],
  ['**ge', ['cms/deep/page']],
  ['**/p???', ['cms/deep/page', 'cms/post']],
  ['top', ['top@x', 'top@y']],
  ['*@[!x]', ['top@y']],
  ['t*@[a-x]', ['top@x']],
  ['{top,cms}', []],
  ['TOP', []],
  ['cms', []],
])('the pattern %s', (pattern, expected) => {
  expect(ALL.filter(keyTest([pattern]))).toEqual(expected);
});

test('any key selects itself', () => {
  fc.assert(fc.property(fc.string({minLength: 1}), (key) => keyTest([key])(key)));
});

test("an agent's patterns and a scenario's agents both narrow", async () => {
  const {scenarios, warnings} = await loadAxis(
    {
      agents: [
        {agent: 'claude-code', model: 'opus', scenarios: ['cms/*', 'only-*', 'typo']},
        {agent: 'codex', scenarios: ['*']},
        {agent: 'gemini', scenarios: []},
      ],
    },
    {
      ...FILES,
      'scenarios/only-id.json': scenario({agents: ['Claude-Code', 'gemini', 'opencode']}),
      'scenarios/only-name.json': scenario({agents: ['claude-code|opus']}),
    },
  );
  expect(scenarios.map(({key, harnesses}) => `${key} ${harnesses.map(({id}) => id)}`)).toEqual([
    'cms/deep/page codex',
    'cms/post claude-code,codex',
    'only-id claude-code',
    'only-name claude-code',
    'top@x codex',
    'top@y codex',
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^axis.config.json:9 "typo" matches no/)]);
});

test.each([
  [{include: ['cms/**'], exclude: ['**/page']}, ['cms/post']],
  [{exclude: ['top@x']}, ['cms/deep/page', 'cms/post', 'top@y']],
  [{include: []}, []],
  [{exclude: ['*']}, []],
])('%j', async (config, expected) => {
  expect(keysOf(await loadAxis(config, FILES))).toEqual(expected);
});

describe('profiles', () => {
  const config = {
    exclude: ['cms/**'],
    settings: {concurrency: 2, limits: {run: {tokens: 5}}},
    mcp_servers: {api: {type: 'http', url: 'https://a.test/'}},
    profiles: {
      cms: {
        include: ['cms/**'],
        agents: ['codex'],
        settings: {limits: {run: {time_minutes: 1}}},
        mcp_servers: {api: {url: 'https://b.test/'}},
      },
    },
  };

  test('objects merge, lists replace, and include takes the place of exclude', async () => {
    expect(keysOf(await loadAxis(config, FILES))).toEqual(['top@x', 'top@y']);
    const loaded = await loadAxis(config, FILES, profile('cms'));
    expect(keysOf(loaded)).toEqual(['cms/deep/page', 'cms/post']);
    expect(loaded.suites[0]).toMatchObject({concurrency: 2, limits: {tokens: 5, timeMs: 60_000}});
    expect(loaded.scenarios[0]).toMatchObject({
      harnesses: [{id: 'codex', location: {line: 28}}],
      mcpServers: {api: {type: 'http', url: 'https://b.test/'}},
    });
  });

  test.each([
    [config, profile('cmss'), /no profile "cmss". Did you mean "cms"/],
    [{}, profile('cms'), /no profile "cms". Add it/],
    [{...config, exclude: ['cms/**', 'top@y']}, {}, /:5 "top@y" is left out here and by every/],
  ])('mistake %#', async (fields, overrides, expected) => {
    expect((await loadAxis(fields, FILES, overrides)).errors).toEqual([
      expect.stringMatching(expected),
    ]);
  });

  test('a function may choose by itself', async () => {
    const source = `export default ({profile}) => ({agents: ['codex'], include: [profile]});`;
    const loaded = await loadFiles({'axis.config.js': source, ...FILES}, profile('top@y'));
    expect(keysOf(loaded)).toEqual(['top@y']);
  });
});
