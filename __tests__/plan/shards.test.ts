import fc from 'fast-check';
import {shardMatrix, takeShard} from '../../src/plan/shards.js';

const caseOf = (id, needs = []) => ({id, needs, iterations: 1, scenario: {}});
const deal = (cases, count, durations = new Map()) =>
  Array.from({length: count}, (_, n) => takeShard(cases, {index: n + 1, count}, durations));

it('deals every case exactly once, with its prerequisites', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.nat(60), {maxLength: 2}), {maxLength: 30}),
      fc.integer({min: 1, max: 9}),
      (links, count) => {
        const cases = links.map((to, n) =>
          caseOf(
            `c${n}`,
            to.filter((m) => m < n).map((m) => `c${m}`),
          ),
        );
        const shards = deal(cases, count);
        expect(shards.flatMap((part) => part.cases.map(({id}) => id)).sort()).toEqual(
          cases.map(({id}) => id).sort(),
        );
        expect(new Set(shards.map(({shard}) => shard.plan)).size).toBe(1);
        for (const part of shards) {
          expect(part.cases.map(({id}) => id)).toEqual(
            expect.arrayContaining(part.cases.flatMap(({needs}) => needs)),
          );
        }
      },
    ),
  );
});

it('balances by known durations, and a different deal has a different digest', () => {
  const cases = ['a', 'b', 'c', 'd'].map((id) => caseOf(id));
  const timed = deal(cases, 2, new Map(Object.entries({a: 10, b: 10, c: 10, d: 30})));
  expect(timed.map((part) => part.cases.map(({id}) => id))).toEqual([['d'], ['a', 'b', 'c']]);
  expect(timed[0].shard.plan).not.toBe(deal(cases, 2)[0].shard.plan);
});

it('lists no more shards than there is work for, and never none', () => {
  const cases = [caseOf('a'), caseOf('b', ['a']), caseOf('c')];
  expect(shardMatrix({cases, jobs: cases}, 8)).toEqual({shard: ['1/2', '2/2']});
  expect(shardMatrix({cases: [], jobs: []})).toEqual({shard: ['1/1']});
});
