import {existsSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {messageOf} from '../../core/problem.js';
import type {Step} from '../../core/scenario/scenario.js';
import type {LoadRequest} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {cachedClone} from '../../config/common/git-cache.js';
import {staysInside} from '../../config/common/paths.js';
import type {Action} from './authored.js';
import {parseGitAddress, pathInClone, type GitAddress} from './remote/git-address.js';

const SCRIPT_TIMEOUT_MS = 180_000;

export async function compileActions(
  list: Field<Action[]>,
  configDir: string,
  request: LoadRequest,
): Promise<Step[]> {
  const steps: Step[] = [];
  for (const field of list.items()) {
    const {valid: action, location} = field;
    if (!action) continue;
    const {command = '', match = '', destination = ''} = action;
    if (action.action === 'run_script') {
      steps.push({kind: 'shell', command, timeoutMs: SCRIPT_TIMEOUT_MS, location});
      continue;
    }
    if (!staysInside(destination)) {
      const message = `"${destination}" must be a relative path that stays inside the workspace.`;
      field.get('destination').error(message);
      continue;
    }
    const to = destination.replaceAll('\\', '/');
    const address = parseGitAddress(match);
    try {
      const copies = address
        ? await repositoryCopy(address, action, to, request)
        : [localCopy(match, configDir, to)];
      steps.push(...copies.map((step) => ({...step, location})));
    } catch (error) {
      field.get('match').error(messageOf(error));
    }
  }
  return steps;
}

/** Files keep their path below the leading segments that hold no glob. */
function localCopy(match: string, configDir: string, to: string): Step {
  const segments = match.replaceAll('\\', '/').split('/');
  const whole = path.resolve(configDir, segments.join('/'));
  const first = segments.findIndex((segment) => /[*?[]/.test(segment));
  // An existing path is not a glob, because a folder can be named `[slug]`.
  if (first === -1 || existsSync(whole)) return {kind: 'copy', from: whole, to};
  const from = path.resolve(configDir, segments.slice(0, first).join('/'));
  return {kind: 'copy', from, glob: segments.slice(first).join('/'), to};
}

async function repositoryCopy(
  address: GitAddress,
  action: Action,
  to: string,
  request: LoadRequest,
): Promise<Step[]> {
  const refresh = request.configOptions['refresh-repos'] === 'true';
  const source = {url: address.url, ref: action.ref ?? address.ref};
  const clone = await cachedClone(source, request, refresh);
  if (address.subpath) return [{kind: 'copy', from: pathInClone(clone, address), to}];
  // A fixture step keeps links and empty directories. Git needs both to see a clean repository.
  if (action.include_git ?? true) return [{kind: 'fixture', from: clone, to}];
  return readdirSync(clone, {withFileTypes: true})
    .filter((entry) => entry.name !== '.git' && !entry.isSymbolicLink())
    .map((entry) => ({
      kind: 'copy',
      from: path.join(clone, entry.name),
      to: entry.isDirectory() ? path.posix.join(to, entry.name) : to,
    }));
}
