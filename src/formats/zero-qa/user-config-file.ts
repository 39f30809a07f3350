import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Environment} from '../../core/processes.js';

/** The user config's path, if there is one. Light to import: most machines have none. */
export function userConfigFile(env: Environment): string | undefined {
  const base = env.XDG_CONFIG_HOME || (env.HOME && path.join(env.HOME, '.config'));
  const file = base && path.resolve(base, 'zero-qa', 'config.yaml');
  return file && existsSync(file) ? file : undefined;
}
