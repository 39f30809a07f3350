import {closeSync, openSync, readSync} from 'node:fs';
import path from 'node:path';
import {decodeText} from '../../lib/decode.js';

export const EVALS_FILE = 'evals.json';

const HEAD_BYTES = 16 * 1024;
const TRIGGER_KEY = /"(should[_-]?(not[_-]?)?trigger|expected_skill)"\s*:\s*[^\s{]/i;
const TRIGGER_COLUMN = /(^|[,;\t])[" ]*should[_ -]?trigger[" ]*([,;\t]|$)/im;
const QUERY_KEY = /"(query|queries|prompts?|positives?\w*|negatives?\w*)"\s*:/i;

/** Trigger sets have no fixed name, so a search knows one by how its text begins. */
export function mentionsTriggers(file: string): boolean {
  const head = readHead(file);
  if (/\.csv$/i.test(file)) return TRIGGER_COLUMN.test(head);
  return TRIGGER_KEY.test(head) || (isNamedLikeTriggers(file) && QUERY_KEY.test(head));
}

export function isNamedLikeTriggers(file: string): boolean {
  return /trigger.?(eval|quer)|evals?\/[^/]*trigger[^/]*$/i.test(
    file.split(path.sep).slice(-2).join('/'),
  );
}

function readHead(file: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const bytes = Buffer.allocUnsafe(HEAD_BYTES);
    return decodeText(bytes.subarray(0, readSync(descriptor, bytes))).text;
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
