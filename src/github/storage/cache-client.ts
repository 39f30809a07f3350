import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdir, mkdtemp, rm, symlink, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {createInterface} from 'node:readline';
import {findOnPath} from '../../process/find-on-path.js';
import type {ActionContext} from '../action-context.js';
import {ANSWER, FAULT, type CacheRequest} from './cache-request.js';

const ROOT = 'root';
/** The client answers a failed look-up as it does a miss. Only its log tells them apart. */
const FAULT_LINE = new RegExp(`^(?:::(?:warning|error)::Failed to restore: |${FAULT})(.*)`);

export type CacheClient = {
  /** Archives are made from this directory, and unpacked into it. */
  root: string;
  /** Returns the key that was saved or found, and throws for a fault. One request at a time. */
  send(request: CacheRequest): Promise<string | undefined>;
};

/**
 * Runs GitHub's cache client in a child process, with its files in a temporary directory under
 * `parent`. The client takes paths from its working directory and environment, makes them part of an
 * entry's identity, and splits them at spaces. In a child it can be given relative paths that are
 * the same on every machine.
 */
export async function withCacheClient<T>(
  context: ActionContext,
  parent: string,
  work: (client: CacheClient) => Promise<T>,
): Promise<T> {
  await mkdir(parent, {recursive: true});
  const scratch = await mkdtemp(path.resolve(parent, 'dynobox-cache-'));
  try {
    const {stop, ...client} = await startClient(context, scratch);
    return await work(client).finally(stop);
  } finally {
    await rm(scratch, {recursive: true, force: true});
  }
}

async function startClient(
  {env, log, signal}: ActionContext,
  scratch: string,
): Promise<CacheClient & {stop: () => Promise<unknown>}> {
  const [root, program] = [path.join(scratch, ROOT), path.join(scratch, 'client.cjs')];
  await mkdir(root);
  await writeFile(program, (await import('./cache-client.child.generated.js')).default);
  const usualEnv = {
    // At its default level, gzip takes several times as long over an agent CLI.
    GZIP: '-1',
    // `tar` starts in `root` to unpack, and in a new directory of RUNNER_TEMP to pack. These
    // paths mean the same from both.
    PATH: await makePathWithoutZstd(scratch),
    RUNNER_TEMP: '..',
    GITHUB_WORKSPACE: `../${ROOT}`,
  };
  const child = spawn(process.execPath, [program], {cwd: root, env, signal});
  const closed = once(child, 'close').catch(() => undefined);
  // A child that has died shows as the end of its output.
  child.stdin.on('error', () => undefined);
  createInterface({input: child.stderr}).on('line', (line) => log.guard.relayToolkit(line));
  const lines = createInterface({input: child.stdout})[Symbol.asyncIterator]();

  async function send(request: CacheRequest): Promise<string | undefined> {
    child.stdin.write(`${JSON.stringify({...request, env: {...usualEnv, ...request.env}})}\n`);
    let fault: string | undefined;
    for (let next = await lines.next(); !next.done; next = await lines.next()) {
      const line = next.value;
      if (line.startsWith(ANSWER)) {
        if (fault !== undefined) break;
        return line.slice(ANSWER.length) || undefined;
      }
      if (FAULT_LINE.test(line)) fault = FAULT_LINE.exec(line)?.[1];
      else log.guard.relayToolkit(line);
    }
    throw new Error(fault ?? 'the cache client was stopped');
  }

  function stop(): Promise<unknown> {
    child.stdin.end();
    return closed;
  }
  return {root, send, stop};
}

/** The client uses zstd if it finds it, and then sees no entry of a machine that lacks it. */
async function makePathWithoutZstd(scratch: string): Promise<string> {
  const {PATH = ''} = process.env;
  // Windows lets few users make links to files.
  if (process.platform === 'win32') return PATH;
  const bin = path.join(scratch, 'bin');
  await mkdir(bin);
  for (const name of ['tar', 'gtar', 'gzip']) {
    const program = findOnPath(name, PATH);
    if (program) await symlink(program, path.join(bin, name));
  }
  return path.relative(path.join(scratch, ROOT), bin);
}
