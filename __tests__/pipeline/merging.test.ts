import {existsSync, readFileSync, symlinkSync} from 'node:fs';
import {runSuite} from '../support/run-suite.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const scenarios = ['a', 'b', 'c'].map((name) => ({name, prompt: 'Go.'}));
const files = {'a.dyno.yaml': JSON.stringify({scenarios})};

/** The two shards' reports as they would be had every job passed. */
let shards;
beforeAll(async () => {
  shards = [];
  for (const shard of ['1/2', '2/2']) {
    const {report} = await runSuite({files, flags: {command: 'plan', shard}});
    report.run.command = 'run';
    for (const job of report.jobs) job.status = 'passed';
    shards.push(JSON.stringify(report));
  }
});

function merge(change = () => {}, dir = tempDir()) {
  const reports = shards.map((json) => JSON.parse(json));
  change(reports);
  const parts = reports.map((report, n) => [`parts/${n}/report.json`, JSON.stringify(report)]);
  return runSuite({
    dir,
    files: Object.fromEntries(parts),
    flags: {command: 'merge', paths: 'parts'},
  });
}

it('joins every case once, and works the verdict out from the jobs', async () => {
  const {report} = await merge();
  expect(report).toMatchObject({
    conclusion: 'success',
    totals: {total: 3, passed: 3},
    problems: [],
  });
  const lying = await merge(([first]) =>
    Object.assign(first, {conclusion: 'success'}).jobs.forEach((job) => (job.status = 'failed')),
  );
  expect(lying.report.conclusion).toBe('failure');
});

it.each([
  ['Shard 2/2 is missing', (all) => all.pop()],
  ['Shard 1/2 is there more than once', (all) => all.push(all[0])],
  ['different plans', ([first]) => (first.run.shard.plan = 'other')],
  ['did not finish', ([first]) => (first.run.finished = false)],
  ['did not finish', ([first]) => (first.conclusion = 'cancelled')],
  ['exactly the jobs', ([first]) => first.jobs.pop()],
  ['hold 2 cases, but the plan has 3', ([first]) => [first.jobs.pop(), first.cases.pop()]],
  ['is damaged: /jobs/0/dir', ([first]) => (first.jobs[0].dir = '../../outside')],
  ['is damaged: /jobs/0/status', ([first]) => (first.jobs[0].status = 'great')],
  ['from a newer Dynobox', ([first]) => (first.schemaVersion = 2)],
  ['no report.json to merge', (all) => all.splice(0)],
])('fails with "%s"', async (message, change) => {
  const {report} = await merge(change);
  expect(report.conclusion).toBe('failure');
  expect(report.problems).toContainEqual({
    level: 'error',
    message: expect.stringContaining(message),
  });
});

it("copies a job's files but not its links, and clears only its own from the output directory", async () => {
  const dir = tempDir({
    'parts/0/jobs/one/transcript.jsonl': '{}',
    'private.txt': 'private',
    '.dynobox/results/jobs/mine/notes.txt': 'kept',
  });
  writeFiles(dir, {'.dynobox/results/jobs/old.codex.1-0123456789/detail.json': '{}'});
  symlinkSync(`${dir}/private.txt`, `${dir}/parts/0/jobs/one/linked.txt`);
  const {outputDir} = await merge(([first]) => (first.jobs[0].dir = 'jobs/one'), dir);
  expect(readFileSync(`${outputDir}/jobs/one/transcript.jsonl`, 'utf8')).toBe('{}');
  const left = ['one/linked.txt', 'old.codex.1-0123456789', 'mine'].map((name) =>
    existsSync(`${outputDir}/jobs/${name}`),
  );
  expect(left).toEqual([false, false, true]);
});

it('takes a shard that lies in the output directory, and keeps its files', async () => {
  const own = JSON.parse(shards[0]);
  own.jobs[0].dir = 'jobs/a.codex.1-0123456789';
  const transcript = `.dynobox/results/${own.jobs[0].dir}/transcript.jsonl`;
  const {report, dir} = await runSuite({
    files: {
      '.dynobox/results/report.json': JSON.stringify(own),
      [transcript]: '{}',
      'other/report.json': shards[1],
    },
    flags: {command: 'merge'},
  });
  expect(report).toMatchObject({conclusion: 'success', totals: {passed: 3}});
  expect([report.jobs[0].dir, existsSync(`${dir}/${transcript}`)]).toEqual([own.jobs[0].dir, true]);
});

it('holds a case to the committed score that its shard compared it with', async () => {
  const [first, second] = shards.map((json) => JSON.parse(json));
  first.cases[0].was = {verdict: 'passed', passes: 1, graded: 1, score: {overall: 90, goal: 90}};
  first.jobs[0].score = {overall: 40, goal: 40, environment: 40, service: 40, agent: 40};
  const {report} = await runSuite({
    files: {'1/report.json': JSON.stringify(first), '2/report.json': JSON.stringify(second)},
    flags: {command: 'merge', 'fail-on': 'regression'},
  });
  expect([report.conclusion, report.cases[0].change]).toEqual(['failure', 'regressed']);
});

it("refuses another commit's results", async () => {
  const origin = (commit) => ({commit, repositoryUrl: '', runUrl: '', runId: '1', attempt: 1});
  const parts = shards.map((json) => JSON.parse(json));
  for (const {run} of parts) run.origin = origin('aaaaaaa');
  const {report} = await runSuite({
    files: Object.fromEntries(parts.map((part, n) => [`${n}/report.json`, JSON.stringify(part)])),
    flags: {command: 'merge'},
    host: {origin: origin('bbbbbbb')},
  });
  expect(report.problems).toEqual([
    {
      level: 'error',
      message: expect.stringContaining('for commit aaaaaaa, but this merge reports on bbbbbbb'),
    },
  ]);
});
