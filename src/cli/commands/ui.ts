import {once} from 'node:events';
import {FORMATS} from '../../formats/index.js';
import {startUi} from '../../ui/server.js';
import {shownPath, type Terminal} from '../terminal.js';

export type UiFlags = {uiHost?: string; uiPort?: string; runBaseDir?: string};

/** Serves the run browser until the process is told to stop. */
export async function uiCommand(
  flags: UiFlags,
  outputDir: string,
  terminal: Terminal,
): Promise<number> {
  const {cwd, stdout, signal} = terminal;
  const settings = await Promise.all(
    FORMATS.flatMap((format) => format.uiSettings?.(terminal, flags.runBaseDir) ?? []),
  );
  const host = flags.uiHost || (settings.find((each) => each.host)?.host ?? '127.0.0.1');
  const port = flags.uiPort || String(settings.flatMap((each) => each.port ?? [])[0] ?? 8555);
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new Error(`--ui-port must be a whole number from 0 to 65535, not "${port}".`);
  }
  // The output directory is first, because its copy of a run is the one that updates live.
  const roots = [outputDir, ...settings.map(({runsDir}) => runsDir)];
  const ui = await startUi({host, port: Number(port), roots});
  const places = roots.map((root) => shownPath(root, cwd)).join(' and ');
  stdout.write(`Showing the runs in ${places} at ${ui.url}\nPress Ctrl+C to stop.\n`);
  if (!signal.aborted) await once(signal, 'abort');
  await ui.close();
  return 0;
}
