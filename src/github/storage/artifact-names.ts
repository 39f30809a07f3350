import {digest} from '../../lib/digest.js';

type Shard = {index: number; count: number};

const SUFFIX = /^(?:-shard-(\d+)-of-(\d+))?(?:-attempt-(\d+))?$/;

/** A name can be used once in a run, so it says which shard and which attempt. */
export function artifactName(name: string, attempt: number, shard?: Shard): string {
  const part = shard ? `-shard-${shard.index}-of-${shard.count}` : '';
  return `${stemOf(name)}${part}${attempt > 1 ? `-attempt-${attempt}` : ''}`;
}

/** The latest attempt of each of `name`'s shards or, without shards, of its one whole result. */
export function artifactsToMerge<T extends {name: string; id: number}>(
  name: string,
  artifacts: T[],
): T[] {
  const stem = stemOf(name);
  const ours = artifacts
    .flatMap((artifact) => {
      const match = artifact.name.startsWith(stem) && SUFFIX.exec(artifact.name.slice(stem.length));
      if (!match) return [];
      const [index = 0, count = 0, attempt = 0] = match.slice(1).map((part) => Number(part ?? 0));
      return [{artifact, index, count, attempt}];
    })
    .sort((a, b) => b.attempt - a.attempt || b.artifact.id - a.artifact.id);
  // A run that is started again from its plan may be split differently.
  const newest = ours.find(({count}) => count > 0) ?? ours[0];
  const latest = new Map<string, (typeof ours)[number]>();
  for (const each of ours) {
    const {index, count, attempt} = each;
    const superseded = count !== newest?.count && (count === 0 || attempt !== newest?.attempt);
    if (!superseded && !latest.has(`${index}/${count}`)) latest.set(`${index}/${count}`, each);
  }
  return [...latest.values()].sort((a, b) => a.index - b.index).map(({artifact}) => artifact);
}

function stemOf(name: string): string {
  const allowed = name.replace(/["':<>|*?\\/\p{C}]/gu, '-');
  if (allowed === name) return name;
  return `${allowed}-${digest(name).slice(0, 6)}`;
}
