import {execFileSync} from 'node:child_process';
import {readdirSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {lineOf, loadDir, loadFiles} from '../support/load-config.js';
import {tempDir} from '../support/temp-dir.js';

const GOOD = `export default {scenarios: [{name: 'good', prompt: 'p'}]};`;

describe.each(['mjs', 'js', 'ts', 'mts'])('locations in .%s', (extension) => {
  test('cover helpers, literals, spreads and imports', async () => {
    const [main, common] = [`a b/it's.dyno.${extension}`, `a b/common.${extension}`];
    const {scenarios, errors} = await loadFiles({
      'a b/fixtures/x': '',
      [common]: `import {command, defineScenario} from '@dynobox/sdk';
        export const noPush = Object.freeze(command.notCalled('git', {args: ['push']}));
        export const steps = [
          'git init',
        ];
        export const imported = defineScenario({name: 'imported', prompt: 'p'});`,
      [main]: `#!/usr/bin/env node
        import {artifact, defineDyno, tool} from '@dynobox/sdk';
        import {imported, noPush, steps} from './common.${extension}';
        export default defineDyno({scenarios: [
          {name: 'own', prompt: 'p', setup: [
            'echo before',
            ...steps,
            'echo after',
          ], assertions: [
            tool.called('shell'),
            {type: 'artifact.exists', path: 'x'},
            {...noPush, label: 'spread'},
            noPush,
            ...['a'].map((name) =>
              artifact.exists(name)),
          ]},
          imported,
        ]});`,
    });
    expect(errors).toEqual([]);
    const at = (list) => list.map(({location}) => lineOf(location));
    expect(at(scenarios)).toEqual([`${main}:5`, `${common}:6`]);
    expect(at(scenarios[0].setup.slice(1))).toEqual([`${main}:6`, `${common}:4`, `${main}:8`]);
    expect(at(scenarios[0].assertions)).toEqual([
      `${main}:10`,
      `${main}:11`,
      `${main}:12`,
      `${common}:2`,
      `${main}:15`,
    ]);
    expect(scenarios[0].assertions[0].location.column).toBe(13);
  });
});

test('a mistake in an imported module is shown there, and the importer is named', async () => {
  const {errors} = await loadFiles({
    'base.ts': `export const base = {\n name: 'n',\n promt: 'p',\n};`,
    'a.dyno.ts': `import {base} from './base';\nexport default {scenarios: [{...base}]};`,
  });
  expect(errors).toEqual([
    'base.ts:3 Unknown key "promt". Did you mean "prompt"?',
    expect.stringMatching(/^a.dyno.ts:1 Not run, because of the error at base.ts:3/),
  ]);
});

test('modules import what real projects do, and leave nothing on disk', async () => {
  const files = {
    'data.json': '{"word": "json"}',
    'old.cjs': `sloppy = 1; module.exports = {word: require('node:path').basename('/cjs')};`,
    'typed.ts': `export enum Word {It = 'enum'}\nexport type Only = string;`,
    'dir/index.ts': `import {cycle} from '../cycle.mjs'; export const word = 'index'; export const via = () => cycle();`,
    'cycle.mjs': `import {word} from './dir/index.ts'; export const cycle = () => word;`,
    'node_modules/pkg/package.json': '{"name": "pkg", "type": "module", "exports": "./i.js"}',
    'node_modules/pkg/i.js': `import {dyno} from '@dynobox/sdk'; export default dyno.q('pkg');`,
    'note.txt': 'url',
    'a.dyno.ts': `import type {Absent} from 'not-installed';
      import {readFileSync} from 'node:fs';
      import path from 'path';
      import {fileURLToPath} from 'node:url';
      import {tool} from '@dynobox/sdk/compiler';
      import '@dynobox/sdk/ir';
      import data from './data.json' with {type: 'json'};
      import old from './old.cjs';
      import {Word, Only} from './typed.js';
      import {via} from './dir';
      import pkg from 'pkg';
      const __dirname = path.dirname(fileURLToPath(import.meta.url));
      const late = await import('./typed');
      const optional = await import('absent').catch((error) => error.code);
      class Base { constructor(public word: Only) {} }
      class Child extends Base { constructor() { super('class'); } }
      const words = [data.word, old.word, Word.It, via(), pkg, late.Word.It, optional,
        new Child().word, readFileSync(path.join(__dirname, 'note.txt'), 'utf8')] as const;
      export default {default: {scenarios: [
        {name: 'n', prompt: words.join(' '), assertions: [tool.called('shell')]},
      ]}} satisfies Absent;`,
  };
  const {scenarios, errors, dir} = await loadFiles(files);
  expect(errors).toEqual([]);
  expect(scenarios[0].prompt).toBe("json cjs enum index 'pkg' enum ERR_MODULE_NOT_FOUND class url");
  expect(readdirSync(path.join(dir, 'node_modules'))).toEqual(['pkg']);
});

test('a shared module runs once, and its failure fails every importer', async () => {
  const user = (from) =>
    `import {next} from './${from}.mjs'; export default {scenarios: [{name: 'n', prompt: next()}]};`;
  const {scenarios, errors} = await loadFiles({
    'count.mjs': `let n = 0; export const next = () => String(++n);`,
    'broken.mjs': `export const next = () => 'x';\nthrow new Error('no');`,
    'a.dyno.mjs': user('count'),
    'b.dyno.ts': user('count'),
    'c.dyno.mjs': user('broken'),
    'd.dyno.mjs': user('broken'),
  });
  expect(scenarios.map(({prompt}) => prompt)).toEqual(['1', '2']);
  expect(errors.filter((line) => line.startsWith('broken.mjs:2'))).toHaveLength(2);
});

test("a function's text still runs on its own", async () => {
  const {scenarios} = await loadFiles({
    'a.dyno.mjs': `const script = () => { for (const n of [String(7)]) console.log([n].join()); };
      export default {scenarios: [{name: 'n', prompt: \`(\${script})()\`}]};`,
  });
  expect(execFileSync(process.execPath, ['-e', scenarios[0].prompt]).toString()).toBe('7\n');
});

test('locations stay repository-relative when the root is reached through a link', async () => {
  const link = path.join(tempDir(), 'link');
  symlinkSync(tempDir({'a.dyno.mjs': GOOD}), link);
  expect(lineOf((await loadDir(link)).scenarios[0].location)).toBe('a.dyno.mjs:1');
});

test.each([
  ['throws', `\nthrow new Error('boom');`, /^a.dyno.ts:2 .*boom/],
  ['throws a non-error', `throw 'text';`, /^a.dyno.ts:1 .*text/],
  ['has a syntax error', `\n\nconst = 1;`, /^a.dyno.ts:3 Syntax error: Unexpected token\.$/],
  ['imports a missing file', `\nimport './gone.js';`, /^a.dyno.ts:2 Cannot find .*gone.js/],
  [
    'calls a helper that does not exist',
    `import {tool} from '@dynobox/sdk';\ntool.caled('shell');`,
    /^a.dyno.ts:2 .*: tool.caled is not a function/,
  ],
  ['exports nothing', `export const x = 1;`, /^a.dyno.ts:1 .*export default/],
  ['holds a cycle', `const a = {}; a.scenarios = [a]; export default a;`, /contains itself/],
  ['awaits for ever', `await new Promise(() => {});`, /^a.dyno.ts:1 .*still running/],
  ['loops for ever', `await 0;\nfor (;;) try { while (true); } catch {}`, /:2 .*still running/],
  ['starves the event loop', `while (true) await 0;`, /still running/],
])("a module that %s is that file's error", async (_, source, message) => {
  const dir = tempDir({'a.dyno.ts': source, 'b.dyno.yaml': 'scenarios: [{name: good, prompt: p}]'});
  const isEndless = message.source.includes('still running');
  const {scenarios, errors} = await loadDir(dir, isEndless ? {moduleTimeoutMs: 300} : {});
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(scenarios.map(({name}) => name)).toEqual(['good']);
});

test.each(['a.dyno.cjs', 'other.cts'])('%s gets the reason it is unsupported', async (name) => {
  const {errors} = await loadFiles({[name]: 'module.exports = {};'}, {paths: [name]});
  expect(errors).toEqual([expect.stringContaining('@dynobox/sdk is ESM-only')]);
});
