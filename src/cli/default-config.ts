import type {Options} from '../core/options.js';
import {FORMATS} from '../formats/index.js';
import {shownPath, type Terminal} from './terminal.js';

/** For a command that names no path, takes the config that the user's own settings name, if any. */
export async function withDefaultConfig(options: Options, terminal: Terminal): Promise<Options> {
  if (options.paths.join() !== '.' || options.command === 'merge') return options;
  for (const format of FORMATS) {
    const found = await format.defaultConfig?.(terminal);
    if (!found) continue;
    terminal.stderr.write(
      `Using ${shownPath(found.file, terminal.cwd)}, which ${found.namedBy} names. To run every config, add the path ".".\n`,
    );
    return {...options, paths: [found.file]};
  }
  return options;
}
