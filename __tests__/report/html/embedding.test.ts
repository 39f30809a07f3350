import {rmSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {readDetailData} from '../../../src/report/html/detail-data.js';
import {renderHtml} from '../../../src/report/html/page.js';
import {sampleAssertion, sampleReport} from '../../support/samples/sample-report.js';
import {shellCall, writeResults} from '../../support/samples/sample-results.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const embedded = (html: string) =>
  [...html.matchAll(/application\/json" id="((?:story|file)[\d-]+)"/g)].map(([, id]) => id);

test('the budget goes to failures first, and bounds the page', async () => {
  const report = sampleReport([{name: 'a', jobs: [...Array(60).fill('passed'), 'failed']}]);
  const dir = writeResults(tempDir(), report, () => ({
    files: {'huge.bin': Buffer.alloc(50_000), 'small.txt': 'x'.repeat(3000)},
  }));
  const [bare, html] = [await renderHtml(report, dir, 0), await renderHtml(report, dir, 30_000)];
  expect(embedded(html).slice(0, 3)).toEqual(['story-60', 'file-60-1', 'story-0']);
  expect(embedded(html)).not.toContain('story-59');
  expect(html.length - bare.length).toBeLessThanOrEqual(30_100);
});

test('a very long job keeps its ends and its evidence', async () => {
  const evidence = {
    kind: 'steps' as const,
    lines: [{number: 2500, text: 'step 2500', marked: true}],
  };
  const report = sampleReport([
    {name: 'a', jobs: [{status: 'failed', assertions: [sampleAssertion({evidence})]}]},
  ]);
  const toolCalls = Array.from({length: 5000}, (_, n) => shellCall(`step ${n + 1}`, n + 1));
  const detail = await readDetailData(
    writeResults(tempDir(), report, () => ({toolCalls})),
    report.jobs[0],
  );
  expect(detail?.events).toHaveLength(409);
  expect(detail?.events.filter(({marks}) => marks).map(({text}) => text)).toEqual(['step 2500']);
  expect(detail?.events.filter(({kind}) => kind === 'gap')).toHaveLength(2);
  expect(detail?.events.at(-1)?.text).toBe('step 5000');
});

test('nothing outside the results is embedded, and damaged details are passed over', async () => {
  const report = sampleReport([
    {name: 'a', jobs: ['passed', 'passed', 'passed', 'passed', 'passed']},
  ]);
  const root = tempDir({
    'private.txt': 'private',
    'other/detail.json': '{"schemaVersion":1,"prompt":"private"}',
  });
  const artifacts = ['../../../../private.txt', 'link.txt', 'own.txt'].map((name) => ({
    path: name,
    size: 7,
  }));
  const dir = writeResults(path.join(root, 'results'), report, () => ({
    files: {'own.txt': 'own'},
    artifacts,
  }));
  symlinkSync(path.join(root, 'private.txt'), path.join(dir, 'jobs/0/artifacts/link.txt'));
  report.jobs[1].dir = '../other';
  rmSync(path.join(dir, 'jobs/2'), {recursive: true});
  symlinkSync(path.join(root, 'other'), path.join(dir, 'jobs/2'));
  writeFiles(dir, {
    'jobs/3/detail.json': '{"schemaVersion":1,"toolCalls":[{}]}',
    'jobs/4/detail.json': '{',
  });
  expect(embedded(await renderHtml(report, dir))).toEqual(['story-0', 'file-0-2']);
});

test('a mocked step is shown once, and paths lose the work directory', async () => {
  const report = sampleReport([{name: 'a'}]);
  const toolCalls = [shellCall('npm test', 1), shellCall('sh /tmp/dynobox-job-a1B2/work/ci.sh', 2)];
  const cliCalls = [
    {executable: 'npm', argv: ['test'], at: 2100},
    {executable: 'gh', argv: ['pr', 'view'], at: 4100},
  ];
  const dir = writeResults(tempDir(), report, () => ({toolCalls, cliCalls, requests: []}));
  expect((await readDetailData(dir, report.jobs[0]))?.events.slice(1, -1)).toMatchObject([
    {kind: 'tool', text: 'npm test', outcome: {text: 'mock'}},
    {kind: 'tool', text: 'sh ./ci.sh'},
    {kind: 'mock', text: 'gh pr view'},
  ]);
});
