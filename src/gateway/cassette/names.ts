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
  const folders = scenario.key.split('/').map((part) => safe(part, /[^a-z0-9_@-]+/g));
  const stem = path.join(suite.dir, '__cassettes__', path.basename(suite.file), ...folders);
  const part = (mark: string, text?: string): string =>
    text ? mark + safe(text, /[^a-z0-9_.-]+/g) : '';
  const saysMore = name !== id && name !== `${id}|${model}`;
  const entry =
    part('@', model) + part('+', saysMore ? name : undefined) + part('=', permissionMode);
  const own = `${stem}${part('.', id)}${entry}.yaml`;
  return [own, ...(entry ? [`${stem}${part('.', id)}.yaml`] : []), `${stem}.yaml`];
}

/**
 * Text that is not a safe name as it stands gets a digest, so that no two share a file, even where
 * names ignore case. A part must not end in `.dyno` either, or the file would pass for a config.
 */
function safe(text: string, unsafe: RegExp): string {
  const plain = text.toLowerCase().replace(unsafe, '-').slice(0, MAX_PART_LENGTH);
  const isReserved = /^(|con|prn|aux|nul|com\d|lpt\d)$|(^|\.)dyno$/.test(plain);
  if (plain === text && !isReserved) return text;
  return `${plain}~${digest(text).slice(0, 8)}`;
}
