// Makes the untracked `*.generated.js` modules that the source imports:
//   x.schema.ts   (default export: a JSON Schema)  -> a compiled ajv validator
//   x.child.ts    (a program for a child Node)     -> its bundled source, as a string
//   x.browser.ts  (a program for a web page)       -> its bundled source, as a string
// A schema module that exports `publishAs` is also written to `schemas/` under that name.
import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import {build} from 'esbuild';
import {glob} from 'tinyglobby';

export const root = path.resolve(import.meta.dirname, '..');

const VALIDATOR_TYPE = `import type {ValidateFunction} from 'ajv';
declare const validate: ValidateFunction;
export default validate;
`;
const SOURCE_TYPE = 'declare const source: string;\nexport default source;\n';

/** Libraries written as ES modules look for their own address, which CommonJS spells differently. */
export const OWN_URL = {
  define: {'import.meta.url': '__ownUrl'},
  banner: {js: 'const __ownUrl = require("node:url").pathToFileURL(__filename).href;'},
};

/** Returns the files that went into the generated modules, for the licence notices. */
export async function generate() {
  const files = await glob('src/**/*.{schema,child,browser}.ts', {cwd: root});
  const inputs = await Promise.all(
    files.map(async (file) => {
      const isSchema = file.endsWith('.schema.ts');
      const {code, inputs} = await (isSchema ? compileSchema(file) : embedProgram(file));
      writeIfChanged(file.replace(/\.ts$/, '.generated.js'), code);
      writeIfChanged(
        file.replace(/\.ts$/, '.generated.d.ts'),
        isSchema ? VALIDATOR_TYPE : SOURCE_TYPE,
      );
      return inputs;
    }),
  );
  return inputs.flat();
}

async function bundle(options) {
  const {outputFiles, metafile} = await build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    minify: true,
    legalComments: 'none',
    platform: 'node',
    target: 'node20',
    ...options,
  });
  return {code: outputFiles[0].text, inputs: Object.keys(metafile.inputs)};
}

async function compileSchema(file) {
  const {code} = await bundle({entryPoints: [file], format: 'esm'});
  const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  if (module.publishAs) {
    writeIfChanged(`schemas/${module.publishAs}`, `${JSON.stringify(module.default, null, 2)}\n`);
  }
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    discriminator: true,
    strict: false,
    inlineRefs: false,
    code: {source: true, esm: true},
  });
  const contents = standaloneCode(ajv, ajv.compile(module.default));
  return bundle({stdin: {contents, resolveDir: root}, format: 'esm'});
}

async function embedProgram(file) {
  const {code, inputs} = await bundle({
    entryPoints: [file],
    ...(file.endsWith('.browser.ts')
      ? {platform: 'browser', format: 'iife', target: 'es2022', loader: {'.css': 'text'}}
      : {format: 'cjs', target: 'node18'}),
    // GitHub's toolkit tells its errors apart by class name.
    ...(file.startsWith('src/github/') && {...OWN_URL, keepNames: true}),
  });
  return {code: `export default ${JSON.stringify(code)};\n`, inputs};
}

// By rename, so that a test running at the same time never reads half a module.
function writeIfChanged(name, content) {
  const file = path.join(root, name);
  if (existsSync(file) && readFileSync(file, 'utf8') === content) return;
  mkdirSync(path.dirname(file), {recursive: true});
  writeFileSync(`${file}.${process.pid}`, content);
  renameSync(`${file}.${process.pid}`, file);
}

if (process.argv[1] === import.meta.filename) await generate();
