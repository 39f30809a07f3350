import {realpath} from 'node:fs/promises';
import type {JobDirectories} from '../../core/observation.js';
import {singleChecks, type Check} from '../../core/scenario/assertion.js';
import {readFileText, resolveInJob, type FileText} from '../reads/checked-files.js';
import {readWorkFile, type Content} from './work-file.js';

export type ArtifactSnapshot = {
  /** The work directory's real path from before the agent could put a link in its place. */
  root: string;
  files: Map<string, Content | {fault: string} | {error: unknown}>;
  /** By the path that a `file.*` check names. */
  texts: Map<string, FileText | undefined>;
};

/** Records the files that `artifact.unchanged` and `file.*` name. Call it after setup, before the agent. */
export async function snapshotArtifacts(
  assertions: readonly Check[],
  dirs: JobDirectories,
): Promise<ArtifactSnapshot> {
  const snapshot: ArtifactSnapshot = {
    root: await realpath(dirs.workDir),
    files: new Map(),
    texts: new Map(),
  };
  for (const check of singleChecks(assertions)) {
    if (check.type === 'file.read' || check.type === 'file.notRead')
      snapshot.texts.set(check.path, await readFileText(resolveInJob(check.path, dirs)));
    if (check.type !== 'artifact.unchanged') continue;
    const file = await readWorkFile(snapshot.root, check.path).catch((error: unknown) => ({error}));
    snapshot.files.set(check.path, file);
  }
  return snapshot;
}
