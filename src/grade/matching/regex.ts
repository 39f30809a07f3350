import {createContext, Script, type Context} from 'node:vm';
import {formatDuration} from '../../lib/duration.js';
import {asObject} from '../../lib/json.js';

const REGEX_TIME_LIMIT_MS = 2000;

let sandbox: {script: Script; context: Context} | undefined;

/** The first match of a user's pattern. Throws when it runs out of time. */
export function firstMatch(pattern: RegExp | string, text: string): RegExpExecArray | undefined {
  // A copy starts at 0, whatever `lastIndex` the config's own object holds.
  const regex = new RegExp(pattern);
  sandbox ??= {script: new Script('match()'), context: createContext({})};
  sandbox.context.match = () => regex.exec(text) ?? undefined;
  try {
    const options = {timeout: REGEX_TIME_LIMIT_MS};
    return sandbox.script.runInContext(sandbox.context, options) as RegExpExecArray | undefined;
  } catch (error) {
    if (asObject(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(
      `the regular expression ran for more than ${formatDuration(REGEX_TIME_LIMIT_MS)}. ` +
        'Simplify it: nested repeats such as `(a+)+` are the usual cause.',
      {cause: error},
    );
  } finally {
    sandbox.context.match = undefined;
  }
}
