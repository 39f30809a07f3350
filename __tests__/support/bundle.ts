import {execFileSync} from 'node:child_process';
import {cpSync} from 'node:fs';
import path from 'node:path';
import {tempDir} from './temp-dir.js';
import {PROJECT_ROOT} from './tools.js';

let dist: string;

/** A `dist` built from today's source, in a directory with no `node_modules` above it. */
export function bundleDir() {
  if (dist) return dist;
  const dir = path.join(tempDir(), 'dist');
  // `npm test` builds once for all test files.
  const built = process.env.DYNOBOX_TEST_BUNDLE;
  if (built) cpSync(built, dir, {recursive: true});
  else execFileSync(process.execPath, [path.join(PROJECT_ROOT, 'scripts/build.mjs'), dir]);
  return (dist = dir);
}
