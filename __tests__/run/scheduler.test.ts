import {setImmediate as tick} from 'node:timers/promises';
import fc from 'fast-check';
import {decideCase} from '../../src/gate/decide-case.js';
import {planCases} from '../../src/plan/matrix.js';
import {runSchedule} from '../../src/run/scheduler.js';
import {jobResult, scenario, suite} from '../support/samples/builders.js';

const PASSED_BEFORE = {jobs: [], was: {verdict: 'passed', passes: 1, graded: 1}};

/** `outcomes` has a letter for each job of a scenario; it passes unless that is `F`. */
async function schedule(
  suites,
  {outcomes = {}, lengths = {}, concurrency, failOn = 'failure'} = {},
) {
  const {cases} = planCases(suites, {scenario: [], harness: [], model: []}, ['codex']);
  const started = [];
  const results = [];
  let running = 0;
  await runSchedule({
    cases,
    concurrency,
    expectedMs: (testCase) => lengths[testCase.scenario.key],
    decide: (_, jobs) => decideCase(jobs, {failOn, minPassRate: 1}, PASSED_BEFORE, true),
    async run(job, slot, blockedBy) {
      const {key} = job.case.scenario;
      if (blockedBy) return jobResult('skipped', {key, cause: 'blocked'});
      await slot.granted;
      started.push({key, alongside: running++});
      await tick();
      running--;
      slot.release();
      return jobResult(outcomes[key]?.[job.iteration - 1] === 'F' ? 'failed' : 'passed', {key});
    },
    onResult: (result) => results.push(result),
  });
  return {order: started.map(({key}) => key).join(''), started, results};
}

const scenarios = (keys) => [...keys].map((key) => scenario(key));

it('starts the longest first, and an unknown length before those', async () => {
  const {order} = await schedule([suite(scenarios('abcd'))], {
    concurrency: 2,
    lengths: {a: 1, b: 3, d: 2},
  });
  expect(order).toBe('cbda');
});

it('holds a suite to its own limit unless the option overrides it', async () => {
  const most = async (concurrency) => {
    const {started} = await schedule([suite(scenarios('abcdef'), {concurrency: 2})], {concurrency});
    return Math.max(...started.map(({alongside}) => alongside + 1));
  };
  expect([await most(undefined), await most(5)]).toEqual([2, 5]);
});

it('runs a chain in written order, and blocks only the dependents of a failure', async () => {
  const chain = [
    scenario('b', {needs: ['a']}),
    scenario('a'),
    scenario('c', {needs: ['b']}),
    scenario('d'),
  ];
  expect((await schedule([suite(chain, {concurrency: 1})])).order).toBe('abcd');
  const {order, results} = await schedule([suite(chain)], {outcomes: {a: 'F'}});
  expect(order).toBe('ad');
  expect(results.filter(({cause}) => cause === 'blocked').map(({key}) => key)).toEqual(['b', 'c']);
});

it('re-runs a new failure alone, and lets its dependents go on once it proves flaky', async () => {
  const all = [scenario('a'), scenario('b', {needs: ['a']}), scenario('c')];
  const {order, started, results} = await schedule([suite(all)], {
    outcomes: {a: 'F'},
    failOn: 'regression',
  });
  expect(order).toBe('acaab');
  expect(started.slice(2, 4).map(({alongside}) => alongside)).toEqual([0, 0]);
  expect(results.filter(({confirmation}) => confirmation)).toHaveLength(2);
});

it('ends every job exactly once, within the limit', async () => {
  const shape = fc.array(
    fc.record({iterations: fc.integer({min: 1, max: 3}), link: fc.nat(20), fails: fc.boolean()}),
    {minLength: 1, maxLength: 9},
  );
  await fc.assert(
    fc.asyncProperty(shape, fc.integer({min: 1, max: 4}), async (items, concurrency) => {
      const all = items.map(({iterations, link}, n) =>
        scenario(`${n}`, {iterations, needs: link < n ? [`${link}`] : []}),
      );
      const outcomes = items.map(({fails}) => (fails ? 'F' : ''));
      const {results, started} = await schedule([suite(all)], {concurrency, outcomes});
      expect(results.map(({key}) => key).sort()).toEqual(
        items.flatMap(({iterations}, n) => Array(iterations).fill(`${n}`)),
      );
      expect(started.every(({alongside}) => alongside < concurrency)).toBe(true);
    }),
  );
});
