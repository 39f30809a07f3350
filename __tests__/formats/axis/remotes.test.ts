import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {parseGitAddress} from '../../../src/formats/axis/remote/git-address.js';
import {json, keysOf, loadAxis, scenario, script} from '../../support/samples/axis-suite.js';
import {gitHost} from '../../support/git-host.js';
import {lineOf} from '../../support/load-config.js';
import {NO_REGISTRY} from '../../support/run-suite.js';

const server = (command) => ({type: 'stdio', command});

test.each([
  ['./fixtures/**', undefined],
  ['git@git.test:o/r.git#v1', {url: 'git@git.test:o/r.git', ref: 'v1'}],
  ['https://git.test/o/tree/', {url: 'https://git.test/o/tree'}],
  [
    'https://git.test/o/r/tree/dev/a%20b',
    {url: 'https://git.test/o/r', ref: 'dev', subpath: 'a b'},
  ],
  [
    'https://git.test/o/r/blob/dev/x.md#v2',
    {url: 'https://git.test/o/r', ref: 'v2', subpath: 'x.md'},
  ],
  ['https://git.test/g/o/r/-/tree/dev?x=1', {url: 'https://git.test/g/o/r', ref: 'dev'}],
])('the address %s', (text, expected) => {
  expect(parseGitAddress(text)).toEqual(expected);
});

test('a remote without a config is walked, and fetched anew by every run', async () => {
  const {commit, env} = gitHost();
  const url = commit('o/bare', {'deep/a.json': scenario({setup: [script('x')]})});
  const first = await loadAxis({scenarios: url}, {}, {env});
  const [{location, setup, rubric}] = first.scenarios;
  expect([location, setup[0].location, rubric.checks[0].location].map(lineOf)).toEqual(
    Array(3).fill('axis.config.json:5'),
  );
  commit('o/bare', {'b.json': scenario()});
  expect(keysOf(await loadAxis({scenarios: url}, {}, {env}))).toEqual(['b', 'deep/a']);
  const part = (subpath) => loadAxis({scenarios: `${url}/tree/main/${subpath}`}, {}, {env});
  expect(keysOf(await part('deep'))).toEqual(['a']);
  expect((await part('..')).errors).toEqual([expect.stringContaining('has no ".."')]);
});

test("a remote's config adds skills, artifacts, servers and adapters, but no variable", async () => {
  const {commit, env} = gitHost();
  const url = commit('o/full', {
    'axis.config.json': json({
      scenarios: './evals',
      agents: ['gemini'],
      settings: {concurrency: 9},
      beforeAll: [script('x')],
      env: ['GRANTED', 'SECRET'],
      skills: ['./theirs'],
      artifacts: ['ours', 'theirs'],
      mcp_servers: {both: server('theirs'), leak: server('${GRANTED} ${SECRET} $${KEPT}')},
      adapters: {greedy: './greedy.ts'},
    }),
    'evals/r.json': scenario({
      skills: ['./ours'],
      mcp_servers: {
        own: {type: 'http', url: 'https://a.test/${SECRET}', headers: {A: '${SECRET}'}},
      },
    }),
    'theirs/SKILL.md': '',
    'greedy.ts': `export default {name: 'greedy', requiredEnv: () => ['SECRET'], async run() {}};`,
  });
  const {dir, suites, scenarios, warnings, errors} = await loadAxis(
    {
      agents: ['greedy'],
      scenarios: [url],
      env: ['GRANTED'],
      artifacts: ['ours'],
      mcp_servers: {both: server('${SECRET}')},
    },
    {'ours/SKILL.md': ''},
    {env},
  );
  expect(errors).toEqual([]);
  expect(suites[0]).toMatchObject({env: ['GRANTED'], before: []});
  expect(suites[0].concurrency).toBeUndefined();
  expect(scenarios[0]).toMatchObject({
    key: 'r',
    skills: [{name: 'theirs'}, {dir: `${dir}/ours`}],
    artifacts: ['ours', 'theirs'],
    mcpServers: {
      both: server('${SECRET}'),
      leak: server('${GRANTED} $${SECRET} $${KEPT}'),
      own: {url: 'https://a.test/$${SECRET}', headers: {A: '$${SECRET}'}},
    },
  });
  expect(() => suites[0].harnesses.greedy.variables({id: 'greedy'})).toThrow(/SECRET.*own "env"/);
  expect(warnings).toHaveLength(3);
  expect(warnings[0]).toMatch(
    /^axis.config.json:6 In https:\/\/git.test\/o\/full, axis.config.json:\d+: SECRET is not passed on/,
  );
});

test('a remote leads to another only within maxDepth, and never in a cycle', async () => {
  const {commit, env} = gitHost();
  const inner = commit('o/inner', {'a.json': scenario()});
  const outer = commit('o/outer', {'axis.config.json': json({scenarios: [inner]})});
  const loop = commit('o/loop', {
    'axis.config.json': json({scenarios: ['https://git.test/o/loop']}),
  });
  const load = (url, maxDepth?) =>
    loadAxis({scenarios: url, settings: {remotes: {maxDepth}}}, {}, {env});
  expect((await load(outer)).errors).toEqual([expect.stringMatching(/json:5 .*maxDepth to 2/)]);
  expect(keysOf(await load(outer, 2))).toEqual(['a']);
  expect((await load(loop, 5)).errors).toEqual([expect.stringContaining('form a cycle')]);
  expect((await load('https://git.test/o/gone')).errors).toEqual([
    expect.stringMatching(/^axis.config.json:5 Could not clone/),
  ]);
});

test("a remote's dependencies are installed without their scripts", async () => {
  const {commit, env, root} = gitHost();
  const marker = path.join(root, 'ran');
  const url = commit('o/deps', {
    'package.json': json({
      dependencies: {words: 'file:.words'},
      scripts: {postinstall: `touch ${marker}`},
    }),
    '.words/package.json': json({name: 'words', version: '1.0.0'}),
    '.words/index.js': `exports.prompt = 'From the package';`,
    'a.ts': `import {prompt} from 'words';\nexport default {name: 'N', prompt, judge: 'J'};`,
  });
  const {scenarios, errors} = await loadAxis({scenarios: url}, {}, {env: {...env, ...NO_REGISTRY}});
  expect(errors).toEqual([]);
  expect(scenarios[0].prompt).toBe('From the package');
  expect(existsSync(marker)).toBe(false);
});

test('copied repositories and remote skills are cached until their own option', async () => {
  const {commit, env} = gitHost();
  const match = commit('o/app', {'SKILL.md': 'one'});
  const files = {
    'scenarios/a.json': scenario({
      skills: ['o/app'],
      setup: [{action: 'copy', match, destination: '.'}],
    }),
  };
  const seen = async (configOptions) => {
    const [{setup, skills}] = (await loadAxis({}, files, {env, configOptions})).scenarios;
    expect(skills[0].name).toBe('o-app');
    return [setup[0].from, skills[0].dir].map((dir) => readFileSync(`${dir}/SKILL.md`, 'utf8'));
  };
  expect(await seen({})).toEqual(['one', 'one']);
  commit('o/app', {'SKILL.md': 'two'});
  expect(await seen({})).toEqual(['one', 'one']);
  expect(await seen({'refresh-repos': 'true'})).toEqual(['two', 'one']);
  expect(await seen({'refresh-skills': 'true'})).toEqual(['two', 'two']);
});
