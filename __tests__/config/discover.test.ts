import {symlinkSync} from 'node:fs';
import path from 'node:path';
import {discoverConfigs} from '../../src/config/discover.js';
import {loadRequest} from '../support/load-config.js';
import {tempDir} from '../support/temp-dir.js';

const FOUND = [
  '.agents/skills/s/a.dyno.mjs',
  '.claude/a.dyno.ts',
  'B.DYNO.YML',
  'evals/[x] y/c.dyno.mts',
  'evals/a.dyno.yaml',
];
const PASSED_OVER = ['node_modules', 'dist', 'build', 'coverage', '.git', '.hidden'].map(
  (dir) => `${dir}/a.dyno.yaml`,
);
const TREE = Object.fromEntries(
  [...FOUND, ...PASSED_OVER, 'evals/common.ts', 'evals/other.yaml', 'evals/._a.dyno.yaml'].map(
    (name) => [name, ''],
  ),
);

async function discover(dir, paths, configOptions = {}) {
  const request = loadRequest(dir, {paths, configOptions, env: {HOME: dir}});
  const {files, problems} = await discoverConfigs(request);
  return {files: files.map((file) => path.relative(dir, file)), problems};
}

test.each([
  [['.'], FOUND],
  [['.hidden'], ['.hidden/a.dyno.yaml']],
  [['evals/other.yaml'], ['evals/other.yaml']],
  [['evals/[x] y'], [FOUND[3]]],
  [['evals', 'evals/a.dyno.yaml'], FOUND.slice(3)],
  [['evals/**'], FOUND.slice(3)],
  [['evals/*'], FOUND.slice(3)],
  [['evals\\*.yaml'], ['evals/a.dyno.yaml', 'evals/other.yaml']],
  [['**/skills/*/'], [FOUND[0]]],
  [['**/*.dyno.{ts,yaml}'], [FOUND[1], FOUND[4]]],
  [['~/evals/a.dyno.yaml'], [FOUND[4]]],
])('%j finds its configs', async (paths, files) => {
  const dir = tempDir(TREE);
  symlinkSync(dir, path.join(dir, 'evals/loop'));
  expect(await discover(dir, paths)).toEqual({files, problems: []});
});

test.each([
  [TREE, 'evalz', /"evalz" does not exist.*Did you mean "evals"/],
  [TREE, 'evals/*.json', /No configs found in "evals\/\*.json"/],
  [{'README.md': ''}, '.', /No configs found.*\*\.dyno\..*dynobox init/],
  [{}, '.', /actions\/checkout/],
  [{}, 'evals', /actions\/checkout/],
])('finding nothing is an error that says why (%#)', async (files, target, message) => {
  const {problems} = await discover(tempDir(files), [target]);
  expect(problems).toEqual([{level: 'error', message: expect.stringMatching(message)}]);
});

test('a CommonJS dyno in a directory is pointed out', async () => {
  const {problems} = await discover(tempDir({...TREE, 'x.dyno.cjs': ''}), ['.']);
  expect(problems).toMatchObject([{level: 'warning', location: {file: 'x.dyno.cjs'}}]);
});

test('project settings skip directories, relative to their own file', async () => {
  const dir = tempDir({
    ...TREE,
    'dyno.config.json': '{"ignoredDirectories": [" .agents\\\\skills/ ", "evals"]}',
    'evals/settings': '{"ignoredDirectories": ["[x] y"]}',
  });
  expect((await discover(dir, ['.'])).files).toEqual(FOUND.slice(1, 3));
  expect((await discover(dir, ['evals'], {config: 'evals/settings'})).files).toEqual([FOUND[4]]);
  expect((await discover(dir, ['.'], {config: 'gone'})).problems[0].message).toMatch(/not exist/);
});

test('mistakes in project settings are located', async () => {
  const settings = '{"ignoredDirectories": [\n"",\n"/abs",\n"a/../b"],\n"ignore": 1}';
  const {files, problems} = await discover(tempDir({...TREE, 'dyno.config.json': settings}), ['.']);
  expect(files).toEqual([]);
  expect(problems.map(({location}) => location.line).sort()).toEqual([2, 3, 4, 5]);
});
