import {runNotes} from '../../src/report/wording/run-facts.js';
import {sampleReport} from '../support/samples/sample-report.js';

test('a job that found no cassette is not said to have used stored replies', () => {
  const missing = {status: 'errored', cause: 'cassette', timing: undefined} as const;
  const report = sampleReport([
    {name: 'played', jobs: [{source: 'replayed'}]},
    {name: 'missing', jobs: [{source: 'replayed', ...missing}]},
  ]);
  expect(runNotes(report, [])).toContainEqual(expect.stringMatching(/^Replayed: 1 job used/));
});
