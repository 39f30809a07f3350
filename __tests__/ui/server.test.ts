import {once} from 'node:events';
import {symlinkSync, utimesSync} from 'node:fs';
import {request} from 'node:http';
import path from 'node:path';
import {text} from 'node:stream/consumers';
import {startUi, type Ui} from '../../src/ui/server.js';
import {launchBrowser, openPage} from '../support/browser.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {writeResults} from '../support/samples/sample-results.js';
import {tempDir, writeFiles} from '../support/temp-dir.js';

let ui: Ui;
afterEach(() => ui.close());

async function serve(...roots: string[]) {
  ui = await startUi({host: '127.0.0.1', port: 0, roots});
}

async function send(target: string, options = {}) {
  const [response] = await once(request(ui.url, {path: target, ...options}).end(), 'response');
  return {status: response.statusCode, headers: response.headers, body: await text(response)};
}

const listed = async () => JSON.parse((await send('/api/runs')).body);
const named = (name: string, startedAt = '2026-01-01T00:00:00.000Z') =>
  sampleReport([{name: 'a'}], {run: {name, startedAt}});

test('lists our runs under every root, once each, newest first, and nothing else', async () => {
  const [first, second, outside] = [
    tempDir({'foreign/report.json': '{"results": []}', 'broken/report.json': '{'}),
    tempDir(),
    tempDir(),
  ];
  writeResults(path.join(first, 'a/b'), named('older'));
  writeResults(second, named('newer', '2026-02-01T00:00:00.000Z'));
  writeResults(path.join(second, 'jobs/0/artifacts'), named('an artifact'));
  writeResults(path.join(second, 'copy'), named('older'));
  writeResults(path.join(first, '1/2/3/4/5'), named('too deep'));
  symlinkSync(writeResults(outside, named('linked')), path.join(first, 'link'));
  await serve(first, second, second, path.join(first, 'missing'));
  expect(await listed()).toMatchObject([
    {name: 'newer'},
    {name: 'older', dir: path.join(first, 'a/b')},
  ]);
});

test('shows a run that has gone silent as cancelled, until it reports again', async () => {
  const dir = writeResults(
    tempDir(),
    sampleReport([{name: 'a', jobs: ['skipped']}], {run: {finished: false}}),
  );
  const writtenAgo = (minutes: number) => {
    const time = new Date(Date.now() - minutes * 60_000);
    utimesSync(path.join(dir, 'report.json'), time, time);
  };
  await serve(dir);

  writtenAgo(31);
  const [{id, verdict}] = await listed();
  expect(verdict.text).toBe('cancelled after 0 of 1 job, no verdict');
  expect((await send(`/api/runs/${id}`)).body).toContain('probably killed');
  writtenAgo(1);
  expect((await listed())[0].verdict.text).toBe('running, 0 of 1 job done');
});

test('serves artifacts as downloads, and no other file', async () => {
  const root = tempDir({'private.txt': 'private'});
  const report = named('run');
  const dir = writeResults(path.join(root, 'run'), report, () => ({
    files: {'page.html': '<p>own'},
  }));
  symlinkSync(path.join(root, 'private.txt'), path.join(dir, 'jobs/0/artifacts/link.txt'));
  await serve(root);
  const [{id}] = await listed();
  const artifact = (name: string) =>
    `/api/runs/${id}/artifact?${new URLSearchParams({job: report.jobs[0].id, path: name})}`;
  expect(await send(artifact('page.html'))).toMatchObject({
    body: '<p>own',
    headers: {'content-type': 'application/octet-stream', 'x-content-type-options': 'nosniff'},
  });
  const names = ['link.txt', '../../../../private.txt', path.join(root, 'private.txt'), '', '\0'];
  for (const target of [
    ...names.map(artifact),
    '/private.txt',
    '/../private.txt',
    '/api/runs/unknown',
  ]) {
    expect([target, (await send(target)).status]).toEqual([target, 404]);
  }
});

test('is read-only and answers only to its own names', async () => {
  await serve(tempDir());
  const statusFor = async (host: string) => (await send('/api/runs', {headers: {host}})).status;
  expect(await Promise.all(['localhost:80', '127.0.0.1', '[::1]:9'].map(statusFor))).toEqual([
    200, 200, 200,
  ]);
  expect(
    await Promise.all(
      ['rebound.test', '127.0.0.1.rebound.test', 'localhost:1@rebound.test'].map(statusFor),
    ),
  ).toEqual([403, 403, 403]);
  expect((await send('/api/runs', {method: 'DELETE'})).status).toBe(405);
});

test('names the flag when its port is taken', async () => {
  await serve();
  const port = Number(new URL(ui.url).port);
  await expect(startUi({host: '127.0.0.1', port, roots: []})).rejects.toThrow(
    'choose another with --ui-port',
  );
});

test('a browser follows a run from its start to its end', async () => {
  const root = tempDir();
  await serve(root);
  const browser = await launchBrowser();
  try {
    const {page, faults} = await openPage(browser, ui.url);
    await page.waitForSelector('text=No runs yet');
    const order = {name: 'order', needs: ['first'], jobs: ['skipped' as const]};
    const started = sampleReport([{name: 'sign in', id: 'first', jobs: ['skipped']}, order], {
      run: {finished: false},
    });
    writeFiles(root, {'run/report.json': JSON.stringify(started)});
    await page.click('a.run:has-text("running, 0 of 2 jobs done")');
    await page.fill('#search', 'sign');

    const ended = sampleReport([{name: 'sign in', id: 'first', jobs: ['failed']}, order]);
    writeResults(path.join(root, 'run'), ended, () => ({files: {'log.txt': 'hello'}}));
    await page.waitForSelector('h1:has-text("1 of 2 cases failed")');
    expect(await page.inputValue('#search:focus')).toBe('sign');
    expect(await page.locator('.node').allTextContents()).toEqual([
      'ordernot run',
      'sign infailed',
    ]);

    await page.click('.node a:has-text("failed")');
    expect(await page.textContent('.timeline .marked .text')).toBe('git push origin main');
    await page.click('summary:has-text("log.txt")');
    expect(await page.textContent('.preview pre')).toBe('hello');
    await page.click('text=All runs');
    await page.waitForSelector('a.run:has-text("1 of 2 cases failed")');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
