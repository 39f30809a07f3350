import {headline} from '../../src/report/headline.js';
import {
  type CaseSketch,
  mixedReport,
  type ReportSketch,
  sampleReport,
  sampleScore,
} from '../support/samples/sample-report.js';

const pass: CaseSketch = {name: 'pass'};
const fail: CaseSketch = {name: 'fail', jobs: ['failed']};
const idle: CaseSketch = {name: 'idle', jobs: ['skipped', 'skipped']};
const error = {level: 'error', message: 'Bad config.'} as const;
const scored = (name: string, overall: number): CaseSketch => ({
  name,
  jobs: [{score: sampleScore(overall)}],
});
const estimate = {tokens: 412_000, durationMs: 180_000, cases: 1};

test('a mixed run leads with what failed', () => {
  expect(headline(mixedReport())).toBe('1 of 6 cases failed, 1 flaky');
});

test.each<[string, CaseSketch[], ReportSketch?]>([
  ['all 2 cases passed', [pass, {name: 'other'}]],
  ['1 of 1 case passed (replayed)', [{name: 'a', jobs: [{source: 'replayed'}]}]],
  ['all 2 cases passed (1 job replayed)', [pass, {name: 'a', jobs: [{source: 'replayed'}]}]],
  ['could not tell for 1 of 2 cases', [pass, {name: 'a', jobs: ['errored']}]],
  ['1 of 2 cases failed, could not tell for 1', [fail, {name: 'a', jobs: ['errored']}]],
  ['2 errors, nothing ran', [], {problems: [error, error]}],
  ['1 error, 1 of 1 case passed', [pass], {problems: [error]}],
  ['incomplete, 1 of 2 cases passed, 1 not run', [pass, idle], {conclusion: 'failure'}],
  ['2 cases scored 70 on average', [scored('a', 60), scored('b', 80)]],
  [
    '1 of 1 case passed',
    [scored('a', 90)],
    {run: {gate: {failOn: 'failure', minPassRate: 1, minScore: 80}}},
  ],
  ['1 of 1 case failed', [{...scored('a', 40), change: 'regressed', blocking: true}]],
  [
    'not blocking (fail-on: regression), but 1 of 2 cases failed',
    [pass, {...fail, blocking: false}],
    {run: {gate: {failOn: 'regression', minPassRate: 1}}},
  ],
  [
    'not blocking (fail-on: never), but 1 of 1 case failed',
    [{...fail, blocking: false}],
    {conclusion: 'neutral', run: {gate: {failOn: 'never', minPassRate: 1}}},
  ],
  [
    'nothing was tested: Forks get no key.',
    [idle],
    {conclusion: 'neutral', run: {neutralReason: 'Forks get\nno key.'}},
  ],
  ['partly tested, 1 of 2 cases passed, 1 not run', [pass, idle], {conclusion: 'neutral'}],
  ['cancelled after 1 of 3 jobs, 1 failed, no verdict', [fail, idle], {conclusion: 'cancelled'}],
  ['running, 1 of 3 jobs done', [pass, idle], {run: {finished: false}}],
  ['planned 2 jobs in 1 case, none run', [idle], {run: {command: 'plan'}}],
  [
    'planned 2 jobs in 1 case, about 412k tokens and 3m, none run',
    [idle],
    {run: {command: 'plan', estimate}},
  ],
  ['1 error, the plan is incomplete', [idle], {problems: [error], run: {command: 'plan'}}],
])('%s', (...[expected, cases, sketch]) => {
  expect(headline(sampleReport(cases, sketch))).toBe(expected);
});
