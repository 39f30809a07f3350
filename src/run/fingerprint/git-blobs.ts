import {buffer} from 'node:stream/consumers';
import {hashContent, MAX_TEXT_BYTES, type SnapshotContext} from './content.js';

const MAX_BLOBS = 2000;
const MAX_TOTAL_BYTES = 64 * 1024 * 1024;

/** By id, the hashes that committed files would have as working files. Empty for a large repository. */
export async function hashBlobs(
  gitDir: string,
  ids: string[],
  context: SnapshotContext,
): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  if (ids.length === 0 || ids.length > MAX_BLOBS) return hashes;
  const ask = async (flag: string, wanted: string[]): Promise<Buffer> => {
    const child = context.processes.spawn({
      command: 'git',
      args: ['--git-dir', gitDir, 'cat-file', flag],
      cwd: gitDir,
      env: {...context.env, GIT_NO_LAZY_FETCH: '1'},
    });
    child.stdin.end(wanted.map((id) => `${id}\n`).join(''));
    return (await Promise.all([buffer(child.stdout), child.exited]))[0];
  };

  const blobs = [...(await ask('--batch-check', ids)).toString().matchAll(/^(\w+) blob (\d+)$/gm)]
    .map(([header, id = '', size]) => ({header, id, size: Number(size)}))
    .filter(({size}) => size <= MAX_TEXT_BYTES);
  if (blobs.reduce((total, {size}) => total + size, 0) > MAX_TOTAL_BYTES) return hashes;
  const output = await ask(
    '--batch',
    blobs.map(({id}) => id),
  );
  let at = 0;
  for (const {header, id, size} of blobs) {
    at += header.length + 1;
    hashes.set(id, hashContent(output.subarray(at, at + size), context));
    at += size + 1;
  }
  return hashes;
}
