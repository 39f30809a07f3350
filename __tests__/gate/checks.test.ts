import {decideCase} from '../../src/gate/decide-case.js';
import {jobResult} from '../support/samples/builders.js';

const GATE = {failOn: 'regression', minPassRate: 1};
const STATUSES = {'+': 'passed', '-': 'failed', '?': 'errored', '.': 'skipped'};

/** Each word is a job, and each sign one of its checks. The words after `planned` are re-runs. */
function jobsOf(words: string[], type: string, planned = words.length) {
  return words.map((word, run) =>
    jobResult(/[-.]/.test(word) ? 'failed' : word.includes('?') ? 'errored' : 'passed', {
      confirmation: run >= planned,
      assertions: [...word].map((sign, n) => ({
        id: `a${n}`,
        title: `check ${n}`,
        type,
        status: STATUSES[sign],
      })),
    }),
  );
}

function baselineOf(jobs) {
  const {verdict} = decideCase(jobs, GATE, undefined, false);
  const passes = jobs.filter(({status}) => status === 'passed').length;
  return {jobs, was: {verdict, passes, graded: jobs.length}};
}

it.each([
  ['artifact.exists', '-+', '-+', 'same', false],
  ['artifact.exists', '-+', '++', 'fixed', false],
  ['artifact.exists', '-+', '--', 'regressed', true],
  ['artifact.exists', '-+', '+-', 'regressed', true],
  ['artifact.exists', '-+', '..', 'regressed', true],
  ['artifact.exists', '-+', '-- -- --', 'regressed', false],
  ['artifact.exists', '-+', '-- -+ -+', 'same', false],
  ['artifact.exists', '-++', '--- -+- --+', 'regressed', false],
  ['artifact.exists', '-+ -- -+', '--', 'regressed', true],
  ['artifact.exists', '-+ -- --', '--', 'same', false],
  ['artifact.exists', '..', '--', 'same', false],
  ['judge.passes', '-+', '-- -- --', 'regressed', true],
  ['judge.passes', '-+', '-- -- -- --', 'regressed', false],
  ['judge.passes', '-+', '-? -? -? -? -? -?', 'regressed', false],
  ['judge.passes', '++', '+- -+ ++', 'same', false],
  ['judge.passes', '+++', '-++ +-+ ++- -++ +-+ ++-', 'regressed', false],
])('%s, base "%s", now "%s": %s, run again: %s', (type, base, now, change, wantsRerun) => {
  const past = baselineOf(jobsOf(base.split(' '), type));
  expect(decideCase(jobsOf(now.split(' '), type, 1), GATE, past, true)).toMatchObject({
    change,
    blocking: change === 'regressed',
    wantsRerun,
  });
});

it('follows a check that another was added before', () => {
  const past = baselineOf(jobsOf(['-+'], 'artifact.exists'));
  const decide = (word) => {
    const [job] = jobsOf([word], 'artifact.exists');
    job.assertions.forEach((each, n) => (each.title = `check ${n - 1}`));
    return decideCase([job], GATE, past, true).lostChecks;
  };
  expect([decide('+-+'), decide('+--')]).toEqual([undefined, ['a2']]);
});

describe('with a noisy judge, in a seeded simulation', () => {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const draw = (rates: number[]) => rates.map((rate) => (random() < rate ? '+' : '-')).join('');
  const decisions = new Map();

  /** Each rate is the chance that the judge passes one check. The baseline is as noisy as the run. */
  function blocks(before: number[], now: number[], iterations: number): boolean {
    const base = Array.from({length: iterations}, () => draw(before));
    const words = Array.from({length: iterations}, () => draw(now));
    for (;;) {
      const key = `${base.sort().join()} ${words.join()}`;
      if (!decisions.has(key)) {
        const past = baselineOf(jobsOf(base, 'judge.passes'));
        decisions.set(key, decideCase(jobsOf(words, 'judge.passes', iterations), GATE, past, true));
      }
      const {blocking, wantsRerun} = decisions.get(key);
      if (!wantsRerun) return blocking;
      words.push(draw(now));
    }
  }
  const share = (trials: number, trial: () => boolean) =>
    Array.from({length: trials}, trial).filter(Boolean).length / trials;

  it.each([
    {good: 0.95, bad: 0, iterations: 1},
    {good: 0.98, bad: 0.02, iterations: 3},
  ])('turns at most 2% of builds red: %j', ({good, bad, iterations}) => {
    const cases = Array.from({length: 50}, (_, n) => [n < 10 ? bad : good, good, good, good]);
    const red = share(4000, () => cases.some((rates) => blocks(rates, rates, iterations)));
    expect(red).toBeLessThanOrEqual(0.02);
  });

  it('catches a check that drops to 10% in a failing case at least 78% of the time', () => {
    const caught = share(4000, () => blocks([0, 0.95, 0.95, 0.95], [0, 0.1, 0.95, 0.95], 1));
    expect(caught).toBeGreaterThanOrEqual(0.78);
  });
});
