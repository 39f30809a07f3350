import path from 'node:path';
import {listSkillFiles} from '../../harness/launch/skills.js';
import {listPluginFiles} from '../../harness/plugins/install.js';
import {digest} from '../../lib/digest.js';
import type {SourceEntry} from '../../lib/files/source-tree.js';
import type {RunningJob} from '../job/running-job.js';
import type {SnapshotContext} from './content.js';
import {skillsFor, withoutLocations} from './fingerprint.js';
import {legacyDigest} from './legacy-digest.js';
import {isMachineFile} from './machine-files.js';
import {hashFile} from './snapshot.js';

/** What the first release left out of a skill's digest. */
const LEGACY_SKIP = ['.git', '.github', 'node_modules', '__cassettes__', '.dynobox'];

/**
 * The files, skills and plugins that the agent starts with. `work` is the work directory's digest.
 * Only installed files count, so editing one of a skill's evals leaves the others' results good.
 */
export async function startingState(
  job: RunningJob,
  work: string,
  context: SnapshotContext,
): Promise<string> {
  const {user, plugins = []} = job.case.scenario;
  const skills = skillsFor(job.case).map(async (skill) => {
    const shared = (skill.shared ?? []).map((file) =>
      hashFile(path.join(skill.dir, file), context),
    );
    return [
      skill.name,
      await describeFiles(await listSkillFiles(skill), context),
      await Promise.all(shared),
    ];
  });
  const ofPlugins = plugins.map(async (dir) =>
    describeFiles(await listPluginFiles(dir, job.run.host.repositoryRoot), context),
  );
  const [ofSkills, ...rest] = await Promise.all([Promise.all(skills), ...ofPlugins]);
  return digestParts([work, ofSkills, user, ...rest]);
}

/** The same, as the first release's cassettes hold it. */
export async function legacyStartingState(
  job: RunningJob,
  context: SnapshotContext,
): Promise<string> {
  const skills = skillsFor(job.case).map(async ({name, dir}) => [
    name,
    await legacyDigest(dir, {...context, skip: LEGACY_SKIP}),
  ]);
  const [work, ofSkills] = await Promise.all([
    legacyDigest(job.workspace.workDir, context),
    Promise.all(skills),
  ]);
  return digestParts([work, ofSkills, job.case.scenario.user]);
}

async function describeFiles(entries: SourceEntry[], context: SnapshotContext): Promise<string[]> {
  const lines: string[] = [];
  for (const {path: file, kind, source} of entries) {
    if (kind === 'directory' || isMachineFile(file, context.forCassette)) continue;
    lines.push(`${file.normalize()} ${await hashFile(source, context)}`);
  }
  return lines.sort();
}

function digestParts(parts: unknown[]): string {
  return digest(JSON.stringify(parts, withoutLocations)).slice(0, 32);
}
