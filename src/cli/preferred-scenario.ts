import {userConfigFile} from '../formats/zero-qa/user-config-file.js';
import type {Options} from '../core/options.js';
import {shownPath, type Terminal} from './terminal.js';

/** A command that names no file takes the `scenario` of the Zero QA user config, where that exists. */
export async function withPreferredScenario(
  options: Options,
  typedPaths: string[],
  terminal: Terminal,
): Promise<Options> {
  const namesNothing = typedPaths.length === 0 && options.paths.join() === '.';
  if (!namesNothing || options.command === 'merge' || !userConfigFile(terminal.env)) return options;
  const {preferredScenario} = await import('../formats/zero-qa/machine-settings.js');
  const file = await preferredScenario(terminal);
  if (!file) return options;
  terminal.stderr.write(
    `Using ${shownPath(file, terminal.cwd)}, which the Zero QA user config names. Add "." to take every config.\n`,
  );
  return {...options, paths: [file]};
}
