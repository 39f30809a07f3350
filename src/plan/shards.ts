import {digest} from '../lib/digest.js';
import {groupBy} from '../lib/group.js';
import type {Case} from '../core/job.js';
import {MAX_SHARDS, type Report, type RunFacts} from '../core/report.js';
import {mean, sum} from '../lib/statistics.js';

const JOBS_PER_DEFAULT_SHARD = 20;

type Linked = {id: string; needs?: string[]};

/**
 * One shard's cases. Every machine must compute the same split, so this depends only on its
 * arguments. The digest lets the merge check that they agreed.
 */
export function takeShard(
  cases: Case[],
  {index, count}: {index: number; count: number},
  durations: Map<string, number>,
): {cases: Case[]; shard: NonNullable<RunFacts['shard']>} {
  const known = cases.flatMap(({id}) => durations.get(id) ?? []);
  const typical = mean(known) ?? 1;
  const weightOf = ({id, iterations, scenario}: Case): number =>
    scenario.skip === undefined ? Math.max(1, durations.get(id) ?? typical) * iterations : 0;
  const heaviestFirst = groupByNeeds(cases)
    .map((chain) => ({chain, weight: sum(chain.map(weightOf))}))
    .sort((a, b) => b.weight - a.weight);

  const loads = Array<number>(count).fill(0);
  const shardOf = new Map<string, number>();
  for (const {chain, weight} of heaviestFirst) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] = (loads[lightest] ?? 0) + weight;
    for (const {id} of chain) shardOf.set(id, lightest + 1);
  }
  const split = cases.map(({id, iterations}) => [id, iterations, shardOf.get(id)]);
  return {
    cases: cases.filter(({id}) => shardOf.get(id) === index),
    shard: {index, count, plan: digest(JSON.stringify(split)).slice(0, 16), cases: cases.length},
  };
}

/** The value for `strategy.matrix`. It is never empty, and has no more shards than there is work for. */
export function shardMatrix(report: Report, shards?: number): {shard: string[]} {
  const wanted = shards ?? Math.ceil(report.jobs.length / JOBS_PER_DEFAULT_SHARD);
  const count = Math.max(1, Math.min(wanted, groupByNeeds(report.cases).length, MAX_SHARDS));
  return {shard: Array.from({length: count}, (_, index) => `${index + 1}/${count}`)};
}

/** Groups cases that `needs` connects. */
function groupByNeeds<Item extends Linked>(cases: Item[]): Item[][] {
  const leaders = new Map<string, string>();
  const leaderOf = (id: string): string => {
    let leader = id;
    for (let next; (next = leaders.get(leader)) !== undefined;) leader = next;
    return leader;
  };
  for (const {id, needs = []} of cases) {
    for (const needed of needs) {
      if (leaderOf(id) !== leaderOf(needed)) leaders.set(leaderOf(id), leaderOf(needed));
    }
  }
  return [...groupBy(cases, ({id}) => leaderOf(id)).values()];
}
