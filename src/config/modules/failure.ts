import {asNumber, asObject, asString, parseJson} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import {clip} from '../../lib/text.js';
import {ConfigError} from '../document/document.js';

/** What jiti returns in place of code that it could not compile. */
const COMPILE_ERROR = 'exports.__JITI_ERROR__ = ';

export function syntaxErrorIn(compiled: string, file: string): ConfigError | undefined {
  if (!compiled.startsWith(COMPILE_ERROR)) return undefined;
  const {message, line, column} = asObject(parseJson(compiled.slice(COMPILE_ERROR.length)));
  const [summary = ''] = (asString(message) ?? '').split('\n');
  const reason = summary
    .replace(/^(unknown( file)?|\/): /, '')
    .replace(/\.?\s*(\(\d+:\d+\))?\s*$/, '');
  const location = {file, line: asNumber(line) || 1, column: (asNumber(column) ?? 0) + 1};
  return new ConfigError(`Syntax error: ${reason}.`, location);
}

export function unresolvedImport(specifier: string, source: string, file: string): Error {
  const quoted = ["'", '"', '`'].map((quote) => quote + specifier + quote);
  const index = source.split('\n').findIndex((line) => quoted.some((each) => line.includes(each)));
  const next = /^[./]|^file:/.test(specifier)
    ? 'Check the path.'
    : 'Install the package before this step.';
  const location = {file, line: Math.max(index + 1, 1)};
  const error = new ConfigError(`Cannot find the module "${specifier}". ${next}`, location);
  // Modules that import something optional test for this code.
  return Object.assign(error, {code: 'ERR_MODULE_NOT_FOUND'});
}

/** Locates an error at the innermost stack frame that is in one of the user's `modules`. */
export function explainFailure(
  error: unknown,
  entry: string,
  modules: string[],
  files: {relative(path: string): string},
): ConfigError {
  // Compiling turns an imported `tool` into `_sdk.tool`, and a call of it into `(0, _sdk.tool)`.
  const reason = messageOf(error).replace(/^\(0 ?, _\w+\.(\w+)\)|^_\w+\.(?=.* is not a )/, '$1');
  const message = `The module failed to load: ${clip(reason, 2000)}`;
  for (const frame of (asString(asObject(error).stack) ?? '').split('\n')) {
    const [, where = '', line] = /^\s+at (.*):(\d+):\d+\)?$/.exec(frame) ?? [];
    const module = modules.find((each) => where.endsWith(each));
    if (module) return new ConfigError(message, {file: files.relative(module), line: Number(line)});
  }
  return new ConfigError(message, {file: files.relative(entry), line: 1});
}
