// Each library and generated module gets a file of its own, which is read only when the code that
// imports it runs. That keeps start-up quick, and a library's file changes only with its version.
import {readFileSync, writeFileSync} from 'node:fs';
import {isBuiltin} from 'node:module';
import path from 'node:path';
import {build} from 'esbuild';
import {OWN_URL, root} from '../generate.mjs';

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minify: true,
  legalComments: 'none',
  metafile: true,
  logLevel: 'error',
};

/** A part as an ES module again, whether it began as one or as CommonJS. */
const FACE = `export * from 'part';
const part = require('part');
export default part.__esModule && 'default' in part ? part.default : part;`;

/** Returns every file that went in. */
export async function bundle(dist) {
  /** Part name -> specifier -> the file that it resolves to. */
  const parts = new Map();
  const entry = (name, options) =>
    build({
      ...COMMON,
      entryPoints: [`src/${name}.ts`],
      outfile: path.join(dist, `${name}.js`),
      plugins: [splitOff(parts)],
      ...options,
    });
  const own = await Promise.all([
    entry('action'),
    entry('post'),
    entry('cli-launcher', {
      outfile: path.join(dist, 'cli.js'),
      banner: {js: '#!/usr/bin/env node'},
    }),
    // The launcher runs this as a script, in which `import()` does not work.
    entry('cli', {outfile: path.join(dist, 'cli-main.js'), supported: {'dynamic-import': false}}),
    build({
      ...COMMON,
      entryPoints: ['src/sdk/index.ts'],
      outfile: path.join(dist, 'sdk.mjs'),
      format: 'esm',
      minify: false,
    }),
  ]);
  escapeToAscii(path.join(dist, 'cli-main.js'));
  const split = await Promise.all([...parts].map(([name, files]) => buildPart(name, files, dist)));
  return [...own, ...split].flatMap(({metafile}) => Object.keys(metafile.inputs));
}

/** esbuild leaves regular expressions as they are, and one such character makes the whole file slower to load. */
function escapeToAscii(file) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

function splitOff(parts) {
  const setup = (plugin) => {
    plugin.onResolve({filter: /^\.\//, namespace: 'part'}, (args) => ({
      path: args.path,
      external: true,
    }));
    plugin.onResolve({filter: /.*/, namespace: 'face'}, ({importer, pluginData}) => ({
      path: importer,
      namespace: 'part',
      pluginData,
    }));
    plugin.onResolve(
      {filter: /^[^./]|\.generated\.js$/},
      async ({path: specifier, kind, resolveDir, pluginData}) => {
        if (kind === 'entry-point' || pluginData || isBuiltin(specifier)) return undefined;
        const found = await plugin.resolve(specifier, {kind, resolveDir, pluginData: 'resolving'});
        if (found.errors.length > 0) return found;
        const generated = specifier.startsWith('.');
        const key = generated ? path.relative(root, found.path) : specifier;
        const name = generated
          ? `generated/${key.replace(/^src\/|\.generated\.js$/g, '').replaceAll('/', '-')}`
          : `vendor/${/^(@[^/]+\/)?[^/]+/.exec(key)[0].replace('@', '').replace('/', '-')}`;
        parts.set(name, (parts.get(name) ?? new Map()).set(key, found.path));
        return {path: key, namespace: 'face', pluginData: {name}};
      },
    );
    plugin.onLoad({filter: /.*/, namespace: 'face'}, ({pluginData}) => ({
      contents: FACE,
      pluginData,
    }));
    plugin.onLoad({filter: /.*/, namespace: 'part'}, ({path: key, pluginData: {name}}) => ({
      contents: `module.exports = require("./${name}.js")[${JSON.stringify(key)}]();`,
    }));
  };
  return {name: 'split-off', setup};
}

function buildPart(name, files, dist) {
  const loaders = [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([key, file]) => `exports[${JSON.stringify(key)}] = () => require(${JSON.stringify(file)});`,
    );
  return build({
    ...COMMON,
    ...OWN_URL,
    // mockttp's optional native add-on. npm installs it only on newer Nodes, and the bundle must not
    // depend on which Node built it. package.json pins it to a version that the lock file can hold.
    external: ['tls-impersonate'],
    // Some libraries tell errors and streams apart by class name.
    keepNames: /^vendor\/(actions|mockttp|undici)/.test(name),
    stdin: {contents: loaders.join('\n'), resolveDir: root},
    outfile: path.join(dist, `${name}.js`),
  });
}
