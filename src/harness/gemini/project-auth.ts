import {mkdtemp, readFile, realpath, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {applyEdits, modify, parse} from 'jsonc-parser/lib/esm/main.js';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {asObject} from '../../lib/json.js';
import swapSource from './swap-settings.child.generated.js';

/**
 * A project's `security.auth` outranks ours, and would take the job off the gateway. Only a file
 * that root owns outranks the project's, so the CLI is made to read a copy without that setting.
 * The work directory stays as it is. Returns the variables that do this.
 */
export async function hideProjectAuth({workDir, scratchDir, env}: Launch): Promise<Environment> {
  const file = path.join(workDir, '.gemini/settings.json');
  const text = await readFile(file, 'utf8').catch(() => '');
  if (asObject(asObject(parse(text)).security).auth === undefined) return {};
  const dir = await mkdtemp(path.join(scratchDir, 'gemini-'));
  const [copy, preload] = [path.join(dir, 'settings.json'), path.join(dir, 'preload.cjs')];
  const given = JSON.stringify({file: await realpath(file), copy, nodeOptions: env.NODE_OPTIONS});
  await Promise.all([
    writeFile(copy, applyEdits(text, modify(text, ['security', 'auth'], {}, {}))),
    writeFile(path.join(dir, 'swap.cjs'), swapSource),
    writeFile(preload, `require('./swap.cjs').swapSettings(${given});\n`),
  ]);
  return {NODE_OPTIONS: `${env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(preload)}`.trim()};
}
