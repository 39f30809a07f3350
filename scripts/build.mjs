// Builds `dist`, and the files that are made from the option lists.
// With a directory as its argument, builds only the runnable bundle, there.
import {execFileSync} from 'node:child_process';
import {chmodSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {bundle} from './build/bundle.mjs';
import {licenceNotices} from './build/licences.mjs';
import {writeOptionFiles} from './build/option-files.mjs';
import {generate, root} from './generate.mjs';

const elsewhere = process.argv[2];
const dist = path.resolve(elsewhere ?? path.join(root, 'dist'));

const embedded = await generate();
if (!elsewhere) rmSync(dist, {recursive: true, force: true});
const bundled = await bundle(dist);
chmodSync(path.join(dist, 'cli.js'), 0o755);
writeFileSync(path.join(dist, 'package.json'), '{"type": "commonjs"}\n');

if (!elsewhere) {
  writeFileSync(path.join(dist, 'licenses.txt'), licenceNotices([...embedded, ...bundled]));
  writeTypes();
  await writeOptionFiles();
}

function writeTypes() {
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  const flags =
    '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --types node';
  const layout = '--target es2023 --module preserve --rootDir src --outDir dist/types';
  execFileSync(process.execPath, [tsc, ...`${flags} ${layout} src/sdk/index.ts`.split(' ')], {
    cwd: root,
    stdio: 'inherit',
  });
  writeFileSync(path.join(dist, 'types/package.json'), '{"type": "module"}\n');
}
