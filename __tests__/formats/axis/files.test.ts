import {symlinkSync} from 'node:fs';
import path from 'node:path';
import {json, keysOf, loadAxis, scenario} from '../../support/samples/axis-suite.js';
import {lineOf, loadDir, loadFiles} from '../../support/load-config.js';
import {tempDir} from '../../support/temp-dir.js';

const ONE = {'scenarios/a.json': scenario()};
const named = (name) => `{name: '${name}', agents: ['codex']}`;

describe('configs', () => {
  test('one is taken from each directory, by extension', async () => {
    const forms = {
      ts: `import type {AxisConfig} from '@netlify/axis';\nexport default ${named('ts')} satisfies AxisConfig;`,
      js: `export default async () => (${named('js')});`,
      mjs: `export default () => (${named('mjs')});`,
      json: json({name: 'json', agents: ['codex']}),
    };
    const files = Object.keys(forms).flatMap((dir, n) => [
      [`evals/${n}/scenarios/a.json`, scenario()],
      ...Object.entries(forms)
        .slice(n)
        .map(([extension, text]) => [`evals/${n}/axis.config.${extension}`, text]),
    ]);
    const {suites, errors} = await loadFiles(Object.fromEntries(files));
    expect(errors).toEqual([]);
    expect(suites.map(({name}) => name)).toEqual(['ts', 'js', 'mjs', 'json']);
  });

  test.each([
    ['other.cjs', `module.exports = ${named('x')};`],
    ['other.mts', `export default () => (${named('x')});`],
    ['other.cts', `export default ${named('x')};`],
    ['other', json({name: 'x', agents: ['codex']})],
  ])('%s is one when it is named', async (file, text) => {
    const {suites} = await loadFiles({[file]: text, ...ONE}, {paths: [file]});
    expect(suites).toMatchObject([{name: 'x', fixedHarnesses: true}]);
  });

  test("another product's file is passed over, and refused when it is named", async () => {
    const files = {'app/axis.config.json': json({project: 'x', agents: {planner: {}}, paths: {}})};
    const found = await loadAxis({}, {...ONE, ...files, 'b/axis.config.json': json({zoom: 2})});
    expect(found).toMatchObject({suites: [{file: 'axis.config.json'}], errors: [], warnings: []});
    const {errors} = await loadFiles({'axis.config.json': '{"zoom": 2}'}, {paths: ['*.json']});
    expect(errors).toEqual([expect.stringMatching(/^axis.config.json:1 .*needs "agents"/)]);
  });

  test.each([{}, {agent: ['codex']}, {scenarios: './s'}, {agents: 'codex'}, {agents: []}, []])(
    'the mistaken config %j is an error, not another product',
    async (config) => {
      const {errors} = await loadFiles({'axis.config.json': json(config), ...ONE});
      expect(errors).toEqual([expect.stringMatching(/^axis.config.json:\d .*"agents"/)]);
    },
  );

  test("a fixture project's config is not a suite, unless the search starts there", async () => {
    const inner = 'scenario-fixtures/app';
    const files = {
      ...ONE,
      [`${inner}/axis.config.json`]: json({agents: ['codex']}),
      [`${inner}/scenarios/b.json`]: scenario(),
    };
    expect(keysOf(await loadAxis({}, files))).toEqual(['a']);
    expect(keysOf(await loadAxis({}, files, {paths: [inner]}))).toEqual(['b']);
  });

  test('unknown keys warn on their lines', async () => {
    const {warnings, suites} = await loadAxis(
      {settings: {limits: {scenario: {time: 300000}}}},
      {'scenarios/a.json': scenario({owner: 'x'})},
    );
    expect(suites).toHaveLength(1);
    expect(warnings).toEqual([
      'axis.config.json:8 Unknown key "time" is ignored. Did you mean "time_minutes"?',
      expect.stringMatching(/^scenarios\/a.json:5 Unknown key "owner" is ignored/),
    ]);
  });
});

describe('scenario files', () => {
  const body = `{name: 'N', prompt: 'P', rubric: 'J'}`;

  test('every form is keyed by its path, and the rest is passed over', async () => {
    const explode = `throw new Error('imported');`;
    const dir = tempDir({
      'axis.config.json': json({agents: ['codex']}),
      'scenarios/cms/Post.json': scenario({key: 'cms/Post'}),
      'scenarios/b.ts': `import {base} from './lib/base';\nimport './lib/base.js';\nexport default {...base};`,
      'scenarios/a.js': `export default async () => (${body});`,
      'scenarios/d.mjs': `export default () => ({...${body}, prompt: import.meta.url});`,
      'scenarios/e.cjs': `module.exports = ${body};`,
      'scenarios/f.mts': `import {base} from './lib/base.ts';\nexport default base;`,
      'scenarios/g.cts': `export default ${body};`,
      'scenarios/lib/base.ts': `export const base = ${body} as const;`,
      'scenarios/lib/data.json': 'null',
      'scenarios/lib/value.js': 'export default {port: 1};',
      'scenarios/package.json': json({name: 'x', skills: []}),
      'scenarios/tsconfig.json': '{/* comment */}',
      'scenarios/vite.config.ts': `import 'vite';`,
      'scenarios/README.md': '',
      'scenarios/own.dyno.mjs': `export default {setup: [], scenarios: [{name: 'n', prompt: 'p'}]};`,
      ...Object.fromEntries(
        ['fixtures', 'scenario-fixtures', '.hidden', 'node_modules'].map((name) => [
          `scenarios/${name}/x.js`,
          explode,
        ]),
      ),
    });
    symlinkSync('a.js', path.join(dir, 'scenarios/link.js'));
    const loaded = await loadDir(dir, {paths: ['axis.config.json']});
    expect(loaded).toMatchObject({errors: [], warnings: []});
    expect(keysOf(loaded)).toEqual(['a', 'b', 'cms/Post', 'd', 'e', 'f', 'g']);
    expect(loaded.scenarios[3].prompt).toMatch(/^file:.*scenarios\/d.mjs$/);
    expect(loaded.scenarios[2].id).toBe('axis.config.json::scenario.cms/Post');
  });

  test('directories, files, imported modules and inline scenarios mix', async () => {
    const loaded = await loadFiles({
      'axis.config.ts': `import walked from './scenarios/walked.js';
        export default {
          agents: ['codex'],
          scenarios: ['./scenarios', './more/one.json', walked,
            ...['x', 'y'].map((id) => ({key: 'smoke/' + id, ...${body}}))],
        };`,
      'scenarios/walked.ts': `export default ${body};`,
      'more/one.json': scenario(),
    });
    expect(loaded.errors).toEqual([]);
    expect(keysOf(loaded)).toEqual(['one', 'smoke/x', 'smoke/y', 'walked']);
    expect(lineOf(loaded.scenarios[1].location)).toBe('axis.config.ts:5');
  });

  test('a file that does not load is an error, and the rest still runs', async () => {
    const loaded = await loadAxis(
      {},
      {
        ...ONE,
        'scenarios/b.json': '{\n"name": "N",\n}',
        'scenarios/c.ts': `\nthrow new Error('no');`,
      },
    );
    expect(keysOf(loaded)).toEqual(['a']);
    expect(loaded.errors).toEqual([
      expect.stringMatching(/^scenarios\/b.json:3 .*not run.*trailing commas/),
      expect.stringMatching(/^scenarios\/c.ts:2 .*not run.*: no$/),
    ]);
  });

  const inline = (fields) => ({scenarios: [JSON.parse(scenario(fields))]});
  test.each([
    [{}, {}, /^axis.config.json:1 ".\/scenarios" does not exist/],
    [{}, {'scenarios/x.json': '{}'}, /^axis.config.json:1 No scenario was found/],
    [{}, {'scenarios/a.json': json({setup: []})}, /^scenarios\/a.json:2 .*no "prompt"/],
    [{}, {'scenarios/a.json': scenario({key: 'b'})}, /^scenarios\/a.json:5 .*the key "a"/],
    [{scenarios: ['x.json']}, {'x.json': '{}'}, /^x.json:1 .*needs "name"/],
    [{scenarios: [7]}, {}, /^axis.config.json:6 Each item of "scenarios"/],
    [inline({}), {}, /^axis.config.json:6 An inline scenario needs a "key"/],
    [inline({key: '../up'}), {}, /^axis.config.json:10 The key "..\/up"/],
    [inline({key: '/abs'}), {}, /^axis.config.json:10 The key "\/abs"/],
    [
      {},
      {...ONE, 'scenarios/a.mjs': `export default ${body}`},
      /^scenarios\/a.mjs:1 .*scenarios\/a.json:1.* also has the key "a"/,
    ],
  ])('mistake %#', async (config, files, expected) => {
    const {errors, suites} = await loadAxis(config, files);
    expect(errors).toContainEqual(expect.stringMatching(expected));
    expect(suites).toEqual([]);
  });
});
