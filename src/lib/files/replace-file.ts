import {rename, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';

/** Writes a draft and renames it, so that no reader or other writer meets half a file. */
export async function replaceFile(file: string, content: string, mode?: number): Promise<void> {
  const draft = path.join(path.dirname(file), `${crypto.randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, {mode});
    await rename(draft, file);
  } finally {
    await rm(draft, {force: true});
  }
}
