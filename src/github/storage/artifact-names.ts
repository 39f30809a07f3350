import {randomBytes} from 'node:crypto';
import {digest} from '../../lib/digest.js';

type Shard = {index: number; count: number};
type Listed = {name: string; id: number};

const SUFFIX = /^(?:-shard-(\d+)-of-(\d+))?(?:-attempt-(\d+))?$/;
const ERRORS_SUFFIX = /^-errors-[0-9a-f]{8}-attempt-(\d+)$/;

/** An artifact name must be unique in a run, so it includes the shard and the attempt. */
export function artifactName(name: string, attempt: number, shard?: Shard): string {
  const part = shard ? `-shard-${shard.index}-of-${shard.count}` : '';
  return `${artifactStem(name)}${part}${attempt > 1 ? `-attempt-${attempt}` : ''}`;
}

/** For a step that has errors and no results. A run can have any number of those, so part is random. */
export function errorsArtifactName(name: string, attempt: number): string {
  return `${artifactStem(name)}-errors-${randomBytes(4).toString('hex')}-attempt-${attempt}`;
}

/** The results of `name`, and the errors that no later attempt has outdated. */
export function artifactsToMerge<T extends Listed>(name: string, artifacts: T[]): T[] {
  const stem = artifactStem(name);
  const results = latestResults(stem, artifacts);
  const errors = artifacts.flatMap((artifact) => {
    const match =
      artifact.name.startsWith(stem) && ERRORS_SUFFIX.exec(artifact.name.slice(stem.length));
    return match ? [{artifact, attempt: Number(match[1])}] : [];
  });
  const lastWithResults = Math.max(0, ...results.map(({attempt}) => attempt));
  const last = Math.max(lastWithResults, ...errors.map(({attempt}) => attempt));
  return [
    // An attempt that got no further than errors is not answered by an earlier one's results.
    ...(last === lastWithResults ? results : []),
    ...errors.filter(({attempt}) => attempt === last),
  ].map(({artifact}) => artifact);
}

/** The latest attempt of each shard or, without shards, of the one whole result. */
function latestResults<T extends Listed>(
  stem: string,
  artifacts: T[],
): {artifact: T; attempt: number}[] {
  const ours = artifacts
    .flatMap((artifact) => {
      const match = artifact.name.startsWith(stem) && SUFFIX.exec(artifact.name.slice(stem.length));
      if (!match) return [];
      const [index = 0, count = 0, attempt = 0] = match.slice(1).map((part) => Number(part ?? 0));
      return [{artifact, index, count, attempt: attempt || 1}];
    })
    .sort((a, b) => b.attempt - a.attempt || b.artifact.id - a.artifact.id);
  // A run that is started again from its plan may have another number of shards.
  const newest = ours.find(({count}) => count > 0) ?? ours[0];
  const latest = new Map<string, (typeof ours)[number]>();
  for (const each of ours) {
    const {index, count, attempt} = each;
    const superseded = count !== newest?.count && (count === 0 || attempt !== newest?.attempt);
    if (!superseded && !latest.has(`${index}/${count}`)) latest.set(`${index}/${count}`, each);
  }
  return [...latest.values()].sort((a, b) => a.index - b.index);
}

function artifactStem(name: string): string {
  const allowed = name.replace(/["':<>|*?\\/\p{C}]/gu, '-');
  if (allowed === name) return name;
  return `${allowed}-${digest(name).slice(0, 6)}`;
}
