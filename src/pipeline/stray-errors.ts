import {fileURLToPath} from 'node:url';
import {messageOf, type Problem} from '../core/problem.js';
import {asObject, asString} from '../lib/json.js';
import {isInside, portablePath} from '../lib/paths.js';

/** An error that nothing caught, placed at the innermost stack frame that is in the user's own files. */
export function describeStrayError(error: unknown, repositoryRoot: string): Problem {
  const frames = (asString(asObject(error).stack) ?? '').matchAll(
    /^\s+at (?:.*? \()?((?:file:\/\/)?\/.*):(\d+):\d+\)?$/gm,
  );
  const message = `Unhandled error: ${messageOf(error)}`;
  for (const [, where = '', line] of frames) {
    const file = where.startsWith('file:') ? fileURLToPath(where) : where;
    if (!isInside(repositoryRoot, file) || file.includes('/node_modules/')) continue;
    return {
      level: 'error',
      message: `${message}\nLook for a missing \`await\` or \`catch\` around this line.`,
      location: {file: portablePath(repositoryRoot, file), line: Number(line)},
    };
  }
  return {level: 'error', message};
}
