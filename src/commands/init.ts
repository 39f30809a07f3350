import {didYouMean} from '../core/suggest.js';
import {HARNESS_IDS} from '../harness/registry.js';
import {init} from '../init/init.js';
import {shownPath, type Terminal} from './terminal.js';
import path from 'node:path';

export type InitFlags = {yaml?: boolean; axis?: boolean; harness?: string; force?: boolean};

export async function initCommand(flags: InitFlags, {cwd, stdout}: Terminal): Promise<number> {
  const harnesses = (flags.harness ?? 'claude-code').split(/[,\n]/).map((id) => id.trim());
  const unknown = harnesses.find((id) => !HARNESS_IDS.includes(id));
  if (unknown !== undefined)
    throw new Error(`Unknown harness "${unknown}".${didYouMean(unknown, HARNESS_IDS)}`);
  const format = flags.axis ? 'axis' : flags.yaml ? 'yaml' : 'dyno';
  const files = await init({cwd, format, harnesses, force: flags.force ?? false});
  for (const file of files) stdout.write(`Wrote ${shownPath(path.resolve(cwd, file), cwd)}\n`);
  stdout.write(
    '\nTry it with no API key:  dynobox run --mode replay\nThen on a live model:    dynobox run\n',
  );
  return 0;
}
