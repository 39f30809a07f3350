import {digest} from '../../lib/digest.js';

type Shard = {index: number; count: number};

const SUFFIX = /^(?:-shard-(\d+)-of-(\d+))?(?:-attempt-(\d+))?$/;

/** An artifact name must be unique in a run, so it includes the shard and the attempt. */
export function artifactName(name: string, attempt: number, shard?: Shard): string {
  const part = shard ? `-shard-${shard.index}-of-${shard.count}` : '';
  return `${artifactStem(name)}${part}${attempt > 1 ? `-attempt-${attempt}` : ''}`;
}

/** The latest attempt of each of `name`'s shards or, without shards, of its one whole result. */
export function artifactsToMerge<T extends {name: string; id: number}>(
  name: string,
  artifacts: T[],
): T[] {
  const stem = artifactStem(name);
  const ours = artifacts
    .flatMap((artifact) => {
      const match = artifact.name.startsWith(stem) && SUFFIX.exec(artifact.name.slice(stem.length));
      if (!match) return [];
      const [index = 0, count = 0, attempt = 0] = match.slice(1).map((part) => Number(part ?? 0));
      return [{artifact, index, count, attempt}];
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
  return [...latest.values()].sort((a, b) => a.index - b.index).map(({artifact}) => artifact);
}

function artifactStem(name: string): string {
  const allowed = name.replace(/["':<>|*?\\/\p{C}]/gu, '-');
  if (allowed === name) return name;
  return `${allowed}-${digest(name).slice(0, 6)}`;
}
