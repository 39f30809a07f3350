import {once} from 'node:events';
import {uiSettings, type UiFlags} from '../../formats/zero-qa/machine-settings.js';
import {startUi} from '../../ui/server.js';
import {shownPath, type Terminal} from '../terminal.js';

/** Serves the run browser until the process is told to stop. */
export async function uiCommand(
  flags: UiFlags,
  outputDir: string,
  terminal: Terminal,
): Promise<number> {
  const {cwd, stdout, signal} = terminal;
  const {host, port, runBaseDir} = await uiSettings(flags, terminal);
  // The output directory is first, because its copy of a run is the one that updates live.
  const roots = [outputDir, runBaseDir];
  const ui = await startUi({host, port, roots});
  const places = roots.map((root) => shownPath(root, cwd)).join(' and ');
  stdout.write(`Showing the runs in ${places} at ${ui.url}\nPress Ctrl+C to stop.\n`);
  if (!signal.aborted) await once(signal, 'abort');
  await ui.close();
  return 0;
}
