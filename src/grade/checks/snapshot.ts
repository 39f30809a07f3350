import {realpath} from 'node:fs/promises';
import {singleChecks, type Check} from '../../core/scenario/assertion.js';
import {readWorkFile, type Content} from './work-file.js';

export type ArtifactSnapshot = {
  /** The work directory's real path from before the agent could put a link in its place. */
  root: string;
  files: Map<string, Content | {fault: string} | {error: unknown}>;
};

/** Records the files that `artifact.unchanged` names. Call it after setup, before the agent. */
export async function snapshotArtifacts(
  assertions: readonly Check[],
  workDir: string,
): Promise<ArtifactSnapshot> {
  const snapshot: ArtifactSnapshot = {root: await realpath(workDir), files: new Map()};
  for (const check of singleChecks(assertions)) {
    if (check.type !== 'artifact.unchanged') continue;
    const file = await readWorkFile(snapshot.root, check.path).catch((error: unknown) => ({error}));
    snapshot.files.set(check.path, file);
  }
  return snapshot;
}
