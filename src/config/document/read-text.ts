import {readFileSync, statSync} from 'node:fs';
import {decodeText, type Decoded} from '../../lib/decode.js';
import {codeOf, messageOf} from '../../core/problem.js';
import {ConfigError} from './document.js';
import {LIMITS} from './limits.js';

/** A config file's text. `file` is for messages. */
export function readText(path: string, file: string): Decoded {
  const refuse = (message: string): ConfigError => new ConfigError(message, {file, line: 1});
  let bytes: Buffer | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size <= LIMITS.fileBytes) bytes = readFileSync(path);
  } catch (error) {
    throw refuse(`Could not read ${file}: ${codeOf(error) ?? messageOf(error)}.`);
  }
  if (!bytes) throw refuse(`The file is over ${LIMITS.fileBytes / 2 ** 20} MiB. Split it up.`);
  const decoded = decodeText(bytes);
  if (decoded.text.includes('\0')) throw refuse('The file is not text. Save it as UTF-8.');
  if (decoded.garbledAt !== undefined) {
    const message = 'This line is in neither UTF-8 nor Windows-1252. Save the file as UTF-8.';
    throw new ConfigError(message, {file, line: decoded.garbledAt});
  }
  return decoded;
}
