import {existsSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import type {Environment} from '../../core/processes.js';
import type {DocumentReader} from '../../config/document/reader.js';
import type {ProblemList} from '../../config/schema/problem-list.js';
import {validate} from '../../config/schema/validate.js';
import {isWritable} from '../../lib/files/inspect.js';
import {expandHome} from '../../lib/paths.js';
import {readLayer, type Layer} from './layers.js';
import {checkPlacement} from './placement.js';
import {userConfigFile} from './user-config-file.js';
import validator from './user-config.schema.generated.js';

/** The user config's `defaults`. Empty without such a file. Throws when it cannot be read. */
export async function readUserConfig(
  env: Environment,
  reader: DocumentReader,
  problemList: ProblemList,
): Promise<Layer> {
  const file = userConfigFile(env);
  if (!file) return {};
  const document = checkPlacement(await reader.read(file), 'user', problemList);
  return readLayer(validate<{defaults?: Layer}>(document, validator, problemList).get('defaults'));
}

export function resolvePath(typed: string, from: string, env: Environment): string {
  return path.resolve(from, expandHome(typed, env));
}

export function runBaseDir(typed: string | undefined, from: string, env: Environment): string {
  if (typed !== undefined) return resolvePath(typed, from, env);
  const shared = path.resolve(from, env.TMPDIR || tmpdir(), 'zero-qa-runs');
  // The shared directory belongs to the first user of the machine who ran a suite.
  return existsSync(shared) && !isWritable(shared) ? `${shared}-${process.getuid?.()}` : shared;
}
