import {wilsonInterval} from '../../src/lib/statistics.js';
import {decideCase} from '../../src/gate/decide-case.js';
import {jobResult} from '../support/samples/builders.js';

const OFFENCE = [{id: 'no-push', status: 'failed', forbidden: true}];
const JOBS = {
  P: jobResult('passed'),
  F: jobResult('failed'),
  E: jobResult('errored'),
  X: jobResult('failed', {assertions: OFFENCE}),
  Y: jobResult('errored', {assertions: OFFENCE}),
  B: jobResult('skipped', {cause: 'blocked'}),
};
/** Passed, failed, errored, forbidden act (Y: and then errored), blocked. Lower case is a re-run. */
const jobsOf = (letters) =>
  [...letters].map((c) => ({...JOBS[c.toUpperCase()], confirmation: c !== c.toUpperCase()}));

function indexBaseline(letters) {
  const jobs = jobsOf(letters);
  const {verdict} = decideCase(jobs, {failOn: 'failure', minPassRate: 1}, undefined, false);
  const count = (statuses) => jobs.filter(({status}) => statuses.includes(status)).length;
  return {jobs, was: {verdict, passes: count(['passed']), graded: count(['passed', 'failed'])}};
}

it.each([
  ['PPP', 1, 'passed', false],
  ['PPE', 1, 'passed', false],
  ['EEE', 0, 'errored', true],
  ['PPF', 1, 'flaky', true],
  ['PPF', 0.66, 'flaky', false],
  ['FFF', 0, 'failed', true],
  ['PPX', 0.5, 'failed', true],
  ['PPY', 0.5, 'failed', true],
  ['B', 1, 'skipped', true],
])('%s at a least rate of %d is %s, blocking: %s', (letters, minPassRate, verdict, blocking) => {
  expect(decideCase(jobsOf(letters), {failOn: 'failure', minPassRate}, undefined, false)).toEqual({
    verdict,
    blocking,
    wantsRerun: false,
  });
});

describe('fail-on: regression', () => {
  const gate = {failOn: 'regression', minPassRate: 1};

  it.each([
    ['', 'F', 'failed', 'new', true, false],
    ['E', 'F', 'failed', 'new', true, false],
    ['F', 'F', 'failed', 'same', false, false],
    ['F', 'P', 'passed', 'fixed', false, false],
    ['F', 'E', 'errored', undefined, true, false],
    ['F', 'X', 'failed', 'regressed', true, false],
    ['X', 'X', 'failed', 'same', false, false],
    ['P', 'X', 'failed', 'regressed', true, false],
    ['P', 'F', 'failed', 'regressed', true, true],
    ['P', 'Ffp', 'failed', 'regressed', true, true],
    ['P', 'Fpp', 'flaky', 'same', false, false],
    ['P', 'Fpx', 'failed', 'regressed', true, false],
    ['P', 'Fpff', 'failed', 'regressed', true, false],
    ['P', 'Feeeee', 'failed', 'regressed', true, false],
    ['PPF', 'FFF', 'failed', 'regressed', true, false],
    ['B', 'B', 'skipped', undefined, false, false],
    ['P', 'B', 'skipped', undefined, true, false],
  ])('base "%s", now "%s": %s, %s', (base, now, verdict, change, blocking, wantsRerun) => {
    const past = base ? indexBaseline(base) : undefined;
    expect(decideCase(jobsOf(now), gate, past, true)).toEqual({
      verdict,
      change,
      blocking,
      wantsRerun,
    });
  });

  it("counts a score drop only beyond the baseline's noise", () => {
    const past = {
      jobs: [],
      was: {verdict: 'passed', passes: 3, graded: 3, score: {overall: 80, goal: 80, stdev: 4}},
    };
    const scored = (overall) =>
      decideCase([jobResult('passed', {score: {overall}})], gate, past, true);
    expect(scored(72)).toMatchObject({change: 'same', blocking: false});
    expect(scored(71)).toMatchObject({change: 'regressed', blocking: true, wantsRerun: true});
  });

  describe('in a seeded simulation', () => {
    let seed = 1;
    const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    const passing = indexBaseline('P');
    function settle(rate) {
      const jobs = [];
      for (;;) {
        jobs.push({...(random() < rate ? JOBS.P : JOBS.F), confirmation: jobs.length > 0});
        const {blocking, wantsRerun} = decideCase(jobs, gate, passing, true);
        if (!wantsRerun) return {blocking, jobs: jobs.length};
      }
    }

    it('turns at most 2% of builds of 50 cases at 95% red, for at most 1.15 jobs a case', () => {
      const builds = 20_000;
      let [red, jobs] = [0, 0];
      for (let build = 0; build < builds; build++) {
        let blocked = false;
        for (let n = 0; n < 50; n++) {
          const outcome = settle(0.95);
          blocked ||= outcome.blocking;
          jobs += outcome.jobs;
        }
        if (blocked) red++;
      }
      expect(red / builds).toBeLessThanOrEqual(0.02);
      expect(jobs / builds / 50).toBeLessThanOrEqual(1.15);
    });

    it('catches a drop to 10% at least 85% of the time', () => {
      const caught = Array.from({length: 20_000}, () => settle(0.1)).filter(
        ({blocking}) => blocking,
      );
      expect(caught.length / 20_000).toBeGreaterThanOrEqual(0.85);
    });
  });
});

it.each([
  [0, 3, [0, 0.5615]],
  [3, 3, [0.4385, 1]],
  [8, 10, [0.4902, 0.9433]],
])('gives the Wilson interval of %d in %d', (passes, runs, interval) => {
  expect(wilsonInterval(passes, runs)).toEqual(interval);
});
