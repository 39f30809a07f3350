// The report is from a run of the config beside it, on Claude Code and a scripted model.
// Users' caches hold reports like it, so it is never written again: a new version gets a new file.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {runSuite} from '../support/run-suite.js';
import {PROJECT_ROOT} from '../support/tools.js';

const frozen = (name) =>
  readFileSync(path.join(PROJECT_ROOT, '__tests__/pipeline/frozen', name), 'utf8');
const files = {
  'a.dyno.yaml': frozen('version-1.config.yaml'),
  'old.json': frozen('version-1.json'),
};
const stored = JSON.parse(files['old.json']);

it('finds every case of a version 1 report in it as a baseline', async () => {
  const {report} = await runSuite({files, flags: {command: 'plan', baseline: 'old.json'}});
  expect(report).toMatchObject({problems: [], baseline: {found: true, removed: []}});
  expect(report.cases.map(({was}) => was.verdict)).toEqual([
    'passed',
    'failed',
    'errored',
    'skipped',
  ]);
  expect(report.cases.map(({was}) => [was.tokens, was.durationMs, was.harnessVersion])).toEqual(
    stored.cases.map(({tokens, durationMs, harness}) => [tokens, durationMs, harness.version]),
  );
});

it('merges a version 1 report and loses nothing but the files that are not beside it', async () => {
  const {report} = await runSuite({files, flags: {command: 'merge', paths: 'old.json'}});
  const {conclusion, totals, problems, suites, cases, jobs} = stored;
  expect(report).toMatchObject({conclusion, totals, problems, suites, cases});
  expect(report.jobs).toEqual(jobs.map((job) => ({...job, dir: undefined})));
});
