import {existsSync} from 'node:fs';
import {open, readdir} from 'node:fs/promises';
import path from 'node:path';
import type {Host} from '../../core/host.js';
import {digest} from '../../lib/digest.js';
import {findRealPath, readText} from '../../lib/files/inspect.js';
import {isPackageRoot} from '../../lib/files/package-root.js';
import {asArray, asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import {once} from '../../lib/once.js';
import {isInside, portablePath, withParents} from '../../lib/paths.js';
import {findOnPath} from '../../process/find-on-path.js';
import {walk} from '../workspace/copy.js';
import type {SnapshotContext} from './content.js';
import {isMachineFile} from './machine-files.js';
import {hashFile} from './snapshot.js';

/** A script's own imports cannot be followed in every language, so all of its package's code counts. */
const CODE =
  /\.([cm]?[jt]sx?|py|rb|sh|bash|zsh|pl|pm|php|lua|go|rs|jar|wasm|node|so)$|(^|\/)(bin|lib|libexec|src|dist|share|data|assets|templates)\/|(^|\/)(package\.json|pyproject\.toml|[^/]*[.-]lock(\.json|\.yaml)?)$/;
const NOT_CODE =
  /(^|\/)(\.[^/]+|node_modules|venv|target|__cassettes__|__tests__|tests?|fixtures|evals)$|\.dyno\.\w+$/;
const MAX_ENTRIES = 20_000;

const digests = new WeakMap<Host, Promise<string | undefined>>();

/**
 * A digest of the programs on `PATH` that come from the repository, with their code. Any job may
 * run them. `undefined` if there is too much code to hash.
 */
export function hashOwnPrograms(host: Host, context: SnapshotContext): Promise<string | undefined> {
  return once(digests, host, () => hashPrograms(host, context));
}

async function hashPrograms(host: Host, context: SnapshotContext): Promise<string | undefined> {
  const root = (await findRealPath(host.repositoryRoot)) ?? host.repositoryRoot;
  const hashes: string[] = [];
  const packages = new Set<string>();
  for (const [name, program] of await findPrograms(root, host.env.PATH)) {
    hashes.push(`${name} ${await hashFile(program, context)}`);
    if (!isInside(root, program)) packages.add(root);
    else if (isOwnCode(root, program) && (await isScript(program))) {
      packages.add(findPackage(root, path.dirname(program)));
    }
  }
  let seen = 0;
  for (const dir of packages) {
    for (const other of await findLinkedPackages(root, dir)) packages.add(other);
    for await (const entry of walk(dir, (inner) => !NOT_CODE.test(inner))) {
      if (++seen > MAX_ENTRIES) return undefined;
      const isCode =
        CODE.test(entry.path) && !NOT_CODE.test(entry.path) && !isMachineFile(entry.path);
      if (entry.kind === 'directory' || !isCode) continue;
      const file = path.join(dir, entry.path);
      hashes.push(`${portablePath(root, file).normalize()} ${await hashFile(file, context)}`);
    }
  }
  return digest(hashes.sort().join('\n'));
}

/** By name: those that are in the repository, that link into it, or that its manifests declare. */
async function findPrograms(root: string, searchPath = ''): Promise<Map<string, string>> {
  const programs = new Map<string, string>();
  for (const name of await readDeclaredNames(root)) {
    const found = findOnPath(name, searchPath);
    if (found) programs.set(name, (await findRealPath(found)) ?? found);
  }
  for (const typed of new Set(
    searchPath.split(path.delimiter).filter((dir) => path.isAbsolute(dir)),
  )) {
    const dir = await findRealPath(typed);
    if (!dir) continue;
    const entries = await readdir(dir, {withFileTypes: true}).catch(() => []);
    const candidates = isInside(root, dir)
      ? entries
      : entries.filter((each) => each.isSymbolicLink());
    const reals = await Promise.all(candidates.map(({name}) => findRealPath(path.join(dir, name))));
    for (const [index, {name}] of candidates.entries()) {
      const real = reals[index];
      if (real?.startsWith(root) && isInside(root, real) && findOnPath(real) && !programs.has(name))
        programs.set(name, real);
    }
  }
  return programs;
}

/** `npm install -g .`, `pip install .`, `cargo install` and `go install` put a copy outside the repository. */
async function readDeclaredNames(root: string): Promise<string[]> {
  const read = (name: string): Promise<string> => readText(path.join(root, name));
  const readToml = async (name: string): Promise<JsonObject> =>
    existsSync(path.join(root, name))
      ? import('smol-toml').then(async ({parse}) => parse(await read(name))).catch(() => ({}))
      : {};
  const npm = asObject(parseJson(await read('package.json')));
  const [python, cargo] = [await readToml('pyproject.toml'), await readToml('Cargo.toml')];
  const goModule = /^module\s+(\S+?)(\/v\d+)?$/m.exec(await read('go.mod'))?.[1];
  const tables = [
    npm.bin,
    asObject(python.project).scripts,
    asObject(asObject(python.tool).poetry).scripts,
  ];
  return [
    ...tables.flatMap((table) => Object.keys(asObject(table))),
    typeof npm.bin === 'string' ? asString(npm.name) : undefined,
    ...[cargo.package, ...asArray(cargo.bin)].map((each) => asString(asObject(each).name)),
    ...(goModule ? [goModule, ...(await readdir(path.join(root, 'cmd')).catch(() => []))] : []),
  ].flatMap((name) => (name ? path.basename(name) : []));
}

function findPackage(root: string, dir: string): string {
  const isPackage = (each: string): boolean => each === root || isPackageRoot(each);
  return withParents(dir).find(isPackage) ?? root;
}

/** The other packages of a workspace that the one in `dir` depends on. */
async function findLinkedPackages(root: string, dir: string): Promise<string[]> {
  const {dependencies} = asObject(parseJson(await readText(path.join(dir, 'package.json'))));
  const places = Object.keys(asObject(dependencies)).flatMap((name) =>
    [dir, root].map((base) => findRealPath(path.join(base, 'node_modules', name))),
  );
  return (await Promise.all(places)).flatMap((real) => (real && isOwnCode(root, real) ? real : []));
}

function isOwnCode(root: string, file: string): boolean {
  return isInside(root, file) && !portablePath(root, file).split('/').includes('node_modules');
}

/** A compiled program holds its own code. */
async function isScript(program: string): Promise<boolean> {
  const file = await open(program).catch(() => undefined);
  if (!file) return false;
  const {buffer, bytesRead} = await file.read(Buffer.alloc(64)).finally(() => file.close());
  return !buffer.subarray(0, bytesRead).includes(0);
}
