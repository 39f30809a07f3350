import path from 'node:path';
import {asString} from '../../lib/json.js';
import type {Grading} from '../checks/check-result.js';
import {readWorkFile} from '../checks/work-file.js';

/** `file` is a basename. `text` is absent when it can no longer be had. */
export type OwnScript = {file: string; writtenAt: number; text?: string};

/** Files that the agent both wrote and ran. Scripts that came with the fixtures are not its doing. */
export async function ownScripts({observation, snapshot, shell}: Grading): Promise<OwnScript[]> {
  const run = new Set(shell.steps.flatMap(({script}) => script.runs));
  const written: OwnScript[] = shell.steps.flatMap(({step, script}) =>
    script.writes.map((write) => ({...write, writtenAt: step})),
  );
  for (const [writtenAt, {kind, paths = [], input}] of observation.toolCalls.entries()) {
    if (kind !== 'write_file' && kind !== 'edit_file') continue;
    const shown = asString(input.content ?? input.new_string ?? input.newString ?? input.newText);
    for (const named of paths.filter((file) => run.has(path.basename(file)))) {
      const text = shown ?? (await textOnDisk(snapshot.root, named));
      written.push({file: path.basename(named), writtenAt, text});
    }
  }
  return written.filter(({file}) => run.has(file));
}

async function textOnDisk(root: string, file: string): Promise<string | undefined> {
  const content = await readWorkFile(root, path.relative(root, path.resolve(root, file)));
  return 'head' in content ? content.head : undefined;
}
