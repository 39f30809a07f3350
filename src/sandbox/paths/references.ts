// Finds what a program needs by reading it. This is a guess, and `sandbox-paths` makes up for a miss.
import {statSync} from 'node:fs';
import path from 'node:path';
import {readIfFile} from '../../lib/files/inspect.js';
import {listEntries} from '../../lib/files/list-entries.js';
import {isFile} from '../../lib/paths.js';
import {tryRead} from '../../lib/try-read.js';
import {findOnPath} from '../../process/find-on-path.js';

const MAX_WRAPPER_BYTES = 16_000;
/** A larger file is a bundle, which holds what it imports. */
const MAX_SOURCE_BYTES = 500_000;

const STARTED = /(?:^#! ?|\bexec'? +)(?:"(\/[^"]+)"|'(\/[^']+)'|(\/\S+))/gm;
/** Such as `'../lib/db'` or `"orders.json"`. */
const QUOTED_PATH = /(?<=["'`])(?:\.\.?\/[\w@./-]+|\w[\w/-]*\.\w+)(?=["'`])/g;
const PYTHON_IMPORT = /(?<=^[ \t]*(?:from|import) )\w+/gm;
const MODULE_ENDINGS = ['', '.js', '.ts', '.tsx', '.json', '.rb', '/index.js', '/index.ts'];
/** A line of a `.pth` file, or else a package in setuptools' table of them. */
const EDITABLE_DIR = /^\/.*|(?<=^MAPPING.*: ')\/[^']*(?=\/)/gm;

/** A script's interpreter, and the program that a wrapper hands over to. */
export function listStartedPrograms(script: string): string[] {
  const text = readSmallFile(script, MAX_WRAPPER_BYTES);
  if (!text.startsWith('#!')) return [];
  return [...text.matchAll(STARTED)].map((match) => match.slice(1).join('')).filter(isProgram);
}

/** The files that a source file names by a relative path, and the Python packages beside it that it imports. */
export function listImports(source: string): string[] {
  const text = readSmallFile(source, MAX_SOURCE_BYTES);
  const findAll = (pattern: RegExp): string[] =>
    [...new Set(text.match(pattern))].map((name) => path.join(source, '..', name));
  const files = findAll(QUOTED_PATH).flatMap((named) => {
    // TypeScript imports a file by the name that it will have once compiled.
    const spellings = [...MODULE_ENDINGS.map((end) => named + end), named.replace(/js$/, 'ts')];
    return spellings.find(isFile) ?? [];
  });
  const packages = /\.[cm]?[jt]sx?$/.test(source) ? [] : findAll(PYTHON_IMPORT);
  const modules = packages.flatMap((dir) => [`${dir}.py`, ...listPaths(dir, /\.py$/)]);
  return [...files, ...modules.filter(isFile)];
}

/** Where the code is of each package that `pip install -e` put into the Python at `prefix`. */
export function listEditableDirs(prefix: string): string[] {
  return listPaths(path.join(prefix, 'lib'), /^python3/)
    .flatMap((dir) => listPaths(dir, /^(site|dist)-packages$/))
    .flatMap((dir) => listPaths(dir, /\.pth$|^__editable__.*\.py$/))
    .flatMap((file) => readSmallFile(file, MAX_SOURCE_BYTES).match(EDITABLE_DIR) ?? []);
}

/** The entries of `dir` whose names match. */
export function listPaths(dir: string, wanted = /./): string[] {
  return listEntries(dir).flatMap(({name}) => (wanted.test(name) ? path.join(dir, name) : []));
}

export function isProgram(file: string): boolean {
  return findOnPath(file) !== undefined;
}

/** Empty if it is larger, or cannot be read. */
function readSmallFile(file: string, maxBytes: number): string {
  const stats = tryRead(() => statSync(file));
  return (stats?.isFile() && stats.size <= maxBytes && readIfFile(file)) || '';
}
