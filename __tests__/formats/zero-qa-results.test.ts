import {cpSync, existsSync, readdirSync, readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {Redactor} from '../../src/core/redact.js';
import {writeResults as writeRunDir} from '../../src/formats/zero-qa/results/write.js';
import {createRunDir, finishRunDir} from '../../src/formats/zero-qa/results/run-dirs.js';
import {parseReport} from '../../src/report/parse-report.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {writeResults} from '../support/samples/sample-results.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

const HOUR = 3_600_000;
const ago = (hours: number) => new Date(Date.now() - hours * HOUR).toISOString();

test('the summary keeps the two durations apart, and names never leave the directory', async () => {
  const report = sampleReport([{name: '../Pay'}, {name: 'pay', jobs: ['failed']}], {
    run: {durationMs: 1500},
  });
  const settings = {dir: tempDir(), ttlMs: 0};
  const request = {
    suite: {file: report.jobs[0].config, name: '../shop'},
    report,
    resultsDir: writeResults(tempDir(), report, () => ({files: {'shot.png': 'image'}})),
    redactor: new Redactor(),
  };
  const {resultsDir: dir} = await writeRunDir(settings, {...request, afterMs: undefined});
  await writeRunDir(settings, {...request, afterMs: 250});
  const read = (name: string) => readFileSync(path.join(dir, name), 'utf8');
  expect(readdirSync(settings.dir)).toEqual([path.basename(dir)]);
  expect(JSON.parse(read('results/summary.json'))).toMatchObject({
    status: 'FAILED',
    total_duration: 1.5,
    post_test_scripts_duration: 0.25,
    suites: [
      {status: 'PASS', directory: 'suites/pay'},
      {status: 'FAILED', directory: 'suites/pay.2'},
    ],
  });
  expect(JSON.parse(read('run_meta.json')).selected_suites).toEqual(['../Pay', 'pay']);
  expect(read('suites/pay.2/shot.png')).toBe('image');
  const {jobs} = parseReport(read('report.json'), 'report.json');
  expect(read(`${jobs[1].dir}/artifacts/shot.png`)).toBe('image');
});

test('pruning takes only expired directories that we made', async () => {
  const [base, outside] = [tempDir({'theirs/run_meta.json': '{}', file: ''}), tempDir()];
  const make = (name: string, started: number, finished?: number, parent = base) => {
    const marker = {
      directory: name,
      startedAt: ago(started),
      finishedAt: finished && ago(finished),
    };
    writeFiles(parent, {[`${name}/.dynobox-run.json`]: JSON.stringify(marker)});
    return path.join(parent, name);
  };
  cpSync(make('expired', 3, 2), path.join(base, 'kept-copy'), {recursive: true});
  make('abandoned', 30);
  make('fresh', 3, 0.5);
  make('unfinished', 3);
  const resultsDir = make('holds-results', 3, 2);
  symlinkSync(make('link', 3, 2, outside), path.join(base, 'link'));

  const [current, startedAt] = [path.join(base, 'current'), ago(0)];
  await createRunDir(current, startedAt);
  const always = ['current', 'file', 'holds-results', 'kept-copy', 'link', 'theirs', 'unfinished'];
  await finishRunDir(current, {startedAt, ttlMs: HOUR, resultsDir});
  expect(readdirSync(base).sort()).toEqual([...always, 'fresh'].sort());
  await finishRunDir(current, {startedAt, ttlMs: 0, resultsDir});
  expect(readdirSync(base).sort()).toEqual(always);
  expect(existsSync(path.join(outside, 'link'))).toBe(true);
});
