// `dist/cli.js`. It runs the CLI from compiled code that an earlier run kept, which halves start-up.
import {createRequire} from 'node:module';
import path from 'node:path';
import {CodeCache} from './cli/code-cache.js';
import {cacheHome} from './lib/files/cache-home.js';

/** V8 keeps only the functions that have run, so each command has a cache of its own. */
const CACHED_COMMANDS = ['run', 'plan', 'validate'];

const command = process.argv[2] ?? '';
const cacheDir = CACHED_COMMANDS.includes(command) ? findCacheDir() : undefined;
const load = cacheDir ? new CodeCache(__filename, cacheDir).load : createRequire(__filename);
load('./cli-main.js');

function findCacheDir(): string | undefined {
  try {
    return path.join(cacheHome(process.env), 'dynobox', 'code', command);
  } catch {
    // A container's user may have no home at all.
    return undefined;
  }
}
