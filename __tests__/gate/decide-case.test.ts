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

it.each([
  ['PPF', 'passed', false],
  ['PPX', 'passed', false],
  ['PPE', 'passed', false],
  ['PFF', 'failed', true],
  ['FFE', 'failed', true],
  ['PFE', 'errored', true],
  ['PEE', 'errored', true],
  ['PBB', 'skipped', true],
])("%s at a scenario's own rate of a half is %s, blocking: %s", (letters, verdict, blocking) => {
  const gate = {failOn: 'failure', minPassRate: 1};
  const decision = decideCase(jobsOf(letters), gate, undefined, false, {minPassRate: 0.5});
  expect(decision).toMatchObject({verdict, blocking});
});

it.each(['F', 'E', 'X', 'Y', 'B'])('a marked control never blocks or runs again: %s', (letters) => {
  const decide = (neverBlocks) =>
    decideCase(jobsOf(letters), {failOn: 'regression', minPassRate: 1}, indexBaseline('P'), true, {
      variant: {control: true, neverBlocks},
    });
  expect(decide(true)).toMatchObject({blocking: false, wantsRerun: false});
  expect(decide(undefined).blocking).toBe(true);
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

  it.each([
    ['PPF', 0.5, false, false],
    ['PFF', 0.5, true, true],
    ['PFFpp', 0.5, false, false],
    ['PFFff', 0.5, true, false],
    ['FFFpp', 0.5, true, true],
    ['PFFeepp', 0.5, true, true],
    ['PPPFF', 0.9, true, false],
  ])(
    "confirms %s against a scenario's own rate of %d",
    (now, minPassRate, blocking, wantsRerun) => {
      expect(
        decideCase(jobsOf(now), gate, indexBaseline('PPP'), true, {minPassRate}),
      ).toMatchObject({
        blocking,
        wantsRerun,
      });
    },
  );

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
    const decisions = new Map();
    function settle(rate) {
      for (let letters = ''; ;) {
        const letter = random() < rate ? 'P' : 'F';
        letters += letters ? letter.toLowerCase() : letter;
        if (!decisions.has(letters))
          decisions.set(letters, decideCase(jobsOf(letters), gate, passing, true));
        const {blocking, wantsRerun} = decisions.get(letters);
        if (!wantsRerun) return {blocking, jobs: letters.length};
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
