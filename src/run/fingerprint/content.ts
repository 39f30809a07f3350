import {isUtf8} from 'node:buffer';
import type {Environment, Processes} from '../../core/processes.js';
import {digest} from '../../lib/digest.js';
import type {GitEdits} from '../workspace/git/edits.js';

/** A larger file is hashed as it is. */
export const MAX_TEXT_BYTES = 1024 * 1024;

export type SnapshotContext = {
  /** Replaces the paths that differ between runs. */
  portable(text: string): string;
  processes: Processes;
  env: Environment;
  gitEdits?: GitEdits;
  /** Names of directories to leave out. */
  skip?: string[];
  /** Paths under the root that do not count, although what else is in such a directory does. */
  ignore?: ReadonlySet<string>;
  /** Also looks past what depends on how the files were checked out, such as line endings. */
  forCassette?: boolean;
};

export function hashContent(bytes: Buffer, context: SnapshotContext): string {
  if (!isUtf8(bytes)) return digest(context.portable(bytes.toString('latin1')));
  const text = context.portable(bytes.toString());
  return digest(context.forCassette ? text.replaceAll('\r\n', '\n').normalize() : text);
}
