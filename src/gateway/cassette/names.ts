import path from 'node:path';
import {digest} from '../../lib/digest.js';
import type {Case} from '../../core/job.js';

const MAX_PART_LENGTH = 48;

/**
 * Where a case's cassette may be: its own file, then those that it shares with other entries of
 * its harness and with every harness.
 */
export function cassettePaths({
  suite,
  scenario,
  harness,
}: Case): [own: string, ...shared: string[]] {
  const {id, model, name, permissionMode} = harness;
  const folders = scenario.key.split('/').map((part) => safePart(part, /[^a-z0-9_@-]+/g));
  const stem = path.join(suite.dir, '__cassettes__', path.basename(suite.file), ...folders);
  const part = (mark: string, text?: string): string =>
    text ? mark + safePart(text, /[^a-z0-9_.-]+/g) : '';
  const hasCustomName = name !== id && name !== `${id}|${model}`;
  const entry =
    part('@', model) + part('+', hasCustomName ? name : undefined) + part('=', permissionMode);
  const own = `${stem}${part('.', id)}${entry}.yaml`;
  return [own, ...(entry ? [`${stem}${part('.', id)}.yaml`] : []), `${stem}.yaml`];
}

/**
 * Text that is not already a safe file name gets a digest, so that two texts never share a file,
 * even on a file system that ignores case. A part that ends in `.dyno` is unsafe too, because the
 * file would be taken for a config.
 */
function safePart(text: string, unsafe: RegExp): string {
  const plain = text.toLowerCase().replace(unsafe, '-').slice(0, MAX_PART_LENGTH);
  const isReserved = /^(|con|prn|aux|nul|com\d|lpt\d)$|(^|\.)dyno$/.test(plain);
  if (plain === text && !isReserved) return text;
  return `${plain}~${digest(text).slice(0, 8)}`;
}
