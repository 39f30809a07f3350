import {createHash} from 'node:crypto';
import {constants} from 'node:fs';
import {lstat, open, realpath} from 'node:fs/promises';
import path from 'node:path';
import {isInside} from '../../lib/paths.js';
import {codeOf} from '../../core/problem.js';

/** A sparse file can claim any size, and reading it all would hang the job. */
const MAX_FILE_BYTES = 2 * 1024 ** 3;
const HEAD_BYTES = 128 * 1024;

/** Why a path cannot be read. Each follows "It". */
export const MISSING = 'does not exist';
const OUTSIDE = 'leads out of the work directory';

export type Content = {
  size: number;
  sha256: string;
  /** The start of the file, which is all of it unless `clipped`. */
  head: string;
  clipped: boolean;
};

/** Finds a path without following its last link. `root` is a real path. */
export async function locate(
  root: string,
  relative: string,
): Promise<{file: string} | {fault: string}> {
  const named = path.resolve(root, relative);
  if (path.isAbsolute(relative) || !isInside(root, named)) return {fault: OUTSIDE};
  try {
    const file = path.join(await realpath(path.dirname(named)), path.basename(named));
    if (!isInside(root, file)) return {fault: OUTSIDE};
    await lstat(file);
    return {file};
  } catch (error) {
    return faultOf(error, MISSING);
  }
}

/** Streams a regular file of the work directory through `onText`. */
export async function readWorkFile(
  root: string,
  relative: string,
  onText?: (chunk: string) => void,
): Promise<Content | {fault: string}> {
  const found = await locate(root, relative);
  if ('fault' in found) return found;
  let file: string;
  try {
    file = await realpath(found.file);
  } catch (error) {
    return faultOf(error, 'is a link to nothing');
  }
  if (!isInside(root, file)) return {fault: `is a link that ${OUTSIDE}`};
  const entry = await lstat(file);
  if (!entry.isFile())
    return {fault: entry.isDirectory() ? 'is a directory' : 'is not a regular file'};
  if (entry.size > MAX_FILE_BYTES) {
    throw new Error('the file is larger than 2 GiB. Check it with a verify command.');
  }

  // A process that the agent left running could swap in a link or a FIFO just now.
  const handle = await open(file, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  const hash = createHash('sha256');
  const decoder = new TextDecoder('utf-8', {ignoreBOM: true});
  let head = '';
  let size = 0;
  let clipped = false;
  for await (const chunk of handle.createReadStream({end: entry.size}) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    clipped = size >= HEAD_BYTES;
    size += chunk.length;
    if (clipped && !onText) continue;
    const text = decoder.decode(chunk, {stream: true});
    onText?.(text);
    if (!clipped) head += text;
  }
  return {size, sha256: hash.digest('hex'), head, clipped};
}

function faultOf(error: unknown, missing: string): {fault: string} {
  const code = codeOf(error);
  if (code === 'ENOENT' || code === 'ENOTDIR') return {fault: missing};
  if (code === 'ELOOP') return {fault: 'goes through a loop of links'};
  throw error;
}
