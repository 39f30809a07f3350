import {buildAnnotations} from '../../src/report/annotations.js';
import {CODEX, sampleReport, sampleScore} from '../support/samples/sample-report.js';

test('one failure on several harnesses and iterations is one annotation, on its own line', () => {
  const annotations = buildAnnotations(
    sampleReport([
      {name: 'commits', blocking: false, jobs: ['failed', 'passed']},
      {name: 'commits', harness: CODEX, jobs: [{status: 'failed', source: 'replayed'}]},
    ]),
  );
  expect(annotations).toEqual([
    {
      level: 'failure',
      location: {file: 'commit.dyno.ts', line: 21},
      title: 'commits: no `git push`',
      message: expect.stringContaining(
        'Seen on codex (replayed), claude-code · sonnet (1 of 2 runs).',
      ),
    },
  ]);
  expect(annotations[0].message).toContain('▶ 4  shell  git push origin main');
  expect(annotations[0].message).toContain('Reproduce: dynobox run');
});

test('what blocks comes first, and what does not is a warning', () => {
  const at = (line: number) => ({file: 'a.yaml', line});
  const check = (score: number) => ({
    check: `check ${score}`,
    score,
    weight: 1,
    rationale: 'Why.',
    location: at(score),
  });
  const report = sampleReport(
    [
      {name: 'known', blocking: false, jobs: ['failed']},
      {name: 'judged', jobs: [{score: sampleScore(60), checks: [check(3), check(9)]}]},
      {name: 'outage', jobs: ['errored', 'errored']},
      {
        name: 'setup',
        jobs: [{status: 'errored', cause: 'setup', reason: 'Exit 1.', location: at(5)}],
      },
      {
        name: 'slow',
        jobs: [{status: 'failed', cause: 'limit', reason: 'Ran out of time.', assertions: []}],
      },
      {name: 'fine'},
    ],
    {
      problems: [
        {level: 'warning', message: 'Odd key.', location: at(2)},
        {level: 'error', message: 'Bad key.', location: at(1)},
      ],
    },
  );
  expect(
    buildAnnotations(report).map(({level, title, location}) => [level, title, location?.line]),
  ).toEqual([
    ['failure', 'dynobox: error', 1],
    ['failure', 'slow', 12],
    ['failure', 'Could not tell: the model API failed', 12],
    ['failure', 'Could not tell: setup failed', 5],
    ['warning', 'known: no `git push`', 21],
    ['warning', 'judged: check 3', 3],
    ['warning', 'dynobox: warning', 2],
  ]);
});
