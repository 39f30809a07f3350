import {existsSync} from 'node:fs';
import path from 'node:path';

const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py', 'Cargo.toml', 'go.mod', 'Gemfile'];

/** Whether `dir` holds a package's manifest, in any common language. */
export function isPackageRoot(dir: string): boolean {
  return MANIFESTS.some((name) => existsSync(path.join(dir, name)));
}
