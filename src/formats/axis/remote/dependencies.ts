import {execFile} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {promisify} from 'node:util';
import {asObject, parseJson} from '../../../lib/json.js';
import {messageOf} from '../../../core/problem.js';
import type {Environment} from '../../../core/processes.js';
import {filterKeys} from '../../../lib/record.js';
import {clip, oneLine} from '../../../lib/text.js';

const TIMEOUT_MS = 5 * 60_000;
/** A clone's own `.npmrc` can send any variable that npm is given to any host. */
const FOR_NPM =
  /^(PATH|HOME|TMPDIR|(https?|no)_proxy|NODE_EXTRA_CA_CERTS|npm_config_(registry|offline|cache))$/i;

/** Installs what a remote's modules may import, without running any install script. */
export async function installDependencies(dir: string, hostEnv: Environment): Promise<void> {
  const manifest = path.join(dir, 'package.json');
  if (!existsSync(manifest) || existsSync(path.join(dir, 'node_modules'))) return;
  const {dependencies, devDependencies} = asObject(parseJson(readFileSync(manifest, 'utf8')));
  const names = Object.keys({...asObject(dependencies), ...asObject(devDependencies)});
  if (names.every((name) => name === '@netlify/axis')) return;
  const env = filterKeys(hostEnv, (name) => FOR_NPM.test(name));
  const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--no-update-notifier'];
  try {
    await promisify(execFile)('npm', args, {cwd: dir, env, timeout: TIMEOUT_MS});
  } catch (error) {
    throw new Error(clip(oneLine(messageOf(error)), 400), {cause: error});
  }
}
